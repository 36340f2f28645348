"""Sources loaded once, to be asked about many words."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from functools import cached_property

from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.compile import checked_network, finish
from morphc.compiler.formats.source_kinds import kind_of
from morphc.compiler.pipeline import Sources, load_sources
from morphc.compiler.tables.grammar import deep_recursion_without_gc
from morphc.runtime.text.strings import nfc
from morphc.workbench.explain.derivations import WordTrace, derivations_of, first_trace
from morphc.workbench.explain.explanation import Explanation
from morphc.workbench.explain.findings import Derivation
from morphc.workbench.explain.misses.analyses import forms_meant, likeliest_analyses
from morphc.workbench.explain.misses.nearest import misses_by_analysis, misses_by_word
from morphc.workbench.explain.misses.notes import Spellings, notes_on_analysis, notes_on_direction
from morphc.workbench.explain.stages.routes import Routes

MOST_LETTERS = 500  # of a word or an analysis that is traced
MOST_ANALYSES = 200  # of one word that are traced
_MOST_WANTED = 8  # of the analyses that `lemma[features]` stands for


def load_explainer(*sources: str | os.PathLike[str], start: str | None = None) -> Explainer:
    """Compile sources for explaining. Raises CompileError as `compile_grammar` does."""
    compilation = Compilation(Options(start=start))
    return Explainer(load_sources([os.fspath(path) for path in sources], compilation), start)


class Explainer:
    """Compiled sources that can trace their words.

    One thread at a time may use it, with all that `starting_at` makes from it.
    """

    def __init__(self, sources: Sources, start: str | None = None) -> None:
        self._sources = sources
        self.start = start
        self.morphology = finish(checked_network(sources, start), sources.compilation)
        self._spellings = Spellings(self.morphology)

    @cached_property
    def _routes(self) -> Routes:
        with deep_recursion_without_gc():
            return Routes(self._sources, self.start)

    @property
    def sources(self) -> Sources:
        """For morphc's own packages: all that was read."""
        return self._sources

    @property
    def names(self) -> Sequence[str]:
        """What `start` may be."""
        return sorted(self._sources.names)

    @property
    def paths(self) -> Sequence[str]:
        """Every file that was read."""
        return list(dict.fromkeys(self._sources.compilation.paths))

    @property
    def labels(self) -> Mapping[str, str]:
        """What the grammar's `label` statements print in a gloss."""
        return self._sources.grammar.labels if self._sources.grammar else {}

    def making(self, word: str, analysis: str) -> WordTrace | None:
        """For morphc's own packages: the first way in which a word gets one of its analyses."""
        if max(len(word), len(analysis)) > MOST_LETTERS:
            return None
        with deep_recursion_without_gc():
            return first_trace(self._routes, word, analysis)

    def starting_at(self, start: str | None) -> Explainer:
        """The same sources from another start, without reading them again."""
        return Explainer(self._sources, start)

    def explain(self, word: str, analysis: str | None = None) -> Explanation:
        """How a word is built, or what comes nearest to it.

        With `analysis`, which is anything that `generate` takes, only as that.
        """
        with deep_recursion_without_gc():
            return self._explain(nfc(word.strip()), analysis and nfc(analysis.strip()))

    def _explain(self, word: str, analysis: str | None) -> Explanation:
        results = self.morphology.analyze(word)
        forms = [] if analysis is None else forms_meant(self.morphology, analysis, word)
        wanted = {form.analysis for form in forms}
        found = [each.analysis for each in results if not wanted or each.analysis in wanted]
        if max(len(word), len(analysis or "")) > MOST_LETTERS:
            bare = tuple(Derivation(word, each, (), ()) for each in found)
            note = f"Only inputs of up to {MOST_LETTERS} letters are traced."
            return Explanation(word, analysis, bare, (), (note,))
        if found:
            ways, notes = self._built(word, found)
            notes += notes_on_direction(self.morphology, word, found[:MOST_ANALYSES])
            return Explanation(word, analysis, ways, (), (*notes, *self._caveats))
        if analysis is None:
            neighbours = self._spellings.neighbours(word)
            misses = misses_by_word(self._routes, word, neighbours)
            notes = list(self._spellings.notes(word, neighbours))
            if not misses:
                notes.append("Nothing was found near it. Give the analysis that you expect.")
        else:
            likeliest = likeliest_analyses(forms, word)[:_MOST_WANTED]
            misses = misses_by_analysis(self._routes, word, likeliest)
            notes = list(notes_on_analysis(self.morphology, word, analysis, results))
        return Explanation(word, analysis, (), tuple(misses), (*notes, *self._caveats))

    def _built(self, word: str, analyses: list[str]) -> tuple[tuple[Derivation, ...], list[str]]:
        ways: list[Derivation] = []
        untraced = 0
        for number, analysis in enumerate(analyses):
            found = derivations_of(self._routes, word, analysis) if number < MOST_ANALYSES else []
            untraced += not found
            ways += found or [Derivation(word, analysis, (), ())]
        note = f"The steps of {untraced} of the analyses are not shown: there are too many ways."
        return tuple(ways), [note] if untraced else []

    @property
    def _caveats(self) -> list[str]:
        return [
            f"{path} is compiled, so it keeps no entries, rules or lines, and no word that they "
            "ruled out. Explain its sources to see those."
            for path in self.paths
            if kind_of(path) == "fst"
        ]
