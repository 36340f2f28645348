"""Answering inputs from the arguments or standard input."""

from __future__ import annotations

import sys

from morphc.cli.terminal import argument_text, input_blocks
from morphc.runtime import Morphology, Result
from morphc.runtime.morphology import printed_lines
from morphc.runtime.text import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

_BATCH = 2048  # inputs answered at once: their output then stays in the processor's cache


def input_batches(arguments: list[str], encoding: str | None = None) -> Iterator[list[str]]:
    """The inputs, some at a time. Output is flushed before waiting for more."""
    if arguments:
        yield [argument_text(argument) for argument in arguments]
        return
    for block in input_blocks(encoding):
        lines = block[:-1].split("\n")
        for begin in range(0, len(lines), _BATCH):
            yield lines[begin : begin + _BATCH]
        sys.stdout.flush()


def answer(
    morphology: Morphology,
    arguments: list[str],
    *,
    generating: bool,
    as_json: bool = False,
    encoding: str | None = None,
) -> int:
    look_up = morphology.generate_many if generating else morphology.analyze_many
    for texts in input_batches(arguments, encoding):
        if not as_json:
            sys.stdout.write(printed_lines(morphology, texts, generating))
            continue
        for text, results in zip(texts, look_up(texts), strict=True):
            print_json({"input": nfc(text.strip()), "results": list(map(result_json, results))})
    return 0


def result_json(result: Result) -> dict[str, object]:
    return {
        "word": result.word,
        "lemma": result.lemma,
        "analysis": result.analysis,
        "tags": result.tags,
        "features": result.features,
        "weight": result.weight,
    }


def print_json(value: object) -> None:
    import json

    # Some readers split lines at these three too, so they are escaped.
    breaks = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}
    print(json.dumps(value, ensure_ascii=False).translate(breaks))
