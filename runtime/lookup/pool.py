"""Lending out walks that are costly to make and not safe between threads."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from morphc.runtime.store.format import FstFile

_Walk = TypeVar("_Walk")


@contextmanager
def borrowed(idle: list[_Walk], make: Callable[[FstFile], _Walk], file: FstFile) -> Iterator[_Walk]:
    try:
        walk = idle.pop()
    except IndexError:
        walk = make(file)
    yield walk
    idle.append(walk)  # only after a clean finish, so none is found half done
