"""Where the command starts."""

from __future__ import annotations

import atexit
import gc
import sys

from morphc.cli.answering import answer
from morphc.cli.terminal import guarded, load_file


def main(arguments: list[str] | None = None) -> int:
    """Run the command line, and give its exit status."""
    words = sys.argv[1:] if arguments is None else arguments
    return guarded(lambda: _run(words))


def _run(arguments: list[str]) -> int:
    _collect_less()
    # Setting up argparse takes longer than looking a word up, so the commonest call skips it.
    if (
        len(arguments) > 1
        and arguments[0] in ("analyze", "generate")
        and arguments[1].endswith(".fst")
        and not any(argument.startswith("-") for argument in arguments)
    ):
        return answer(load_file(arguments[1]), arguments[2:], generating=arguments[0] == "generate")
    from morphc.cli.dispatch import dispatch

    return dispatch(arguments)


def _collect_less() -> None:
    """Imports and compiles make many objects and few cycles, and at exit none needs collecting."""
    gc.set_threshold(200_000, 20, 20)
    atexit.register(gc.freeze)
