"""Answering inputs from the arguments or standard input."""

from __future__ import annotations

import sys

from morphc.cli.terminal import argument_text, input_blocks
from morphc.cli.two_cores import map_on_two_cores
from morphc.runtime import Morphology
from morphc.runtime.morphology import printed_lines
from morphc.runtime.rendering.json_lines import json_line, result_json
from morphc.runtime.text.strings import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_BATCH = 1024  # inputs answered at once: more would push their output out of the cache


def input_batches(arguments: list[str], encoding: str | None = None) -> Iterator[list[str]]:
    """The inputs, some at a time. Output is flushed before waiting for more."""
    if arguments:
        yield [argument_text(argument) for argument in arguments]
        return
    for block in input_blocks(encoding):
        yield block[:-1].split("\n")
        sys.stdout.flush()


def answer(
    morphology: Morphology,
    arguments: list[str],
    *,
    generating: bool,
    as_json: bool = False,
    encoding: str | None = None,
) -> int:
    def lines_of(texts: list[str]) -> str:
        if not as_json:
            return printed_lines(morphology, texts, generating)
        look_up = morphology.generate_many if generating else morphology.analyze_many
        return "".join(
            json_line({"input": nfc(text.strip()), "results": list(map(result_json, results))})
            for text, results in zip(texts, look_up(texts), strict=True)
        )

    for texts in input_batches(arguments, encoding):
        batches = [texts[begin : begin + _BATCH] for begin in range(0, len(texts), _BATCH)]
        for lines in map_on_two_cores(lines_of, batches):
            sys.stdout.write(lines)
    return 0


def print_json(value: object) -> None:
    sys.stdout.write(json_line(value))
