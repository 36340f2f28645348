"""The limit on states, which stops a runaway construction before it takes all memory."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

DEFAULT_MAX_STATES = 10_000_000
# Few states can fill the memory if each is large, so this many arcs, or members of the subsets that
# states stand for, count as a state.
PARTS_A_STATE = 5

_max_states = ContextVar("max_states", default=DEFAULT_MAX_STATES)
_watcher: ContextVar[Callable[[int], None] | None] = ContextVar("watcher", default=None)
_WORTH_TELLING = 20_000  # states


class TooManyStatesError(Exception):
    """A network outgrew the limit. The compiler says which definition did it."""

    def __init__(self) -> None:
        super().__init__()
        self.most_states = _max_states.get()


@contextmanager
def state_limit(states: int, watcher: Callable[[int], None] | None = None) -> Iterator[None]:
    """The `watcher` is told from time to time how many states a large construction has made."""
    limit_token, watcher_token = _max_states.set(states), _watcher.set(watcher)
    try:
        yield
    finally:
        _max_states.reset(limit_token)
        _watcher.reset(watcher_token)


def max_states() -> int:
    return _max_states.get()


def checkpoint(states: int = 0, parts: int = 0) -> None:
    """Kernels call this every few thousand steps. Being Python, the call also notices Ctrl-C."""
    if max(states, parts // PARTS_A_STATE) > _max_states.get():
        raise TooManyStatesError
    if states > _WORTH_TELLING and (watcher := _watcher.get()):
        watcher(states)
