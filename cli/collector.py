"""Keeping Python's garbage collector from searching the many objects of a compile."""

from __future__ import annotations

import gc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_owns_process = False


def with_few_collections(command: Callable[[], int], *, owns_process: bool) -> int:
    """Run a command. If it does not own the process, leave the collector as it was."""
    global _owns_process
    _owns_process = owns_process
    # Imports and compiles make many objects and few cycles.
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 20, 20)
    try:
        return command()
    finally:
        keep_for_good()  # as at exit nothing needs collecting
        gc.set_threshold(*thresholds)


def keep_for_good() -> None:
    """Have all that exists now, garbage or not, left out of every later collection."""
    if _owns_process:
        gc.freeze()
