"""The lemmas of a network, read off its upper side."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TypeAlias

from morphc.runtime.search.traversal import reachable
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import COMPOUND, DERIVATION, RESERVED
from morphc.runtime.text.strings import nfc
from morphc.workbench.views.conventions import is_aside, is_part_of_speech

MOST_LEMMAS = 500_000
_LONGEST_LEMMA = 60
_MANY_LETTERS = 9
_SPREAD = 1.3  # how much the states of one pattern may differ in their number of targets
_NONE: Counter[int] = Counter()
_MOST_SETTINGS = 16  # of the flags at one state; past these, as among prefixes, they are ignored

# A state; the settings of the flags, or None if they are ignored; the part of speech.
_Thread: TypeAlias = tuple[int, tuple[int, ...] | None, str]
_Threads: TypeAlias = frozenset[_Thread]
# Some letters, where they lead, and the places on loops that they have passed.
_Beginning: TypeAlias = tuple[str, _Threads, tuple[_Threads, ...]]


class LemmaLister:
    """Walks from the start to the first tag after some letters.

    Two kinds of path there spell no headwords. A pattern, as for numerals or acronyms, is known by
    two places in a row where nearly any letter will do, and is not entered. A loop, which joins
    stems into compounds, is followed only as far as the first lemma.
    """

    def __init__(self, file: FstFile) -> None:
        self._file = file
        alphabet = file.alphabet
        self._tags = alphabet.tags
        self._is_part = [
            bool(t) and is_part_of_speech(t or "", alphabet.features) for t in self._tags
        ]
        self._asides = {s for s, tag in enumerate(self._tags) if tag and is_aside(tag)}
        self._arcs = cache(file.automaton.arcs)
        self._parts_after = cache(self._find_parts)
        self._wildcards = cache(self._find_wildcards)
        self._ways = cache(self._find_ways)
        starts = self._closure([(0, file.flags.neutral, "")], takes_tags=True)
        self._start = frozenset(starts)
        self._looping = self._on_loops([state for state, _, _ in starts])

    def lemmas(self) -> dict[str, set[str]]:
        """Each with its parts of speech, the shortest first. It stops at `MOST_LEMMAS`."""
        found: dict[str, set[str]] = {}
        layer: list[_Beginning] = [("", self._start, ())]
        for _ in range(_LONGEST_LEMMA):
            longer: list[_Beginning] = []
            for text, threads, passed in layer:
                parts, onward, loops = self._ways(threads, False)
                if parts and text and len(found) < MOST_LEMMAS:
                    found.setdefault(nfc(text), set()).update(parts)
                if len(longer) + len(found) < MOST_LEMMAS and not (loops and parts and text):
                    passed = (*passed, threads) if loops else passed
                    longer += [
                        (text + k, to, passed) for k, to in onward.items() if to not in passed
                    ]
            layer = longer
        return found

    def parts_of(self, lemma: str) -> set[str]:
        """Those of any lemma, even one that is not listed; none if it is no lemma."""

        def after(place: tuple[int, _Threads]) -> Iterator[tuple[int, _Threads]]:
            read, threads = place
            onward = self._ways(threads, True)[1].items()
            return ((read + len(k), to) for k, to in onward if lemma.startswith(k, read))

        ends = [to for read, to in reachable([(0, self._start)], after) if read == len(lemma)]
        return {part for threads in ends for part in self._ways(threads, True)[0]}

    def _find_ways(
        self, threads: _Threads, takes_patterns: bool
    ) -> tuple[set[str], dict[str, _Threads], bool]:
        """The parts of speech of a lemma that ends here, where each letter leads, if it loops."""
        texts, parts, onward = self._file.alphabet.texts, set(), defaultdict(set)
        closure = self._closure(threads, takes_tags=False)
        for state, settings, part in closure:
            if self._file.automaton.is_final(state):
                parts.add(part)
            patterns = [] if takes_patterns else self._patterns_after(state)
            # Beside a pattern, every beginning of a lemma ends as the pattern does.
            borrowed = {arc for each in patterns for arc in self._arcs(each)}
            for arc in self._arcs(state):
                upper, _, target = arc
                if self._tags[upper] is not None and arc not in borrowed:
                    parts.update(part or each for each in self._parts_after(upper, target))
                elif (
                    self._tags[upper] is None
                    and upper >= RESERVED
                    and texts[upper]
                    and target not in patterns
                ):
                    onward[texts[upper]].add((target, settings, part))
        loops = any(
            state in self._looping and not self._patterns_after(state) for state, _, _ in closure
        )
        return parts, {letter: frozenset(onward[letter]) for letter in sorted(onward)}, loops

    def _find_wildcards(self, state: int) -> Counter[int]:
        """If a state has many letters that mostly lead alike, how many lead to each target."""
        arcs, texts = self._arcs(state), self._file.alphabet.texts
        if len(arcs) < _MANY_LETTERS:
            return _NONE
        counts = Counter(to for upper, _, to in arcs if texts[upper] and self._tags[upper] is None)
        return counts if counts.total() >= max(_MANY_LETTERS, 2 * len(counts)) else _NONE

    def _patterns_after(self, state: int) -> list[int]:
        """The targets that have no more ways on than the one that most letters lead to.

        Rules give a pattern several states. The beginning of a real lemma has further ways.
        """
        counts = self._wildcards(state)
        usual = max(counts, key=counts.__getitem__, default=0)
        return [
            target
            for target in counts
            if 0 < len(self._wildcards(target)) <= len(self._wildcards(usual)) * _SPREAD
            and len(self._arcs(target)) <= len(self._arcs(usual))
        ]

    def _closure(self, threads: Iterable[_Thread], takes_tags: bool) -> list[_Thread]:
        """All that some threads lead to with no letter; before the lemma, also through tags."""
        texts, flags = self._file.alphabet.texts, self._file.flags
        visits: Counter[int] = Counter()

        def after(thread: _Thread) -> Iterator[_Thread]:
            state, settings, part = thread
            for upper, _, target in self._arcs(state):
                if texts[upper]:
                    if takes_tags and (tag := self._tags[upper]) and upper not in self._asides:
                        yield target, None, part or (tag if self._is_part[upper] else "")
                elif upper not in (COMPOUND, DERIVATION):
                    changed = None if settings is None else flags.after(settings, upper)
                    if changed is not None or settings is None:
                        visits[target] += 1
                        yield target, changed if visits[target] <= _MOST_SETTINGS else None, part

        found = reachable(threads, after)
        free = {(state, part) for state, settings, part in found if settings is None}
        return [each for each in found if each[1] is None or (each[0], each[2]) not in free]

    def _find_parts(self, tag: int, state: int) -> set[str]:
        """The parts of speech that follow a lemma's first tag; "" for a path without any."""
        found = set()

        def after(step: tuple[int, int]) -> Iterator[tuple[int, int]]:
            symbol, state = step
            if self._is_part[symbol]:
                found.add(self._tags[symbol] or "")
            elif symbol not in self._asides and symbol not in (COMPOUND, DERIVATION):
                if self._file.automaton.is_final(state):
                    found.add("")
                yield from ((upper, target) for upper, _, target in self._arcs(state))

        reachable([(tag, state)], after)
        return found

    def _on_loops(self, starts: list[int]) -> set[int]:
        """The states that a lemma's letters can come back to, by Kosaraju's algorithm."""

        @cache
        def after(state: int) -> list[int]:
            return [
                target
                for upper, _, target in self._arcs(state)
                if self._tags[upper] is None and upper not in (COMPOUND, DERIVATION)
            ]

        order, before, seen = [], defaultdict(list), {-1}
        stack = [(-1, iter(starts))]
        while stack:
            state, targets = stack[-1]
            for target in targets:
                before[target].append(state)
                if target not in seen:
                    seen.add(target)
                    stack.append((target, iter(after(target))))
                    break
            else:
                order.append(stack.pop()[0])
        placed, looping = {-1}, set()
        for state in reversed(order):
            if state not in placed:
                component = reachable([state], lambda s: (b for b in before[s] if b not in placed))
                placed.update(component)
                if len(component) > 1 or state in after(state):
                    looping.update(component)
        return looping
