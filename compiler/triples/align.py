"""Lining a word up with its lemma, so that words which inflect alike end in the same arcs."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.runtime.kernels.ints import Ints


def align(
    lemma: Iterable[int], word: Iterable[int], tags: Iterable[int] = ()
) -> list[tuple[int, int]]:
    """The (upper, lower) pairs of one entry.

    The lemma is slid along the word to where most symbols coincide. What follows the last
    coinciding symbol is padded at its beginning, and the tags come last, over epsilons.
    """
    aligner = Aligner()
    aligner.lemma.extend(lemma)
    aligner.word.extend(word)
    aligner.line_up(aligner.best_shift())
    flat = aligner.pairs.tolist()
    return [*zip(flat[::2], flat[1::2], strict=True), *[(tag, 0) for tag in tags]]


class Aligner:
    """An alignment of a word with its lemma, in buffers that are used again and again.

    `align` for kernels: fill `lemma` and `word`, and `line_up` appends to `pairs`.
    """

    def __init__(self) -> None:
        self.lemma = Ints()
        self.word = Ints()
        self.pairs = Ints()  # upper, lower, upper, lower…

    def best_shift(self) -> int:
        """How far to move the lemma to the right; the shortest move wins a tie."""
        shorter = min(self.lemma.size, self.word.size)
        longer = max(self.lemma.size, self.word.size)
        best = 0
        most = self._coinciding(0)
        distance = 1
        # A move can only win while the overlap is longer than the best match so far.
        while min(shorter, longer - distance) > most:
            for side in range(2):
                shift = -distance if side else distance
                count = self._coinciding(shift)
                if count > most:
                    best, most = shift, count
            distance += 1
        return best

    def _coinciding(self, shift: int) -> int:
        count = 0
        for index in range(max(0, -shift), min(self.lemma.size, self.word.size - shift)):
            count += self.lemma.data[index] == self.word.data[index + shift]
        return count

    def line_up(self, shift: int) -> int:
        if shift > self.word.size or -shift > self.lemma.size:
            raise ValueError("the shift is longer than the text")
        start = max(0, -shift)
        end = min(self.lemma.size, self.word.size - shift)
        while end > start and self.lemma.data[end - 1] != self.word.data[end - 1 + shift]:
            end -= 1
        self._pad_at_beginning(0, end, 0, end + shift)
        self._pad_at_beginning(end, self.lemma.size, end + shift, self.word.size)
        return 0

    def _pad_at_beginning(self, lemma_begin: int, lemma_end: int, begin: int, end: int) -> int:
        for back in range(max(lemma_end - lemma_begin, end - begin), 0, -1):
            self.pairs.push(
                self.lemma.data[lemma_end - back] if lemma_end - back >= lemma_begin else 0
            )
            self.pairs.push(self.word.data[end - back] if end - back >= begin else 0)
        return 0
