"""Answering inputs from the arguments or standard input."""

from __future__ import annotations

import sys

from morphc.cli.terminal import argument_text, input_blocks
from morphc.runtime import Morphology, Result
from morphc.runtime.morphology import printed_lines
from morphc.runtime.text import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

_BATCH = 8192  # inputs answered at once: more would push their output out of the cache
_WORTH_A_THREAD = 1000  # inputs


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
            _in_two_threads(lambda part: printed_lines(morphology, part, generating), texts)
            continue
        for text, results in zip(texts, look_up(texts), strict=True):
            print_json({"input": nfc(text.strip()), "results": list(map(result_json, results))})
    return 0


def _in_two_threads(lines_of: Callable[[list[str]], str], texts: list[str]) -> None:
    """Print the lines of some inputs. Lookup lets go of the GIL, so a second core does half."""
    if len(texts) < _WORTH_A_THREAD:
        sys.stdout.write(lines_of(texts))
        return
    import contextlib
    import threading

    first, second = texts[: len(texts) // 2], texts[len(texts) // 2 :]
    done: list[str] = []

    def help_out() -> None:
        # After a failure the main thread does this half, and so meets the error itself.
        with contextlib.suppress(Exception):
            done.append(lines_of(second))

    helper = threading.Thread(target=help_out, daemon=True)
    try:
        helper.start()
    except RuntimeError:  # no thread is to be had, as under a tight memory limit
        sys.stdout.write(lines_of(texts))
        return
    sys.stdout.write(lines_of(first))
    helper.join()
    sys.stdout.write(done[0] if done else lines_of(second))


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
    sys.stdout.write(json_line(value))


def json_line(value: object) -> str:
    import json

    # Some readers split lines at these three too, so they are escaped.
    breaks = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}
    return json.dumps(value, ensure_ascii=False).translate(breaks) + "\n"
