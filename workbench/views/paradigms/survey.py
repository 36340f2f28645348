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
from morphc.runtime.search.request import ConstraintMatcher, FeatureConstraint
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
_MOST_SEARCHED = 20_000  # lemmas, one by one, for the whole dictionary
_FORMS_SAMPLED = 150  # of each
_LONGEST_LEMMA = 200  # a longer one is taken to come of a loop
_STEPS_A_LEMMA = 50
_END = -1
_WALKS = 20_000

# By part of speech and then by lemma, the words of each cell.
Cells: TypeAlias = dict[str, dict[str, dict[Tags, tuple[str, ...]]]]


class CellSurvey(NamedTuple):
    """The cells that some lemmas fill, and how far those fall short of the whole."""

    cells: Cells
    is_cut: bool = False  # to each lemma's simplest forms
    is_sample: bool = False  # of the lemmas


def survey(finder: FormFinder, lemmas: Sequence[str]) -> CellSurvey:
    """Of the forms with no derivation or compound. With `lemmas`, of their parts of speech."""
    alphabet = finder.file.alphabet
    parts = set(_simplest_cells(finder, lemmas, []))
    kin = [FeatureConstraint(None, tuple(parts - {""}))] if parts - {""} else []
    reader = _PlainReader(alphabet, kin)
    graph = restricted(finder.graph, reader)
    if not has_loops(graph):
        results = list_results(finder.file, reader, None)
        cells = _cells(islice(results, _MOST_LISTED_BESIDE if lemmas else _MOST_LISTED), alphabet)
        if next(results, None) is None:
            return CellSurvey(cells)
    paths, most = _LemmaPaths(graph, alphabet), _MOST_SAMPLED_BESIDE if lemmas else _MOST_SAMPLED
    every = paths.every_lemma(most if lemmas else _MOST_SEARCHED)
    others = paths.sample(most) if every is None else every
    return CellSurvey(_simplest_cells(finder, [*lemmas, *others], kin), True, every is None)


def _simplest_cells(
    finder: FormFinder, lemmas: Sequence[str], constraints: Sequence[FeatureConstraint]
) -> Cells:
    found = (
        finder.simplest_forms(each, constraints, _FORMS_SAMPLED) for each in dict.fromkeys(lemmas)
    )
    return _cells((form for each in found for form in each.results), finder.file.alphabet)


def _cells(results: Iterable[Result], alphabet: Alphabet) -> Cells:
    cells: Cells = {}
    shared = cache(lambda tags: (tags, part_of_speech(tags, alphabet.features)))
    for result in results:
        tags, part = shared(result.tags)
        own = cells.setdefault(part, {}).setdefault(result.lemma, {})
        own[tags] = (*own.get(tags, ()), result.word)
    return cells


class _LemmaPaths:
    """The paths of a graph, as far as the end of the lemma."""

    def __init__(self, graph: ListingGraph, alphabet: Alphabet) -> None:
        self._paths = Restriction(graph, Reader())
        self._alphabet = alphabet
        self._steps = cache(self._find_steps)

    def _find_steps(self, node: int, has_letters: bool) -> list[tuple[str, int]]:
        """The letters of each and where it leads, which is _END if the lemma may end."""
        steps = [("", _END)] if self._paths.graph.final[node] else []
        for label, target in self._paths.arcs(node):
            upper = self._paths.graph.labels[label][0]
            if self._alphabet.tags[upper] is None:
                steps.append((self._alphabet.texts[upper], target))
            else:
                steps.append(("", _END if has_letters else target))
        return list(dict.fromkeys(steps))

    def every_lemma(self, most: int) -> list[str] | None:
        """None, if there are more."""
        seen, todo, found = {(0, "")}, [(0, "")], list[str]()
        while todo and len(found) <= most and len(seen) < _STEPS_A_LEMMA * most:
            node, lemma = todo.pop()
            if len(lemma) > _LONGEST_LEMMA:
                return None
            for letters, target in self._steps(node, bool(lemma)):
                if (place := (target, lemma + letters)) not in seen:
                    seen.add(place)
                    if target == _END:
                        found.append(lemma)
                    else:
                        todo.append(place)
        return None if todo else found

    def sample(self, most: int) -> list[str]:
        """By random walks, which are the same each time. One that loops makes up a lemma."""
        random, found = Random(0), dict[str, None]()
        for _ in range(_WALKS):
            node, lemma, seen = 0, "", {_END}
            while node not in seen and (steps := self._steps(node, bool(lemma))):
                seen.add(node)
                letters, node = random.choice(steps)
                lemma += letters
            if node == _END:
                found[lemma] = None
            if len(found) == most:
                break
        return list(found)


class _PlainReader(Reader):
    """A reader that accepts one lemma with its own inflection.

    A position is whether letters were read, whether tags followed them, and the constraints met.
    """

    start = (False, False, 0)

    def __init__(self, alphabet: Alphabet, constraints: list[FeatureConstraint]) -> None:
        self._alphabet = alphabet
        self._matcher = ConstraintMatcher(alphabet, constraints)

    def steps(
        self, position: tuple[bool, bool, int], upper: int, lower: int
    ) -> Iterable[Transition]:
        has_letters, has_tags, met = position
        tag = self._alphabet.tags[upper]
        if upper in (COMPOUND, DERIVATION) or (tag and is_aside(tag)):
            return ()
        if tag is not None:
            position = has_letters, has_letters, self._matcher.after(met, upper)
        elif self._alphabet.texts[upper]:
            if has_tags or upper < RESERVED:
                return ()
            position = True, False, met
        return ((position, upper, lower),)

    def accepts(self, position: tuple[bool, bool, int]) -> bool:
        return position[2] == self._matcher.all
