"""Sharing work that lets go of the GIL with a second thread, and keeping its order."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from typing import TypeVar

    Item = TypeVar("Item")
    Done = TypeVar("Done")


def map_on_two_cores(work: Callable[[Item], Done], items: Sequence[Item]) -> Iterator[Done]:
    """As `map`. Importing concurrent.futures would take as long as 10,000 lookups."""
    if len(items) < 2:
        yield from map(work, items)
        return
    import contextlib
    import threading

    waiting = iter(range(len(items)))  # each thread takes the next when it is free
    done: dict[int, Done] = {}

    def help_out() -> None:
        # After a failure the caller's thread does that item, and so meets the error itself.
        with contextlib.suppress(Exception):
            for index in waiting:
                done[index] = work(items[index])

    helper = threading.Thread(target=help_out, daemon=True)
    with contextlib.suppress(RuntimeError):  # no thread is to be had, as under a memory limit
        helper.start()
    given = 0
    for index in waiting:
        done[index] = work(items[index])
        while given in done:
            yield done.pop(given)
            given += 1
    if helper.is_alive():
        helper.join()
    for index in range(given, len(items)):
        yield done.pop(index) if index in done else work(items[index])
