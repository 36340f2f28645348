"""The lemmas of a network, read off its upper side."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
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
_MOST_SETTINGS = 16  # of the flags at one state, before any letter

# A state; the settings of the flags, unless prefixes may have multiplied them; the part of speech.
_Thread: TypeAlias = tuple[int, tuple[int, ...] | None, str]
_Threads: TypeAlias = frozenset[_Thread]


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
        self._visits: Counter[int] = Counter()
        starts = reachable([(0, file.flags.neutral, "")], self._before_letters)
        self._start = frozenset(starts)
        self._looping = self._on_loops([state for state, _, _ in starts])

    def lemmas(self) -> dict[str, set[str]]:
        """Each with its parts of speech, the shortest first. It stops at `MOST_LEMMAS`."""
        found: dict[str, set[str]] = {}
        # With each text: where it leads, and the places on loops that it has passed.
        layer: list[tuple[str, _Threads, tuple[_Threads, ...]]] = [("", self._start, ())]
        for _ in range(_LONGEST_LEMMA):
            longer = []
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
        closure = reachable(threads, self._silently)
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

    def _find_wildcards(self, state: int) -> list[int]:
        """The states to which many letters lead from one."""
        arcs = self._arcs(state)
        if len(arcs) < _MANY_LETTERS:
            return []
        counts = Counter(target for upper, _, target in arcs if self._tags[upper] is None)
        return [target for target, count in counts.items() if count >= _MANY_LETTERS]

    def _patterns_after(self, state: int) -> list[int]:
        return [target for target in self._wildcards(state) if self._wildcards(target)]

    def _silently(self, thread: _Thread) -> Iterator[_Thread]:
        state, settings, part = thread
        for upper, _, target in self._arcs(state):
            if self._file.alphabet.texts[upper] or upper in (COMPOUND, DERIVATION):
                continue
            if settings is None:
                yield target, None, part
            elif (after := self._file.flags.after(settings, upper)) is not None:
                yield target, after, part

    def _before_letters(self, thread: _Thread) -> Iterator[_Thread]:
        state, _, part = thread
        for target, settings, _ in self._silently(thread):
            self._visits[target] += 1
            yield target, settings if self._visits[target] <= _MOST_SETTINGS else None, part
        for upper, _, target in self._arcs(state):
            if (tag := self._tags[upper]) is not None and upper not in self._asides:
                yield target, None, part or (tag if self._is_part[upper] else "")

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
