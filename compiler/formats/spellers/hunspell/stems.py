"""Where stems end: the walk from a lemma's first letter to the state of its inflection class."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterator
from functools import cache
from graphlib import TopologicalSorter
from typing import Protocol

from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import RESERVED

Place = tuple[int, tuple[int, ...]]  # a state, with the settings of the flags
ENDS_HERE: Place = (-1, ())  # the class of a stem that is a word, and takes no suffix
_LONGEST_STEM = 60  # in arcs that read a letter
_SUFFIX_LINES = 1.5  # how many lines of stems take as much room as one suffix
_PARADIGM = 6  # so many forms of one lemma are not just variants of its stem
_MOST_PASSAGES = 20_000  # of a state with one way on; with n ways, an nth of that, cubed


class Cuts(Protocol):
    """A choice of the states at which stems end."""

    def ends_stem(self, state: int, has_tag: bool) -> bool:
        """Asked once for each stem that comes to a state. `has_tag` tells if it passed one."""


class CutsBySize:
    """For a finite grammar: a stem ends where listing the suffixes takes less room than going on.

    The network must be a minimal acceptor, so that its paths count its words.
    """

    def __init__(self, file: FstFile) -> None:
        automaton = file.automaton
        targets = {
            state: [target for _, _, target in automaton.arcs(state)]
            for state in range(automaton.state_count)
        }
        last_first = list(TopologicalSorter(targets).static_order())
        stems = Counter({0: 1})
        for state in reversed(last_first):
            for target in targets[state]:
                stems[target] += stems[state]
        suffixes: dict[int, int] = {}
        lines: dict[int, int] = {}  # that each stem needs which comes to a state
        self._cuts = set()
        for state in last_first:
            suffixes[state] = automaton.is_final(state) + sum(
                map(suffixes.__getitem__, targets[state])
            )
            lines[state] = automaton.is_final(state) + sum(map(lines.__getitem__, targets[state]))
            if stems[state] * (lines[state] - 1) > _SUFFIX_LINES * suffixes[state]:
                self._cuts.add(state)
                lines[state] = 1

    def ends_stem(self, state: int, has_tag: bool) -> bool:
        return state in self._cuts


class CutsByLemma:
    """For an endless grammar: a stem ends where paths part that are all of its lemma.

    It also ends at a state that very many stems come to and part at, as those of numbers do.
    """

    def __init__(self, file: FstFile) -> None:
        self._file = file
        self._passages: Counter[int] = Counter()
        self._rests: dict[int, tuple[tuple[int, ...], int] | None] = {}

    def ends_stem(self, state: int, has_tag: bool) -> bool:
        automaton = self._file.automaton
        arcs = automaton.arcs(state)
        if len(arcs) + automaton.is_final(state) < 2:
            return False
        self._passages[state] += 1
        if has_tag or self._passages[state] > 1 + _MOST_PASSAGES // len(arcs) ** 3:
            return True
        rest = self._rest_of_lemma(state, _LONGEST_STEM)
        return rest is not None and (rest[1] >= _PARADIGM or self._is_at_tags(arcs))

    def _is_at_tags(self, arcs: list[tuple[int, int, int]]) -> bool:
        return all(self._file.alphabet.tags[upper] is not None for upper, _, _ in arcs)

    def _rest_of_lemma(self, state: int, depth: int) -> tuple[tuple[int, ...], int] | None:
        """The letters before the next tag, and how many paths lead there, if all have the same."""
        if state in self._rests or not depth:
            return self._rests.get(state)
        self._rests[state] = None  # for a loop that comes back here
        alphabet, automaton = self._file.alphabet, self._file.automaton
        paths = int(automaton.is_final(state))
        rests: set[tuple[int, ...]] = {()} if paths else set()
        for upper, _, target in automaton.arcs(state):
            rest = (
                self._rest_of_lemma(target, depth - 1) if alphabet.tags[upper] is None else ((), 1)
            )
            if rest is None:
                return None
            is_letter = upper >= RESERVED and alphabet.texts[upper] and not alphabet.tags[upper]
            rests.add((upper, *rest[0]) if is_letter else rest[0])
            paths += rest[1]
            if len(rests) > 1:
                return None
        self._rests[state] = rests.pop(), paths
        return self._rests[state]


def find_stems(
    file: FstFile, start: Place, cuts: Cuts, may_be_empty: bool
) -> Iterator[tuple[str, Place]]:
    """Each stem that begins at a place, with the place where it ends. The shortest come first."""
    automaton, texts, tags = file.automaton, file.alphabet.texts, file.alphabet.tags
    after_flag = cache(file.flags.after)
    is_flag = [feature >= 0 for feature in file.flags.feature]
    todo = deque([(*start, "", False)])
    met = set(todo)
    while todo:
        state, settings, stem, has_tag = todo.popleft()
        # In a dictionary, a backslash would escape the slash before the stem's flags.
        may_end = (stem or may_be_empty) and not stem.endswith(("\\", " "))
        if (may_end and cuts.ends_stem(state, has_tag)) or len(stem) > _LONGEST_STEM:
            yield stem, (state, settings)
            continue
        if automaton.is_final(state):
            yield stem, ENDS_HERE
        for upper, lower, target in automaton.arcs(state):
            after = after_flag(settings, lower) if is_flag[lower] else settings
            if after is not None:
                step = target, after, stem + texts[lower], has_tag or tags[upper] is not None
                if step not in met:
                    met.add(step)
                    todo.append(step)
