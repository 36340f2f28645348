"""`--watch`: running a command again at each save, and saying what changed."""

from __future__ import annotations

import argparse
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NoReturn

from morphc.cli.terminal import say
from morphc.runtime import MorphcError, Morphology

if TYPE_CHECKING:
    from morphc.compiler.compilation import Compilation


def add_watch(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("--watch", action="store_true", help=f"at each save, {what}")


class WordChanges:
    """Prints what each good build gained and lost, against the good one before it."""

    def __init__(self) -> None:
        self._last: Morphology | None = None

    def show(self, morphology: Morphology) -> None:
        from morphc.workbench.watching.changes import changed_words

        last, self._last = self._last, morphology
        print(f"built at {time.strftime('%H:%M:%S')}", flush=True)
        if last:
            print(*changed_words(last, morphology), sep="\n", flush=True)


def keep_running(
    arguments: argparse.Namespace, paths: Sequence[str], run: Callable[[], object]
) -> NoReturn:
    """Until Ctrl-C. A run that fails is reported, and the next save may mend it."""
    import threading

    from morphc.workbench.watching.saves import on_each_save

    def build() -> Iterable[str]:
        compilations: list[Compilation] = []
        arguments.compilations = compilations  # which `compiling` adds to
        try:
            run()
        except MorphcError as error:
            say(str(error) if hasattr(error, "diagnostics") else f"morphc: error: {error}")
        sys.stdout.flush()
        return [path for each in compilations for path in each.paths]

    say("morphc: watching for saves (Ctrl-C stops it)")
    while True:
        on_each_save(paths, build, threading.Event())
