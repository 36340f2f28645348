"""Noticing that a file was saved."""

from __future__ import annotations

import gc
import os
import threading
import time
from collections.abc import Callable, Iterable
from typing import TypeAlias

_PAUSE = 0.2  # seconds between two looks at the files

# When a file was written, and what else a save changes; None if it is missing.
_Stamp: TypeAlias = tuple[int, int, int, int] | None


def on_each_save(
    paths: Iterable[str], build: Callable[[], Iterable[str]], stopped: threading.Event
) -> None:
    """Build now, and again after a save of any of `paths`, or of those that `build` last gave."""
    paths = list(paths)
    built = _stamps(paths)
    while True:
        # Stamped before they are read, so that a save during the build leads to another.
        began, before = time.time_ns(), _stamps(built)
        built = {
            path: before.get(path, stamp if stamp and stamp[0] < began else None)
            for path, stamp in _stamps([*paths, *build()]).items()
        }
        # The last build is now garbage with cycles, which Python by itself would keep for long.
        gc.collect()
        # An editor saves in several steps, so the files must first be still for a moment.
        previous = current = built
        while not (current == previous != built):
            if stopped.wait(_PAUSE):
                return
            previous, current = current, _stamps(built)


def _stamps(paths: Iterable[str]) -> dict[str, _Stamp]:
    return {path: _stamp(path) for path in paths}


def _stamp(path: str) -> _Stamp:
    try:
        found = os.stat(path)
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino
