"""The words that a guesser learns from: all of a network's, or a sample of them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, islice
from random import Random
from typing import NamedTuple

from morphc.runtime.guessing.model.cells import LEMMA, Example
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import COMPOUND, DERIVATION, IDENTITY, UNKNOWN
from morphc.runtime.text.strings import nfc

MOST_EXAMPLES = 16_000
LONGEST = 80  # letters of a word or lemma
_MOST_STEPS = 2_000_000
_LONGEST_PATH = 200
_MOST_REPEATS = 2_000  # walks in a row that find nothing new
_SHARED_SIZE = 8  # the most that a part of the network counts for, on its second way in


class _Path(NamedTuple):
    """A path from the start, as far as it has got."""

    state: int
    settings: tuple[int, ...]  # of the flags
    word: str
    lemma: str
    before: tuple[str, ...]  # the tags on either side of the lemma
    after: tuple[str, ...]


def examples_of(file: FstFile) -> tuple[list[Example], bool]:
    """Sorted by lemma, and whether they are only a sample. Compounds are left out."""
    paths = _Paths(file)
    found = set(islice(paths.every(), MOST_EXAMPLES + 1))
    if not paths.is_exhausted:
        found = paths.sample() or found
    return sorted(found), not paths.is_exhausted


class _Paths:
    """The paths of a network, listed or sampled."""

    def __init__(self, file: FstFile) -> None:
        self._file = file
        self._arcs = cache(file.automaton.arcs)
        self._texts, self._tags = file.alphabet.texts, file.alphabet.tags
        self._start = _Path(0, (0,) * file.flags.feature_count, "", "", (), ())
        self.is_exhausted = False

    def _after(self, path: _Path, upper: int, lower: int, target: int) -> _Path | None:
        _, settings, word, lemma, before, after = path
        if upper in (UNKNOWN, IDENTITY, COMPOUND) or lower == UNKNOWN:
            return None
        for symbol in {upper, lower} if settings else ():
            if (changed := self._file.flags.after(settings, symbol)) is None:
                return None
            settings = changed
        if self._tags[upper] is not None or upper == DERIVATION:
            name = self._file.alphabet.names[upper]
            before, after = (before, (*after, name)) if lemma else ((*before, name), after)
        elif text := self._texts[upper]:
            if after or (lemma and text == "#"):
                return None
            lemma += text
        return _Path(target, settings, word + self._texts[lower], lemma, before, after)

    def _example(self, path: _Path) -> Example | None:
        both = path.word + path.lemma
        if not (path.word and has_letter(path.lemma)) or min(both) < " " or len(both) > 2 * LONGEST:
            return None
        cell = (*path.before, LEMMA, *path.after) if path.before else path.after
        return Example(nfc(path.lemma), cell, nfc(path.word))

    def every(self) -> Iterator[Example]:
        """Depth first, never twice round a loop, until the steps run out."""
        stack = [(self._start, 0)]
        trail: dict[tuple[int, tuple[int, ...]], None] = {}
        for _ in range(_MOST_STEPS // 4):
            if not stack:
                self.is_exhausted = True
                return
            path, depth = stack.pop()
            while len(trail) > depth:
                trail.popitem()
            if path[:2] in trail:
                continue
            trail[path[:2]] = None
            if self._file.automaton.is_final(path.state) and (example := self._example(path)):
                yield example
            for arc in self._arcs(path.state):
                if longer := self._after(path, *arc):
                    stack.append((longer, depth + 1))

    def sample(self) -> set[Example]:
        """Random walks: through the lemma by how much lies each way, and the tags evenly."""
        automaton, random = self._file.automaton, Random(1).random
        parents, sizes = self._spanning_tree()

        @cache
        def odds(state: int, is_even: bool) -> list[int]:
            shares = [
                1
                if is_even
                else sizes[to]
                if parents[to] == state
                else min(sizes[to], _SHARED_SIZE)
                for _, _, to in self._arcs(state)
            ]
            return [*accumulate([*shares, int(automaton.is_final(state))])]

        found: set[Example] = set()
        steps = repeats = 0
        while len(found) < MOST_EXAMPLES and steps < _MOST_STEPS and repeats < _MOST_REPEATS:
            path = self._start
            repeats += 1
            for _ in range(_LONGEST_PATH):
                steps += 1
                arcs, totals = self._arcs(path.state), odds(path.state, bool(path.after))
                choice = bisect_right(totals, random() * totals[-1])
                if choice >= len(arcs):
                    if totals[-1] and (example := self._example(path)) and example not in found:
                        found.add(example)
                        repeats = 0
                    break
                path = self._after(path, *arcs[choice]) or path
        return found

    def _spanning_tree(self) -> tuple[list[int], list[int]]:
        """Each state's parent, and its subtree's size. Unlike a count of paths, a size is not
        swamped by loops or numerals."""
        automaton = self._file.automaton
        parents, sizes = [-1] * automaton.state_count, [1] * automaton.state_count
        parents[0] = automaton.state_count
        order = [0]
        for state in order:
            for _, _, target in automaton.arcs(state):
                if parents[target] < 0:
                    parents[target] = state
                    order.append(target)
        for state in reversed(order[1:]):
            sizes[parents[state]] += sizes[state]
        return parents, sizes


def has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))
