"""The cells that a lemma lacks and others like it fill, and those with several forms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

import attrs

from morphc.runtime import Morphology
from morphc.runtime.guessing.tagset import inherent_tags
from morphc.runtime.morphology import file_of
from morphc.runtime.rendering.json_lines import json_line
from morphc.runtime.search.request import Asked, checked_constraints, symbols_for
from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.text.strings import nfc
from morphc.workbench.views.paradigms.forms import FormFinder
from morphc.workbench.views.paradigms.lemmas import NoFormsError, no_such_lemma
from morphc.workbench.views.paradigms.slots import Tags, slots_of
from morphc.workbench.views.paradigms.survey import survey
from morphc.workbench.views.paradigms.writers import TextTable, written


@attrs.frozen
class Gap:
    """A cell with no form, or with several."""

    lemma: str
    tags: Tags
    forms: tuple[str, ...]
    filled_by: int  # lemmas
    among: int  # those of its part of speech


@attrs.frozen
class GapReport:
    """The gaps that were found, with any notes. `str()` gives what the command prints."""

    gaps: tuple[Gap, ...]
    notes: tuple[str, ...] = ()

    def format(self, kind: str = "text") -> str:
        """As text, markdown, csv, html, latex or json."""
        if kind == "json":
            return "".join(json_line(attrs.asdict(gap)) for gap in self.gaps)
        rows = [
            [gap.lemma, " ".join(gap.tags) or "(no tags)", _problem(gap), " / ".join(gap.forms)]
            for gap in self.gaps
        ]
        table = TextTable("", ["lemma", "cell", "problem", "forms"], rows)
        if rows or kind == "csv":
            return written([table], self.notes, kind)
        return written([], ["No cell is empty or has several forms.", *self.notes], kind)

    def __str__(self) -> str:
        return self.format().rstrip("\n")

    def _repr_html_(self) -> str:
        return self.format("html")


def _problem(gap: Gap) -> str:
    if gap.forms:
        return f"{len(gap.forms)} forms"
    return f"empty; filled by {gap.filled_by:,} of {gap.among:,}"


def find_gaps(morphology: Morphology, *lemmas: str, tags: Asked = ()) -> GapReport:
    """Of some lemmas, or with none, of the whole dictionary."""
    file, asked = file_of(morphology), [nfc(lemma.strip()) for lemma in lemmas]
    finder = FormFinder(file)
    for lemma in asked:
        if not finder.simplest_forms(lemma, (), 1).results:
            raise NoFormsError(no_such_lemma(morphology, lemma))
    wanted = [
        {file.alphabet.tags[symbol] for symbol in symbols_for(file.alphabet, constraint)}
        for constraint in checked_constraints(file.alphabet, tags or ())
    ]
    cells, is_cut, is_sample = survey(finder, asked)
    gaps = [
        gap
        for part, by_lemma in sorted(cells.items())
        for gap in _gaps(part, by_lemma, asked or by_lemma, is_cut, file.alphabet.features)
        if all(some & {*gap.tags, *_in_every_form(by_lemma[gap.lemma])} for some in wanted)
    ]
    count = len({lemma for by_lemma in cells.values() for lemma in by_lemma})
    which = f"a sample of {count:,} lemmas" if is_sample else "each lemma"
    note = f"The words are too many to list: the simplest forms of {which} were compared."
    return GapReport(tuple(sorted(gaps, key=lambda gap: gap.lemma)), (note,) if is_cut else ())


def _gaps(
    part: str,
    by_lemma: Mapping[str, Mapping[Tags, Sequence[str]]],
    asked: Collection[str],
    is_cut: bool,
    features: FeatureDirectory,
) -> Iterator[Gap]:
    inherent = _inherent_tags(by_lemma.values()) - {part}
    spellings: dict[frozenset[str], Tags] = {}  # a word list may give tags in any order
    cell_of = {}
    for tags in dict.fromkeys(tags for own in by_lemma.values() for tags in own):
        cell = tuple([tag for tag in tags if tag not in inherent])
        cell_of[tags] = spellings.setdefault(frozenset(cell), cell)
    filled = Counter(cell for own in by_lemma.values() for cell in {cell_of[t] for t in own})
    order = _in_order(filled, features)
    for lemma in filter(by_lemma.__contains__, dict.fromkeys(asked)):
        own: dict[Tags, dict[frozenset[str], set[str]]] = {}  # homonyms are kept apart
        for tags, words in by_lemma[lemma].items():
            own.setdefault(cell_of[tags], {}).setdefault(frozenset(tags), set()).update(words)
        depth = max(map(len, own))
        for cell in order:
            if cell in own:
                for forms in sorted({tuple(sorted(w)) for w in own[cell].values() if len(w) > 1}):
                    yield Gap(lemma, cell, forms, filled[cell], len(by_lemma))
            elif not is_cut or len(cell) <= depth:
                yield Gap(lemma, cell, (), filled[cell], len(by_lemma))


def _inherent_tags(paradigms: Collection[Collection[Tags]]) -> set[str]:
    """A tag that only uninflected lemmas have makes no cell either."""
    inflected = {tag for own in paradigms if len(own) > 1 for cell in own for tag in cell}
    return inherent_tags(paradigms) | {t for own in paradigms for c in own for t in c} - inflected


def _in_every_form(paradigm: Collection[Tags]) -> set[str]:
    return set.intersection(*map(set, paradigm))


def _in_order(cells: Collection[Tags], features: FeatureDirectory) -> list[Tags]:
    slots = enumerate(slots_of(cells, features))
    # A cell that has nothing in a slot comes before those that do.
    ranks = {tag: (-at, n) for at, slot in slots for n, tag in enumerate(slot.tags)}
    return sorted(cells, key=lambda cell: [ranks[tag] for tag in cell])
