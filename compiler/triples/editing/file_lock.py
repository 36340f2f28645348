"""Letting one writer at a time read a file and replace it. Readers never wait."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

if sys.platform == "win32":
    import time

    @contextmanager
    def locked(path: str) -> Iterator[None]:
        """An open file cannot be replaced here, so the lock is another, which goes when closed."""
        flags = os.O_CREAT | os.O_EXCL | os.O_TEMPORARY
        while True:
            try:
                lock = os.open(f"{os.path.realpath(path)}.lock", flags)
                break
            except FileExistsError:
                time.sleep(0.05)
        try:
            yield
        finally:
            os.close(lock)

else:
    import fcntl

    @contextmanager
    def locked(path: str) -> Iterator[None]:
        """The lock is on the file itself, so a writer that is killed leaves nothing behind."""
        while True:
            with open(path, "r+b") as file:
                fcntl.flock(file, fcntl.LOCK_EX)
                # The writer that was waited for has put another file in this one's place.
                if os.path.samestat(os.fstat(file.fileno()), os.stat(path)):
                    try:
                        yield
                    finally:
                        fcntl.flock(file, fcntl.LOCK_UN)  # a forked child would keep it
                    return
