"""An explanation, and its text for a terminal."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence

import attrs

from morphc.grammar.diagnostics import width_in_cells
from morphc.workbench.explain.findings import Derivation, Step

_WIDEST_COLUMN = 44


@attrs.frozen
class Explanation:
    """A word's derivations or near misses. `str()` gives what the command prints."""

    word: str
    analysis: str | None  # the one that was asked about
    derivations: tuple[Derivation, ...]
    misses: tuple[Derivation, ...] = ()  # nearest first; only if there is no derivation
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        blocks, seen = [], set()
        for way in self.derivations:
            again = ", in another way" if way.analysis in seen else ""
            blocks.append(list(_way(f"{way.word} is {way.analysis}{again}", way)))
            seen.add(way.analysis)
        if not blocks:
            verdict = "has no analysis" if self.analysis is None else f"is not {self.analysis}"
            blocks.append([f"{self.word} {verdict}."])
        for number, miss in enumerate(self.misses, 1):
            count = f" {number}" if len(self.misses) > 1 else ""
            blocks.append(list(_way(f"Near miss{count}: {miss.analysis}", miss)))
        blocks.append(list(self.notes))
        return "\n\n".join("\n".join(map(_printable, block)) for block in blocks if block)


def _way(heading: str, way: Derivation) -> Iterator[str]:
    yield heading
    for number, obstacle in enumerate(way.obstacles):
        label = "Instead" if number and obstacle.kind == "form" else "Stopped"
        yield f"  {label}: {obstacle.message}"
        yield from _table([[str(place), place.text] for place in obstacle.places])
    building = [step for step in way.steps if step.kind != "sandhi"]
    sandhi = [step for step in way.steps if step.kind == "sandhi"]
    if building:
        yield f"  Morphs: {' + '.join(way.morphs)}"
        yield from _table(list(_building_rows(building)))
    if way.morphs and not way.steps:
        yield "  No rule changes it."
    if sandhi:
        yield f"  Sandhi: {sandhi[0].before} → {sandhi[-1].after}"
        yield from _sandhi(sandhi)


def _building_rows(steps: Sequence[Step]) -> Iterator[list[str]]:
    """A form or a structure is shown only where it changes."""
    structure = ""
    for step in steps:
        name = {"entry": f"entry {step.name}", "lexicon": f"LEXICON {step.name}"}.get(step.kind)
        detail = "" if step.kind == "rule" and step.detail == structure else step.detail
        structure = step.detail
        yield [
            str(step.place or ("" if step.kind == "network" else "(missing)")),
            name or step.name or step.kind,
            "" if step.after == step.before else step.after,
            " ".join(filter(None, [detail, *step.flags])),
        ]


def _sandhi(steps: Sequence[Step]) -> Iterator[str]:
    """Each rule's change, and the first time, the rule and its comment as they are written."""
    width = max(width_in_cells(str(step.place)) for step in steps)
    shown = set()
    for step in steps:
        written = step.place.text if step.place else ""
        has_name = not step.name.endswith("…") and step.name != written  # else it is its text
        change = f"{step.name}: {step.detail}" if has_name else step.detail
        yield f"    {_padded(str(step.place), width)}  {step.before} → {step.after}   {change}"
        if step.place not in shown and step.name != "Alphabet":
            yield from [" " * (width + 8) + line for line in (step.comment, written) if line]
        shown.add(step.place)


def _table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    columns = zip(*rows, strict=True)
    widths = [min(max(map(width_in_cells, column)), _WIDEST_COLUMN) for column in columns]
    for row in rows:
        cells = [_padded(cell, width) for cell, width in zip(row, widths, strict=True) if width]
        yield f"    {'  '.join(cells)}".rstrip()


def _padded(text: str, width: int) -> str:
    return text + " " * (width - width_in_cells(text))


def _printable(line: str) -> str:
    """A control character in a source or a word must not reach the terminal."""
    return "".join(ascii(c)[1:-1] if unicodedata.category(c) == "Cc" else c for c in line)
