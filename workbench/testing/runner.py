"""Running tests in both directions."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Iterator, Sequence

from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.triples.encoder import tags_of
from morphc.runtime import Morphology, Result
from morphc.runtime.errors import warn
from morphc.runtime.morphology import file_of
from morphc.runtime.search.exact import find_all
from morphc.runtime.search.readers import Reader
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import COMPOUND
from morphc.workbench.testing.case import Outcome
from morphc.workbench.testing.expectations import Analysis, Expectation, Suite, Tagged
from morphc.workbench.testing.outcomes import TestRun
from morphc.workbench.testing.scores import Scores
from morphc.workbench.testing.suites import read_suites


def run_tests(
    morphology: Morphology,
    *tests: str | os.PathLike[str],
    encoding: str | None = None,
    columns: str | Sequence[str] | None = None,
    unimorph: bool = False,
) -> TestRun:
    """Run files of GiellaLT YAML, of triples or of UniMorph, or folders of them.

    Raises CompileError if one cannot be read.
    """
    compilation = Compilation(Options(encoding=encoding, columns=columns))
    suites = read_suites([os.fspath(path) for path in tests], compilation, unimorph)
    for diagnostic in compilation.report.diagnostics:
        warn(str(diagnostic))
    return run_suites(morphology, suites)


def run_suites(morphology: Morphology, suites: Iterable[Suite]) -> TestRun:
    outcomes: list[Outcome] = []
    scores = Scores()
    for suite in suites:
        run = _Run(morphology, suite, scores)
        outcomes += sorted(run.outcomes(), key=lambda outcome: outcome.line)
    known = {part for tag in file_of(morphology).alphabet.tags if tag for part in tags_of(tag)}
    listed = dict.fromkeys(tag for cell in scores.by_cell for tag in tags_of(cell))
    scores.unknown_tags = [tag for tag in listed if tag not in known and tag != "#"]
    return TestRun(tuple(outcomes), scores if scores.by_cell else None)


class _Run:
    """The running of test files against one morphology.

    All that one file says of an analysis, or of a word, is one test.
    """

    def __init__(self, morphology: Morphology, suite: Suite, scores: Scores) -> None:
        self._morphology = morphology
        self._suite = suite
        self._scores = scores
        self._orders: dict[tuple[str, ...], tuple[str, ...]] = {}  # tags, sorted and as first met
        self._as_listed: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._of_analysis: dict[Analysis, list[Expectation]] = {}
        self._of_word: dict[str, list[Expectation]] = {}
        for expectation in suite.expectations:
            if suite.is_unimorph and isinstance(expectation.analysis, Tagged):
                tagged = self._tagged(expectation.analysis)
                section = scores.cell_of(tagged.tags)
                expectation = expectation._replace(analysis=tagged, section=section)
            self._of_analysis.setdefault(expectation.analysis, []).append(expectation)
            if expectation.word is not None:
                self._of_word.setdefault(expectation.word, []).append(expectation)
        self._clock = time.perf_counter()

    def outcomes(self) -> Iterator[Outcome]:
        if self._suite.runs("generate"):
            yield from map(self._generate, self._of_analysis)
        if self._suite.runs("analyze"):
            yield from map(self._analyze, self._of_word)

    def _generate(self, analysis: Analysis) -> Outcome:
        expectations = self._of_analysis[analysis]
        listed = [(e.word, e.forbidden) for e in expectations if e.word is not None]
        found = [result.word for result in self._forms(analysis)]
        if self._suite.is_unimorph and isinstance(analysis, Tagged):
            self._scores.add(analysis, [*dict(listed)], [*dict.fromkeys(found)])
        if all(expectation.forbidden for expectation in expectations):
            # To say only what is wrong is not to say that nothing is right.
            found = [word for word in found if (word, True) in listed]
        return self._outcome(expectations[0], "generate", str(analysis), listed, found)

    def _analyze(self, word: str) -> Outcome:
        expectations = self._of_word[word]
        is_text = isinstance(expectations[0].analysis, str)
        results = self._morphology.analyze(word)
        found = [result.analysis if is_text else str(self._tagged(result)) for result in results]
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
        began, self._clock = self._clock, time.perf_counter()
        return Outcome(
            self._suite.path,
            first.line,
            first.section,
            direction,
            asked,
            missing=tuple(text for text in wanted if text not in given),
            extra=tuple(text for text in given if text not in wanted and text not in banned),
            forbidden=tuple(text for text in given if text in banned),
            is_scored=self._suite.is_unimorph,
            seconds=self._clock - began,
        )

    def _forms(self, analysis: Analysis) -> list[Result]:
        morphology = self._morphology
        if isinstance(analysis, str):
            # `generate` would also take `fox[Plu]` as a request for part of a paradigm.
            return [r for r in morphology.generate(analysis) if r.analysis == analysis]
        # A word that has this analysis shows how it is spelt, which spares the slower search.
        for expectation in self._of_analysis[analysis]:
            for result in morphology.analyze(expectation.word or ""):
                if self._tagged(result) == analysis:
                    return self._forms(result.analysis)
        file = file_of(morphology)
        reader = _TaggedReader(file.alphabet, analysis, any_order=self._suite.is_unimorph)
        return find_all(file, reader, str(analysis))

    def _tagged(self, analysis: Result | Tagged) -> Tagged:
        """With its tags as a triple would give them back, where a `;` in a gloss parts two."""
        tags = self._as_listed.get(analysis.tags)
        if tags is None:
            tags = tuple(tags_of(";".join(analysis.tags)))
            if self._suite.is_unimorph:
                tags = self._orders.setdefault(tuple(sorted(tags)), tags)
            self._as_listed[analysis.tags] = tags
        return Tagged(analysis.lemma, tags)


_Position = tuple[int, tuple[str, ...]]  # the letters read, and the tags still to come


class _TaggedReader(Reader):
    """Accepts the paths with a lemma and tags."""

    obeys_lower_flags = False

    def __init__(self, alphabet: Alphabet, wanted: Tagged, any_order: bool) -> None:
        self.start = (0, wanted.tags)
        self._alphabet = alphabet
        self._lemma = wanted.lemma
        self._any_order = any_order

    def steps(
        self, position: _Position, upper: int, lower: int
    ) -> Iterable[tuple[_Position, int, int]]:
        letters, tags = position
        text = self._alphabet.texts[upper]
        tag = "#" if upper == COMPOUND else self._alphabet.tags[upper]
        if tag is None:
            if self._lemma.startswith(text, letters):
                yield (letters + len(text), tags), upper, lower
            return
        for part in tags_of(tag):
            if part not in (tags if self._any_order else tags[:1]):
                return
            at = tags.index(part)
            tags = tags[:at] + tags[at + 1 :]
        yield (letters, tags), upper, lower

    def accepts(self, position: _Position) -> bool:
        return position == (len(self._lemma), ())
