"""Catching warnings in several threads at once, which `warnings.catch_warnings` cannot do."""

from __future__ import annotations

import threading
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from morphc.runtime import MorphcWarning


class WarningsByThread:
    """Hands each `MorphcWarning` to the thread that issued it. One catch serves all that listen."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._said: dict[int, list[str]] = {}
        self._catch = ExitStack()

    @contextmanager
    def gathered(self) -> Iterator[list[str]]:
        thread = threading.get_ident()
        with self._lock:
            if not self._said:
                self._begin()
            said = self._said[thread] = []
        try:
            yield said
        finally:
            with self._lock:
                del self._said[thread]
                if not self._said:
                    self._catch.close()

    def _begin(self) -> None:
        self._catch.enter_context(warnings.catch_warnings())
        warnings.simplefilter("always", MorphcWarning)
        usual = warnings.showwarning

        def show(message: Warning | str, category: type[Warning], *where: Any) -> None:
            said = self._said.get(threading.get_ident())
            if said is not None and category is MorphcWarning:
                said.append(str(message))
            else:
                usual(message, category, *where)

        warnings.showwarning = show  # type: ignore[assignment]
