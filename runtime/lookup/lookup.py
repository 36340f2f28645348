"""Lookup in one direction, for any thread: the quick walk first, else the exact search."""

from __future__ import annotations

from morphc.runtime.errors import notice_interrupt, quoted, warn
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.lookup.walker import Walker
from morphc.runtime.result import Result, distinct
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import IDENTITY
from morphc.runtime.text.strings import nfc

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

# A run without the GIL ends at either, so that its memory is small and Ctrl-C is noticed.
STEPS_A_RUN = 5_000_000
LETTERS_A_RUN = 1 << 16
FIRST_MARK = 0x300  # text below this is always NFC


class Lookup:
    """The analyser or the generator of one file.

    `best` is how many results an input may have, or 0 for all.
    """

    def __init__(self, file: FstFile, generating: bool) -> None:
        self.file = file
        self.generating = generating
        self.idle: list[Walker] = []  # one for each thread that was ever here at the same time
        # A letter that passes through may join its neighbour, and only Python can normalise that.
        self.passes_letters = file.automaton.has_label(IDENTITY, IDENTITY)

    def _borrow(self, best: int) -> Walker:
        """A walker goes back to `idle` only after a clean finish, so none is found half done."""
        try:
            walker = self.idle.pop()
        except IndexError:
            walker = Walker(self.file, self.generating)
        walker.answers.most = 0 if self.passes_letters else best  # normalising may reorder them
        return walker

    def one(self, text: str, best: int = 0) -> list[Result]:
        text = _cleaned(text)
        walker = self._borrow(best)
        walker.keeps_uppers = True
        walker.inputs.size = 0
        walker.inputs.push_text(text)
        walker.answers.clear()
        if walker.walk(0, walker.inputs.size):
            found = self._results(walker, 0, text, best)
        else:
            found = self._search(walker, text, best)
        self.idle.append(walker)
        return found

    def many(self, texts: list[str], best: int = 0) -> list[list[Result]]:
        return self._batch(texts, False, best)

    def lines(self, texts: list[str], best: int = 0) -> bytes:
        """What the command prints for these inputs, in UTF-8."""
        if self.passes_letters:
            answers = zip(texts, self.many(texts, best), strict=True)
            return b"".join([lines_of(_cleaned(t), found, self.generating) for t, found in answers])
        return b"".join(self._batch(texts, True, best))

    def _batch(self, texts: list[str], printing: bool, best: int) -> list:  # type: ignore[type-arg]
        walker = self._borrow(best)
        walker.keeps_uppers = not printing
        starts = Ints()
        texts = [str.strip(text) for text in texts]
        if _take(texts, walker.inputs, starts) >= FIRST_MARK:
            joined = "\n".join(texts)  # one test of them all is far quicker than one of each
            if nfc(joined) != joined:
                texts = [nfc(text) for text in texts]
                _take(texts, walker.inputs, starts)
        answered: list[object] = []
        done = 0
        while done < len(texts):
            with cython.nogil:
                count = _run(walker, starts, done, printing)
            if printing:
                answered.append(walker.answers.printed())
            else:
                for index in range(count):
                    answered.append(self._results(walker, index, texts[done + index], best))
            done += count
            if not count:
                found = self._search(walker, texts[done], best)
                answered.append(
                    lines_of(texts[done], found, self.generating) if printing else found
                )
                done += 1
            notice_interrupt()
        self.idle.append(walker)
        return answered

    def _results(self, walker: Walker, index: int, text: str, best: int) -> list[Result]:
        found = walker.answers.results(index, text)
        if self.passes_letters:
            for result in found:
                result._word, result._analysis = nfc(result._word), nfc(result._analysis)
            return distinct(found)[: best or None]
        return found

    def _search(self, walker: Walker, text: str, best: int) -> list[Result]:
        if len(text) > MOST_LETTERS:
            warn(f"{quoted(text)} is longer than {MOST_LETTERS:,} letters, and was not looked up")
            return []
        from morphc.runtime.search.exact import find_all
        from morphc.runtime.search.readers import TextReader

        reader = TextReader(self.file.alphabet, walker.index.tokenizer, text, self.generating)
        return find_all(self.file, reader, text, best)


def _run(walker: Walker, starts: Ints, first: int, printing: bool) -> int:
    """Answer inputs from `first` on, stopping before one that the walker gives up on."""
    walker.answers.clear()
    walker.answers.lines.size = 0
    count = steps = 0
    while first + count + 1 < starts.size:
        begin, end = starts.data[first + count], starts.data[first + count + 1]
        if not walker.walk(begin, end):
            break
        if printing:
            walker.answers.write(count, walker.inputs, begin, end)
        count += 1
        steps += walker.steps
        if steps > STEPS_A_RUN or walker.answers.letters.size > LETTERS_A_RUN:
            break
    if printing:
        walker.answers.encode_lines()
    return count


def _cleaned(text: str) -> str:
    trimmed = str.strip(text)
    for letter in trimmed:
        if ord(letter) >= FIRST_MARK:
            return nfc(trimmed)
    return trimmed


def _take(texts: list[str], letters: Ints, starts: Ints) -> int:
    """Set `letters` to those of the texts, and `starts` to where each begins. Gives the highest."""
    letters.size = starts.size = highest = 0
    starts.push(0)
    for text in texts:
        letters.push_text(text)
        starts.push(letters.size)
    for index in range(letters.size):
        highest = max(highest, letters.data[index])
    return highest


def lines_of(text: str, results: list[Result], generating: bool) -> bytes:
    """One input's lines, as `Answers.write` makes them."""
    if not results:
        return utf_8(f"{text}\t+?\n\n" if text else "\n")
    lines = []
    for result in results:
        given, found = (result.analysis, result.word) if generating else (text, result.analysis)
        lines.append(f"{given}\t{found}\tguess\n" if result.guess else f"{given}\t{found}\n")
    return utf_8("".join(lines) + "\n")


def utf_8(text: str) -> bytes:
    return text.encode(errors="backslashreplace")
