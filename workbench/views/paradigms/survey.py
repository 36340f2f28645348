"""The cells of many lemmas: of all where they can be listed, and otherwise of a sample."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice
from random import Random
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from morphc.runtime import Result
from morphc.runtime.search.listing.graph import ListingGraph
from morphc.runtime.search.listing.listing import list_results
from morphc.runtime.search.listing.restriction import Restriction
from morphc.runtime.search.readers import Reader
from morphc.runtime.search.request import Grants, Wish
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import COMPOUND, DERIVATION, RESERVED
from morphc.workbench.views.conventions import is_aside, part_of_speech
from morphc.workbench.views.paradigms.forms import FormFinder, has_loops, restricted
from morphc.workbench.views.paradigms.slots import Tags

if TYPE_CHECKING:
    from morphc.runtime.search.readers import Transition

_MOST_LISTED = 6_000_000  # forms, when the whole dictionary is asked about
_MOST_LISTED_BESIDE = 600_000  # when some lemmas are
_MOST_SAMPLED = 300  # lemmas, likewise
_MOST_SAMPLED_BESIDE = 40
_FORMS_SAMPLED = 150  # of each
_WALKS = 20_000

# By part of speech and then by lemma, the words of each cell.
Cells: TypeAlias = dict[str, dict[str, dict[Tags, tuple[str, ...]]]]


class CellSurvey(NamedTuple):
    cells: Cells
    is_sample: bool  # of the lemmas, and of their simplest forms


def survey(finder: FormFinder, lemmas: Sequence[str]) -> CellSurvey:
    """Of the forms with no derivation or compound. With `lemmas`, of their parts of speech."""
    alphabet = finder.file.alphabet
    parts = set(_simplest_cells(finder, lemmas, []))
    kin = [Wish(None, tuple(parts - {""}))] if parts - {""} else []
    reader = _PlainReader(alphabet, kin)
    graph = restricted(finder.graph, reader)
    if not has_loops(graph):
        results = list_results(finder.file, reader, None)
        cells = _cells(islice(results, _MOST_LISTED_BESIDE if lemmas else _MOST_LISTED), alphabet)
        if next(results, None) is None:
            return CellSurvey(cells, is_sample=False)
    others = _some_lemmas(graph, alphabet, _MOST_SAMPLED_BESIDE if lemmas else _MOST_SAMPLED)
    return CellSurvey(_simplest_cells(finder, [*lemmas, *others], kin), is_sample=True)


def _simplest_cells(finder: FormFinder, lemmas: Sequence[str], wishes: Sequence[Wish]) -> Cells:
    found = (finder.simplest_forms(each, wishes, _FORMS_SAMPLED) for each in dict.fromkeys(lemmas))
    return _cells((form for each in found for form in each.results), finder.file.alphabet)


def _cells(results: Iterable[Result], alphabet: Alphabet) -> Cells:
    cells: Cells = {}
    shared = cache(lambda tags: (tags, part_of_speech(tags, alphabet.features)))
    for result in results:
        tags, part = shared(result.tags)
        own = cells.setdefault(part, {}).setdefault(result.lemma, {})
        own[tags] = (*own.get(tags, ()), result.word)
    return cells


def _some_lemmas(graph: ListingGraph, alphabet: Alphabet, most: int) -> list[str]:
    """By random walks, which are the same each time. One that loops makes up a lemma."""
    paths, random = Restriction(graph, Reader()), Random(0)
    arcs, labels = cache(paths.arcs), paths.graph.labels
    found: dict[str, None] = {}
    for _ in range(_WALKS):
        node, lemma, seen = 0, "", set()
        while node not in seen:
            seen.add(node)
            step = random.choice([*arcs(node), *[None] * paths.graph.final[node]] or [None])
            upper = labels[step[0]][0] if step else 0
            if step is None or (lemma and alphabet.tags[upper] is not None):
                found[lemma] = None
                break
            lemma += alphabet.texts[upper] if alphabet.tags[upper] is None else ""
            node = step[1]
        if len(found) == most:
            break
    return list(found)


class _PlainReader(Reader):
    """Accepts one lemma with its own inflection.

    A position is whether letters were read, whether tags followed them, and the wishes granted.
    """

    start = (False, False, 0)

    def __init__(self, alphabet: Alphabet, wishes: list[Wish]) -> None:
        self._alphabet = alphabet
        self._grants = Grants(alphabet, wishes)

    def steps(
        self, position: tuple[bool, bool, int], upper: int, lower: int
    ) -> Iterable[Transition]:
        has_letters, has_tags, granted = position
        tag = self._alphabet.tags[upper]
        if upper in (COMPOUND, DERIVATION) or (tag and is_aside(tag)):
            return ()
        if tag is not None:
            position = has_letters, has_letters, self._grants.after(granted, upper)
        elif self._alphabet.texts[upper]:
            if has_tags or upper < RESERVED:
                return ()
            position = True, False, granted
        return ((position, upper, lower),)

    def accepts(self, position: tuple[bool, bool, int]) -> bool:
        return position[2] == self._grants.all
