"""The sources as they were at one good compile."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from functools import lru_cache

import attrs

from morphc.compiler.compilation import Compilation
from morphc.compiler.errors import CompileError
from morphc.compiler.pipeline import load_sources
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.errors import quoted
from morphc.workbench.explain import Explainer
from morphc.workbench.views.drawing import Picture, outline_of

_STARTS_KEPT = 8


class Edition:
    """One good compile of the sources, to be asked from any start.

    Making one raises CompileError as a compile does. Its explainers share their sources, so a
    thread holds `turn` while it uses one. A morphology needs no lock, so a paradigm blocks nothing.
    """

    def __init__(self, paths: Sequence[str], compilation: Compilation) -> None:
        self._sources = load_sources(paths, compilation)
        self._first = Explainer(self._sources, compilation.options.start)
        self.names = self._first.names
        self.turn = threading.Lock()
        # The grammar has passed; a warning about one part of it is no reason to hide that part.
        compilation.options = attrs.evolve(compilation.options, strict=False)
        self._others = lru_cache(_STARTS_KEPT)(self._built)

    def starting_at(self, start: str | None) -> Explainer:
        return self._first if start == self._first.start else self._others(start)

    def morphology(self, start: str | None) -> Morphology:
        if start == self._first.start:
            return self._first.morphology
        with self.turn:
            return self._others(start).morphology

    def outline(self, start: str | None) -> Picture:
        with self.turn:
            return outline_of(self._sources, start)

    def _built(self, start: str | None) -> Explainer:
        if start is not None and start not in self.names:
            raise MorphcError(f"nothing is called {quoted(start)}")
        try:
            return self._first.starting_at(start)
        except CompileError as error:
            self._sources.compilation.report.error_count = 0  # or every other start would fail too
            errors = [each for each in error.diagnostics if each.severity == "error"]
            raise CompileError(errors) from None
