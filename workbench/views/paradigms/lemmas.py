"""What to say of a lemma that has no forms."""

from __future__ import annotations

from morphc.runtime import MorphcError, Morphology
from morphc.runtime.errors import quoted
from morphc.runtime.morphology import file_of
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import RESERVED

_MOST_EDITS = 2
_MOST_STEPS = 60_000
_MOST_NAMED = 3
_LONGEST = 100  # letters of a lemma whose neighbours are looked for


class NoFormsError(MorphcError):
    """A lemma that is unknown, or has none of the forms that were asked for."""


def no_such_lemma(morphology: Morphology, lemma: str) -> str:
    message = f"there is no lemma {quoted(lemma)}"
    if own := list(dict.fromkeys(result.lemma for result in morphology.analyze(lemma))):
        return f"{message}; it is a form of {_either(own)}"
    near = nearest_lemmas(file_of(morphology), lemma)
    return f"{message}; did you mean {_either(near)}?" if near else message


def nearest_lemmas(file: FstFile, lemma: str) -> list[str]:
    """Those that the fewest edits give, capitals aside. A swap of neighbours is one edit."""
    for edits in range(min(_MOST_EDITS, len(lemma) - 1) + 1) if len(lemma) <= _LONGEST else ():
        if found := _within(file, lemma.lower(), edits) - {lemma}:
            return sorted(found)
    return []


def _within(file: FstFile, wanted: str, edits: int) -> set[str]:
    """Walk the upper side, with the last two rows of the table of edit distances."""
    automaton, texts, tags = file.automaton, file.alphabet.texts, file.alphabet.tags
    first = list(range(len(wanted) + 1))
    rows = {"": (first, first)}
    todo, found = [(0, "")], set()
    seen: set[tuple[int, str]] = set()
    while todo and len(seen) + len(rows) < _MOST_STEPS:
        state, text = place = todo.pop()
        if place in seen:
            continue
        seen.add(place)
        ends = automaton.is_final(state)
        for upper, _, target in automaton.arcs(state):
            if tags[upper] is not None and text:
                ends = True
            elif tags[upper] is not None or upper < RESERVED or not texts[upper]:
                todo.append((target, text))
            elif target != state:  # a letter that loops belongs to a pattern, which fits anything
                longer = text
                for letter in texts[upper]:
                    if longer + letter not in rows:
                        rows[longer + letter] = _next_rows(rows[longer], longer + letter, wanted)
                    longer += letter
                if min(rows[longer][1]) <= edits:
                    todo.append((target, longer))
        if ends and text and rows[text][1][-1] <= edits:
            found.add(text)
    return found


def _next_rows(
    rows: tuple[list[int], list[int]], text: str, wanted: str
) -> tuple[list[int], list[int]]:
    before, above = rows
    letter, swapped = text[-1].lower(), text[:-3:-1].lower()
    row = [above[0] + 1]
    for at, facing in enumerate(wanted):
        cost = min(above[at] + (letter != facing), above[at + 1] + 1, row[-1] + 1)
        is_swap = at and wanted[at - 1 : at + 1] == swapped
        row.append(min(cost, before[at - 1] + 1) if is_swap else cost)
    return above, row


def _either(lemmas: list[str]) -> str:
    return " or ".join(map(quoted, lemmas[:_MOST_NAMED]))
