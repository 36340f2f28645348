"""How a run of tests went, for people and for CI."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import UTC, datetime

import attrs

from morphc.workbench.testing.case import Outcome as Outcome
from morphc.workbench.testing.case import by_file, printable
from morphc.workbench.testing.scores import Scores, worst_first

_MOST_SCORED_FAILURES = 40  # shown one by one; the scores sum up the rest


@attrs.frozen
class TestRun:
    """The outcomes of running some test files.

    `str()` gives what the command prints: each failure, and then a summary.
    """

    __test__ = False  # for pytest, which collects by name

    outcomes: tuple[Outcome, ...]
    scores: Scores | None = attrs.field(default=None, eq=False)  # of the UniMorph files
    _began: datetime = attrs.field(factory=lambda: datetime.now(UTC), eq=False)

    @property
    def failures(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if not outcome.passed]

    @property
    def passed(self) -> bool:
        return not self.failures

    def junit(self) -> str:
        """JUnit XML, with a suite for each file and a class for each section."""
        from morphc.workbench.testing.junit import junit_xml

        return junit_xml(self.outcomes, self._began)

    def __str__(self) -> str:
        lines = [*self._failure_lines(), ""] if self.failures else []
        lines += self.scores.lines() if self.scores else ()
        files = by_file(self.outcomes)
        if len(files) > 1:
            lines += [f"{path}: {_summary(outcomes)}" for path, outcomes in files]
        return printable("\n".join([*lines, _summary(self.outcomes)]))

    def _failure_lines(self) -> list[str]:
        """Of a UniMorph file, where the section is the cell, those of the worst cells."""
        cells = worst_first(self.scores.by_cell) if self.scores else []
        rank = {cell: number for number, cell in enumerate(cells)}
        lines = [str(outcome) for outcome in self.failures if not outcome.is_scored]
        scored = sorted((o for o in self.failures if o.is_scored), key=lambda o: rank[o.section])
        lines += map(str, scored[:_MOST_SCORED_FAILURES])
        more = len(scored) - _MOST_SCORED_FAILURES
        if more > 0:
            lines.append(f"and {more:,} more failures, which --junit lists")
        return lines


def _summary(outcomes: Sequence[Outcome]) -> str:
    passed = sum(outcome.passed for outcome in outcomes)
    return f"{passed:,} passed, {len(outcomes) - passed:,} failed"
