"""Where the command starts."""

from __future__ import annotations

import gc
import os
import sys

from morphc.cli.answering import Question, answer, input_batches
from morphc.cli.terminal import guarded, load_file
from morphc.runtime import FormatError, Morphology

_owns_process = False  # and is not called from a program that will go on


def main(arguments: list[str] | None = None) -> int:
    """Run the command line, and give its exit status."""
    global _owns_process
    _owns_process = arguments is None
    words = sys.argv[1:] if arguments is None else arguments
    # Imports and compiles make many objects and few cycles, and at exit none needs collecting.
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 20, 20)
    try:
        return guarded(lambda: _run(words))
    finally:
        keep_for_good()
        gc.set_threshold(*thresholds)


def keep_for_good() -> None:
    """Have all that exists now, garbage or not, left out of every later collection."""
    if _owns_process:
        gc.freeze()


def _run(arguments: list[str]) -> int:
    # Setting up argparse takes longer than looking a word up, so the commonest call skips it.
    if morphology := _of_plain_lookup(arguments):
        question = Question(generating=arguments[0] == "generate")
        return answer(morphology, input_batches(arguments[2:]), question.as_text)
    from morphc.cli.dispatch import dispatch

    return dispatch(arguments)


def _of_plain_lookup(arguments: list[str]) -> Morphology | None:
    if (
        len(arguments) < 2
        or arguments[0] not in ("analyze", "generate")
        or not arguments[1].endswith(".fst")
        or any(argument.startswith("-") for argument in arguments)
        or any("." in word and os.path.isfile(word) for word in arguments[2:3])  # a rule file
    ):
        return None
    try:
        return load_file(arguments[1])
    except FormatError:
        if os.path.isfile(arguments[1]):
            return None  # it may be foma's, which is a source
        raise
