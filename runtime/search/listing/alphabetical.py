"""Every result of a finite graph, by word. Paths with one word go together, so none repeats."""

from __future__ import annotations

from unicodedata import normalize

from morphc.runtime.errors import MorphcError, notice_interrupt
from morphc.runtime.limits import MOST_STEPS
from morphc.runtime.result import Result, distinct
from morphc.runtime.search.listing.restriction import MOST_FLAGGED_ARCS, Restriction
from morphc.runtime.store.alphabet import WEIGHT_UNIT, Alphabet
from morphc.runtime.store.automaton import UNREACHABLE
from morphc.runtime.symbols import COMPOUND, DERIVATION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    # A node; the letters of its word that the path has passed but the listing has not; its
    # analysis and lemma; its tags and boundaries, with one character for each symbol; its weight.
    Path: TypeAlias = tuple[int, str, str, str, str, int]

_TAG_RUNS_REMEMBERED = 50_000
_WAYS_REMEMBERED = 200_000
_FRUITLESS_STEPS = 50_000


class Alphabetical:
    """An iterator of results, in memory that follows the length of a word, not their number."""

    def __init__(self, alphabet: Alphabet, restriction: Restriction, may_sink: bool) -> None:
        self.alphabet = alphabet
        self.restriction = restriction
        self.may_sink = may_sink  # whether a silent loop could lower a weight for ever
        self.pieces: list[tuple[str, str, str, str, int]] = []  # what each label adds to a path
        self.decoded: dict[str, tuple[tuple[str, ...], list[tuple[str, str]]]] = {}
        self.ways: dict[int, list[Path]] = {}
        self.ways_count = 0
        self.todo: list[tuple[str, list[Path]]] = [("", [(0, "", "", "", "", 0)])]
        self.ready: list[Result] = []  # last first

    def __iter__(self) -> Alphabetical:
        return self

    def __next__(self) -> Result:
        steps = 0
        while not self.ready:
            if not self.todo:
                raise StopIteration
            word, paths = self.todo.pop()
            self._spread(word, paths)
            steps += 1
            if not steps & 0xFFF:
                notice_interrupt()
            if steps == _FRUITLESS_STEPS:
                self._drop_dead_ends()
        return self.ready.pop()

    def _drop_dead_ends(self) -> None:
        """Countless beginnings may lead to a flag that fails, beyond what was explored so far."""
        if not self.restriction.explore(MOST_FLAGGED_ARCS):
            raise MorphcError("flags rule out too many of these words; narrow the search")
        self.restriction.graph.measure()
        self.ways.clear()

    def _spread(self, word: str, paths: list[Path]) -> int:
        """Follow paths to the end of this word, or to the next letter of a longer one."""
        onward: dict[str, list[Path]] = {}
        count = 0
        for node, letters, analysis, lemma, marks, weight in _lightest(paths):
            ways = self._ways(node) if not letters else [(node, letters, "", "", "", 0)]
            count += len(ways)
            if count > MOST_STEPS:
                raise _too_many()
            for target, read, printed, spelt, mark, added in ways:
                printed, spelt, mark = analysis + printed, lemma + spelt, marks + mark
                if not read:
                    self.ready.append(self._result(word, printed, spelt, mark, weight + added))
                    continue
                path = (target, read[1:], printed, spelt, mark, weight + added)
                onward.setdefault(read[0], []).append(path)
        if len(self.ready) > 1:
            if len(paths) > 1:
                self.ready = distinct(self.ready)
            self.ready.reverse()
        for letter in sorted(onward, reverse=True) if len(onward) > 1 else onward:
            self.todo.append((word + letter, onward[letter]))
        return 0

    def _ways(self, node: int) -> list[Path]:
        """The paths from a node to the end, with no letters, or to the first arc that has some."""
        ways = self.ways.get(node)
        if ways is None:
            if self.ways_count > _WAYS_REMEMBERED:
                self.ways.clear()
                self.ways_count = 0
            ways = self.ways[node] = sorted(_lightest(self._find_ways(node)), key=_order)
            self.ways_count += len(ways)
        return ways

    def _find_ways(self, start: int) -> list[Path]:
        graph = self.restriction.graph
        ways: list[Path] = []
        silent = [(start, "", "", "", "", 0)]
        lightest: dict[tuple[int, str], int] = {}
        for node, _, analysis, lemma, marks, weight in silent:  # which grows meanwhile
            before = lightest.get((node, analysis))
            if before is not None and (before <= weight or self.may_sink):
                continue
            lightest[node, analysis] = weight
            if len(lightest) > MOST_STEPS:
                raise _too_many()
            if graph.final.data[node]:
                ways.append((-1, "", analysis, lemma, marks, weight))
            self.restriction.expand(node)
            for arc in range(graph.begin.data[node], graph.end.data[node]):
                target = graph.target.data[arc]
                if graph.word_left.data[target] < UNREACHABLE:
                    read, printed, spelt, mark, added = self._piece(graph.label.data[arc])
                    printed, spelt, mark = analysis + printed, lemma + spelt, marks + mark
                    path = (target, read, printed, spelt, mark, weight + added)
                    (ways if read else silent).append(path)
        return ways

    def _piece(self, label: int) -> tuple[str, str, str, str, int]:
        while label >= len(self.pieces):
            upper, _, analysis, word, weight = self.restriction.graph.labels[len(self.pieces)]
            is_tag = upper >= 0 and self.alphabet.tags[upper] is not None
            mark = chr(upper) if is_tag or upper in (COMPOUND, DERIVATION) else ""
            self.pieces.append((word, analysis, "" if is_tag else analysis, mark, weight))
        return self.pieces[label]

    def _result(self, word: str, analysis: str, lemma: str, marks: str, weight: int) -> Result:
        decoded = self.decoded.get(marks)
        if decoded is None:
            if len(self.decoded) > _TAG_RUNS_REMEMBERED:
                self.decoded.clear()
            _, tags, last_structure = self.alphabet.split(map(ord, marks))
            meanings = self.alphabet.features.tags
            features = [meanings[tag] for tag in tags[last_structure:] if tag in meanings]
            decoded = self.decoded[marks] = tags, features
        result = Result.__new__(Result)
        result._word = normalize("NFC", word)
        result._analysis = normalize("NFC", analysis)
        result._weight = weight / WEIGHT_UNIT
        result._guess = False
        result._parts = (normalize("NFC", lemma), decoded[0], decoded[1])
        return result


def _lightest(paths: list[Path]) -> list[Path]:
    """One of each set of paths that differ only in weight."""
    if len(paths) < 2:
        return paths
    kept: dict[tuple[int, str, str], Path] = {}
    for path in paths:
        if path[5] < kept.setdefault(path[:3], path)[5]:
            kept[path[:3]] = path
    return list(kept.values())


def _order(path: Path) -> tuple[int, str]:
    return path[5], path[2]


def _too_many() -> MorphcError:
    return MorphcError(
        f"words that begin alike have over {MOST_STEPS:,} analyses under way at once, "
        "too many to list in order; give a --limit"
    )
