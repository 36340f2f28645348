"""Running tests in both directions."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence

from morphc.compiler.compilation import Compilation, Options
from morphc.runtime import Morphology, Result
from morphc.runtime.errors import warn
from morphc.runtime.morphology import file_of
from morphc.runtime.search.exact import find_all
from morphc.runtime.search.readers import Reader
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import COMPOUND
from morphc.workbench.testing.expectations import Analysis, Expectation, Suite, Tagged
from morphc.workbench.testing.outcomes import Outcome, TestRun
from morphc.workbench.testing.suites import read_suites


def run_tests(
    morphology: Morphology,
    *tests: str | os.PathLike[str],
    encoding: str | None = None,
    columns: str | Sequence[str] | None = None,
) -> TestRun:
    """Run files of GiellaLT YAML or of triples, or folders of them.

    Raises CompileError if one cannot be read.
    """
    compilation = Compilation(Options(encoding=encoding, columns=columns))
    suites = read_suites([os.fspath(path) for path in tests], compilation)
    for diagnostic in compilation.report.diagnostics:
        warn(str(diagnostic))
    return run_suites(morphology, suites)


def run_suites(morphology: Morphology, suites: Iterable[Suite]) -> TestRun:
    outcomes: list[Outcome] = []
    for suite in suites:
        outcomes += sorted(_Run(morphology, suite).outcomes(), key=lambda outcome: outcome.line)
    return TestRun(tuple(outcomes))


class _Run:
    """All that one file says of an analysis, or of a word, is one test."""

    def __init__(self, morphology: Morphology, suite: Suite) -> None:
        self._morphology = morphology
        self._suite = suite
        self._of_analysis: dict[Analysis, list[Expectation]] = {}
        self._of_word: dict[str, list[Expectation]] = {}
        for expectation in suite.expectations:
            self._of_analysis.setdefault(expectation.analysis, []).append(expectation)
            if expectation.word is not None:
                self._of_word.setdefault(expectation.word, []).append(expectation)

    def outcomes(self) -> Iterator[Outcome]:
        if self._suite.runs("generate"):
            yield from map(self._generate, self._of_analysis)
        if self._suite.runs("analyze"):
            yield from map(self._analyze, self._of_word)

    def _generate(self, analysis: Analysis) -> Outcome:
        expectations = self._of_analysis[analysis]
        listed = [(e.word, e.forbidden) for e in expectations if e.word is not None]
        found = [result.word for result in self._forms(analysis)]
        if all(expectation.forbidden for expectation in expectations):
            # To say only what is wrong is not to say that nothing is right.
            found = [word for word in found if (word, True) in listed]
        return self._outcome(expectations[0], "generate", str(analysis), listed, found)

    def _analyze(self, word: str) -> Outcome:
        expectations = self._of_word[word]
        is_text = isinstance(expectations[0].analysis, str)
        results = self._morphology.analyze(word)
        found = [result.analysis if is_text else str(_tagged(result)) for result in results]
        listed = [(str(e.analysis), e.forbidden) for e in expectations]
        return self._outcome(expectations[0], "analyze", word, listed, found)

    def _outcome(
        self,
        first: Expectation,
        direction: str,
        asked: str,
        listed: list[tuple[str, bool]],
        found: list[str],
    ) -> Outcome:
        wanted = dict.fromkeys(text for text, forbidden in listed if not forbidden)
        banned = {text for text, forbidden in listed if forbidden}
        given = dict.fromkeys(found)
        return Outcome(
            self._suite.path,
            first.line,
            first.section,
            direction,
            asked,
            missing=tuple(text for text in wanted if text not in given),
            extra=tuple(text for text in given if text not in wanted and text not in banned),
            forbidden=tuple(text for text in given if text in banned),
        )

    def _forms(self, analysis: Analysis) -> list[Result]:
        morphology = self._morphology
        if isinstance(analysis, str):
            # `generate` would also take `fox[Plu]` as a request for part of a paradigm.
            return [r for r in morphology.generate(analysis) if r.analysis == analysis]
        # A word that has this analysis shows how it is spelt, which spares the slower search.
        for expectation in self._of_analysis[analysis]:
            for result in morphology.analyze(expectation.word or ""):
                if _tagged(result) == analysis:
                    return self._forms(result.analysis)
        file = file_of(morphology)
        return find_all(file, _TaggedReader(file.alphabet, analysis), str(analysis))


def _tagged(result: Result) -> Tagged:
    return Tagged(result.lemma, result.tags)


class _TaggedReader(Reader):
    """Accepts the paths with a lemma and tags. A position counts the letters and the tags read."""

    start = (0, 0)
    obeys_lower_flags = False

    def __init__(self, alphabet: Alphabet, wanted: Tagged) -> None:
        self._alphabet = alphabet
        self._wanted = wanted

    def steps(
        self, position: tuple[int, int], upper: int, lower: int
    ) -> Iterable[tuple[tuple[int, int], int, int]]:
        letters, tags = position
        text = self._alphabet.texts[upper]
        tag = "#" if upper == COMPOUND else self._alphabet.tags[upper]
        if tag is None and self._wanted.lemma.startswith(text, letters):
            yield (letters + len(text), tags), upper, lower
        elif self._wanted.tags[tags : tags + 1] == (tag,):
            yield (letters, tags + 1), upper, lower

    def accepts(self, position: tuple[int, int]) -> bool:
        return position == (len(self._wanted.lemma), len(self._wanted.tags))
