"""Sources loaded once, to be asked about many words."""

from __future__ import annotations

import os
from collections.abc import Sequence

from morphc.compiler.compile import finish
from morphc.compiler.context import Compilation, Options
from morphc.compiler.pipeline import Sources, load_sources
from morphc.workbench.explain.findings import Derivation, Explanation


def load_explainer(*sources: str | os.PathLike[str], start: str | None = None) -> Explainer:
    """Compile sources for explaining. Raises CompileError as `compile_grammar` does."""
    compilation = Compilation(Options(start=start))
    return Explainer(load_sources([os.fspath(path) for path in sources], compilation), start)


class Explainer:
    """One thread at a time may use it, with all that `starting_at` makes from it."""

    def __init__(self, sources: Sources, start: str | None = None) -> None:
        self._sources = sources
        self.start = start
        self.morphology = finish(sources.network(start), sources.compilation)

    @property
    def names(self) -> Sequence[str]:
        """What `start` may be."""
        return sorted(self._sources.names)

    @property
    def paths(self) -> Sequence[str]:
        """Every file that was read."""
        return list(dict.fromkeys(self._sources.compilation.paths))

    def starting_at(self, start: str | None) -> Explainer:
        """The same sources from another start, without reading them again."""
        return Explainer(self._sources, start)

    def explain(self, word: str, analysis: str | None = None) -> Explanation:
        found = [r for r in self.morphology.analyze(word) if analysis in (None, r.analysis)]
        ways = tuple(Derivation(r.word, r.analysis, (), ()) for r in found)
        return Explanation(word, analysis, ways)
