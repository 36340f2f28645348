"""Remembering how the paths from a visit of a lattice ended, so that they are walked only once.

Every allomorph of a prefix leads to the same stem and suffixes, with the same flags set.
"""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

if not cython.compiled:
    from morphc.runtime.lookup.nodes import HALF

    # A spelling is its numbers of letters and of upper symbols, its weight in two halves, and, if
    # it is a result's, the letters and symbols. A memo begins as the spelling up to its visit does.
    # Then come where its results begin and end (-1 until all are found), and the flags' settings.
    SIZE, UPPER_SIZE, HIGH, LOW, SPELLING = range(5)
    FIRST_RESULT, END_RESULT, SETTINGS = range(4, 7)


class Tails:
    """The results of one input in the order found, and a memo of those that follow each visit."""

    def __init__(self) -> None:
        self.results = Ints()
        self.memos = Ints()
        self.latest = Ints()  # each visit's last memo, or -1
        self.weight = 0  # that `extend` has added

    def clear(self, visit_count: int) -> int:
        self.results.size = self.memos.size = self.latest.size = 0
        return self.latest.resize(visit_count, -1)

    def note(self, letters: Ints, uppers: Ints, weight: int) -> int:
        """Take a result."""
        _add_sizes(self.results, letters, uppers, weight)
        self.results.push_range(letters, 0, letters.size)
        return self.results.push_range(uppers, 0, uppers.size)

    def begin(self, visit: int, settings: Ints, letters: Ints, uppers: Ints, weight: int) -> int:
        """A new memo, of the results that are noted from now until `end`."""
        memo = self.latest.data[visit] = self.memos.size
        _add_sizes(self.memos, letters, uppers, weight)
        self.memos.push(self.results.size)
        self.memos.push(-1)
        self.memos.push_range(settings, 0, settings.size)
        return memo

    def end(self, memo: int) -> None:
        self.memos.data[memo + END_RESULT] = self.results.size

    def find(self, visit: int, settings: Ints) -> int:
        """A finished memo of a visit with these settings, or -1."""
        memo = self.latest.data[visit]
        if memo < 0 or self.memos.data[memo + END_RESULT] < 0:
            return -1
        for feature in range(settings.size):
            if self.memos.data[memo + SETTINGS + feature] != settings.data[feature]:
                return -1
        return memo

    def next_result(self, memo: int, result: int) -> int:
        """A memo's result after this one, or its first after -1; and -1 after its last."""
        if result < 0:
            result = self.memos.data[memo + FIRST_RESULT]
        else:
            sizes = self.results.data[result + SIZE] + self.results.data[result + UPPER_SIZE]
            result += SPELLING + sizes
        return result if result < self.memos.data[memo + END_RESULT] else -1

    def extend(self, memo: int, result: int, letters: Ints, uppers: Ints) -> int:
        """Add what a result spelt after the memo's visit, and set `weight` to what that weighs."""
        memos, results = self.memos.data, self.results.data
        middle = result + SPELLING + results[result + SIZE]
        letters.push_range(self.results, result + SPELLING + memos[memo + SIZE], middle)
        end = middle + results[result + UPPER_SIZE]
        uppers.push_range(self.results, middle + memos[memo + UPPER_SIZE], end)
        self.weight = results[result + HIGH] - memos[memo + HIGH]
        self.weight = self.weight * (1 << HALF) + results[result + LOW] - memos[memo + LOW]
        return 0


def _add_sizes(pool: Ints, letters: Ints, uppers: Ints, weight: int) -> int:
    at = pool.size
    pool.resize(at + SPELLING, 0)
    pool.data[at + SIZE], pool.data[at + UPPER_SIZE] = letters.size, uppers.size
    pool.data[at + HIGH], pool.data[at + LOW] = weight >> HALF, weight & ((1 << HALF) - 1)
    return 0
