"""A lemma's forms, fewest tags first, so that an endless paradigm can be cut between two layers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from morphc.runtime import Result
from morphc.runtime.result import distinct, result_of
from morphc.runtime.search.listing.graph import ListingGraph, graph_of
from morphc.runtime.search.listing.restriction import Restriction
from morphc.runtime.search.readers import FlagReader, Reader
from morphc.runtime.search.request import FeatureConstraint, ParadigmReader
from morphc.runtime.store.flags import promises_tag
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import COMPOUND, DERIVATION
from morphc.runtime.text.strings import nfc
from morphc.workbench.views.conventions import is_aside, is_part_of_speech

MOST_FORMS = 5_000  # of a paradigm that is shown whole
MOST_SIMPLE_FORMS = 1_500  # for each part of speech, of one that is cut
_STEPS_A_FORM = 30
_LEAST_STEPS = 150_000
_MOST_VARIANTS = 12  # of one cell, where a loop may make any number
_ASIDE = 100  # what a derivation costs, where a tag costs 1
_MOST_ARCS = 100_000_000

# A node, the part of speech, the upper symbols, the word, the weight, and how many of the tags to
# come are paid for.
_Path: TypeAlias = tuple[int, int, tuple[int, ...], str, int, int]


class LemmaForms(NamedTuple):
    """The forms of a lemma, or only the simplest if `is_cut`."""

    results: list[Result]
    is_cut: bool = False


def restricted(graph: ListingGraph, reader: Reader) -> ListingGraph:
    """The paths that a reader accepts, flags aside, with the dead ends known."""
    restriction = Restriction(graph, reader)
    restriction.explore(_MOST_ARCS)
    restriction.graph.measure()
    return restriction.graph


def has_loops(graph: ListingGraph) -> bool:
    return any(analysis or word for _, _, analysis, word, _ in graph.looping_labels())


class FormFinder:
    """Finds the forms of any lemma in one morphology."""

    def __init__(self, file: FstFile) -> None:
        self.file = file
        self.graph = graph_of(file)

    def forms(
        self, lemma: str, constraints: Sequence[FeatureConstraint] = (), limit: int | None = None
    ) -> LemmaForms:
        """All that meet the constraints; or if there are too many, the simplest."""
        search = self._search(lemma, constraints)
        # Only flags can end a loop, so such a paradigm is unlikely to be worth a long search.
        most = limit or (MOST_SIMPLE_FORMS if search.loops else MOST_FORMS)
        whole = search.run(most, simplest=False)
        return search.run(limit or MOST_SIMPLE_FORMS, simplest=True) if whole.is_cut else whole

    def simplest_forms(
        self, lemma: str, constraints: Sequence[FeatureConstraint], limit: int
    ) -> LemmaForms:
        return self._search(lemma, constraints).run(limit, simplest=True)

    def _search(self, lemma: str, constraints: Sequence[FeatureConstraint]) -> _LayeredSearch:
        graph = restricted(self.graph, ParadigmReader(self.file.alphabet, lemma, list(constraints)))
        return _LayeredSearch(
            self.file, graph, {tag for constraint in constraints for tag in constraint.values}
        )


class _LayeredSearch:
    """A breadth-first search for a lemma's forms. A layer is the forms that cost the same."""

    def __init__(self, file: FstFile, graph: ListingGraph, asked: Collection[str]) -> None:
        alphabet = self._alphabet = file.alphabet
        self._flagged = Restriction(graph, FlagReader(file.flags, generating=True))
        self._arcs = cache(self._flagged.arcs)
        self.loops = has_loops(graph)
        tags = {symbol: tag for symbol, tag in enumerate(alphabet.tags) if tag}
        self._parts = {s for s, tag in tags.items() if is_part_of_speech(tag, alphabet.features)}
        self._asked = {s for s, tag in tags.items() if tag in asked}
        self._costs = {s: _ASIDE if is_aside(tag) else 1 for s, tag in tags.items()}
        # A prefix's tag costs once its flag is set, or all combinations would be tried first.
        self._promises = {s for s, name in enumerate(alphabet.names) if promises_tag(name)}
        self._costs |= {COMPOUND: _ASIDE, DERIVATION: _ASIDE} | dict.fromkeys(self._asked, 1)

    def run(self, limit: int, simplest: bool) -> LemmaForms:
        """With `simplest`, whole layers up to the limit for each part of speech. Else all the
        forms, or none if they are over the limit."""
        self._steps = max(_LEAST_STEPS, _STEPS_A_FORM * limit)
        self._lost_variants = False
        waiting: dict[int, list[_Path]] = {0: [(0, 0, (), "", 0, int(bool(self._promises)))]}
        kept: dict[int, list[Result]] = {}  # by part of speech
        ceilings: dict[int, int] = {}  # the cost from which it takes no more
        while waiting and self._steps > 0:
            cost = min(waiting)
            paths = [path for path in waiting.pop(cost) if cost < ceilings.get(path[1], cost + 1)]
            for part, layer in self._layer(paths, cost, waiting).items():
                forms = kept.setdefault(part, [])
                fits = len(forms) + len(layer) <= limit and self._steps > 0
                if not (fits or simplest):
                    return LemmaForms([], is_cut=True)
                if simplest:
                    ceiling = cost + _ASIDE // 2 if fits else cost
                    ceilings[part] = min(ceiling, ceilings.get(part, ceiling))
                if (fits and cost < ceilings.get(part, cost + 1)) or not forms:
                    forms += layer[:limit]
        is_cut = simplest or self._steps <= 0 or self._lost_variants
        return LemmaForms(distinct(form for forms in kept.values() for form in forms), is_cut)

    def _layer(
        self, paths: list[_Path], cost: int, waiting: dict[int, list[_Path]]
    ) -> dict[int, list[Result]]:
        """Follow some paths up to their next tags, and leave what comes of those waiting."""
        graph, costs = self._flagged.graph, self._costs
        found: dict[int, list[Result]] = {}
        seen = set()
        variants: Counter[tuple[int, tuple[int, ...]]] = Counter()
        for node, part, uppers, word, weight, paid in paths:
            if (node, uppers, word) in seen:
                continue
            seen.add((node, uppers, word))
            variants[node, uppers] += 1
            if self.loops and variants[node, uppers] > _MOST_VARIANTS:
                self._lost_variants = True
                continue
            if graph.final[node]:
                result = result_of(self._alphabet, uppers, nfc(word), weight)
                found.setdefault(part, []).append(result)
            for label, target in self._arcs(node):
                upper, _, printed, letters, more = graph.labels[label]
                above = (*uppers, upper) if printed or upper in costs else uppers
                now = part or (upper if upper in self._parts else 0)
                path = target, now, above, word + letters, weight + more
                if upper in self._promises:
                    waiting.setdefault(cost + 1, []).append((*path, paid + 1))
                elif upper not in costs:
                    paths.append((*path, paid))
                else:
                    # A second part of speech is a derivation, and so is a tag met again.
                    is_again = upper in uppers or (part and upper in self._parts)
                    price = _ASIDE if is_again and upper not in self._asked else costs[upper]
                    price -= min(paid, 1)
                    later = waiting.setdefault(cost + price, []) if price else paths
                    later.append((*path, max(paid - 1, 0)))
                self._steps -= 1
            if self._steps <= 0:
                break
        return {part: list(dict.fromkeys(results)) for part, results in found.items()}
