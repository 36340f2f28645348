"""Answering inputs from the arguments or standard input."""

from __future__ import annotations

import io
import sys

from morphc.cli.terminal import argument_text, input_blocks
from morphc.cli.two_cores import map_on_two_cores
from morphc.runtime import Morphology, Result
from morphc.runtime.lookup.lookup import lines_of, utf_8
from morphc.runtime.morphology import printed_lines
from morphc.runtime.rendering.json_lines import json_line, result_json
from morphc.runtime.text.strings import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

_BATCH = 1024  # inputs answered at once: more would push their output out of the cache


def input_batches(arguments: list[str], encoding: str | None = None) -> Iterator[list[str]]:
    """The inputs, some at a time. Output is flushed before waiting for more."""
    if arguments:
        yield [argument_text(argument) for argument in arguments]
        return
    for block in input_blocks(encoding):
        yield block[:-1].split("\n")
        sys.stdout.flush()


class Question:
    """What is asked of each input of `analyze` or `generate`."""

    def __init__(
        self,
        generating: bool,
        best: int | None = None,
        any_case: bool = False,
        guess: bool = False,
    ) -> None:
        self.generating = generating
        self.best = best
        self.any_case = any_case
        self.guess = guess

    def results(self, morphology: Morphology, texts: list[str]) -> list[list[Result]]:
        best, guess = self.best, self.guess
        if self.generating:
            return morphology.generate_many(texts, best=best, guess=guess, any_case=self.any_case)
        return morphology.analyze_many(texts, best=best, any_case=self.any_case, guess=guess)

    def as_json(self, morphology: Morphology, texts: list[str]) -> str:
        return "".join(
            json_line({"input": nfc(text.strip()), "results": list(map(result_json, results))})
            for text, results in zip(texts, self.results(morphology, texts), strict=True)
        )

    def as_text(self, morphology: Morphology, texts: list[str]) -> bytes:
        if self.any_case or (self.guess and "[" in "".join(texts)):
            return self._result_by_result(morphology, texts)
        lines = printed_lines(morphology, texts, self.generating, self.best or 0)
        if not self.guess:
            return lines
        # Known words keep the kernel's lines, and only the others are asked again.
        *stretches, rest = lines.split(b"\t+?\n\n")
        for index, stretch in enumerate(stretches):
            known, line_break, unknown = stretch.rpartition(b"\n")
            guessed = self._result_by_result(morphology, [unknown.decode()])
            stretches[index] = known + line_break + guessed
        return b"".join(stretches) + rest

    def _result_by_result(self, morphology: Morphology, texts: list[str]) -> bytes:
        answers = zip(texts, self.results(morphology, texts), strict=True)
        return b"".join(lines_of(nfc(t.strip()), found, self.generating) for t, found in answers)


def answer(
    morphology: Morphology,
    batches: Iterable[list[str]],
    lines: Callable[[Morphology, list[str]], str | bytes],
) -> int:
    """Print the `lines` of every input."""
    for texts in batches:
        parts = [texts[begin : begin + _BATCH] for begin in range(0, len(texts), _BATCH)]
        for printed in map_on_two_cores(lambda part: lines(morphology, part), parts):
            _write(utf_8(printed) if isinstance(printed, str) else printed)
    return 0


def _write(printed: bytes) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.buffer.write(printed)
    else:  # a caller has put its own stream there
        sys.stdout.write(printed.decode())


def print_json(value: object) -> None:
    sys.stdout.write(json_line(value))
