"""One line of progress on a terminal, once a compile has taken a second."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2
_ERASE_LINE = "\r\x1b[K"


@contextmanager
def progress_line(*, shown: bool) -> Iterator[Callable[[str], None]]:
    """Give a function that is told each stage. The line is gone when the block ends."""
    if not (shown and sys.stderr.isatty()):
        yield lambda _: None
        return
    import threading

    stage = "starting"
    began = time.monotonic()
    done = threading.Event()

    def tell(new_stage: str) -> None:
        nonlocal stage
        stage = new_stage

    def draw() -> None:
        if done.wait(_QUIET_SECONDS):
            return
        while not done.is_set():
            line = "".join(filter(str.isprintable, f"{time.monotonic() - began:.0f} s: {stage}"))
            width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            print(_ERASE_LINE + line[: width - 1], end="", file=sys.stderr, flush=True)
            done.wait(_REDRAW_SECONDS)
        print(_ERASE_LINE, end="", file=sys.stderr, flush=True)

    painter = threading.Thread(target=draw, daemon=True)
    painter.start()
    try:
        yield tell
    finally:
        done.set()
        painter.join()
