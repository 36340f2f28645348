"""How the tests went, for people and for CI."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Sequence

import attrs

from morphc.runtime.text.strings import first_few

_SHOWN = 10  # results of one kind in one test
_NOT_IN_XML = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@attrs.frozen
class Outcome:
    """One analysis generated, or one word analysed."""

    path: str
    line: int
    section: str
    direction: str  # "generate" or "analyze"
    input: str
    missing: tuple[str, ...] = ()
    extra: tuple[str, ...] = ()  # of a word, these are its other analyses, and no failure
    forbidden: tuple[str, ...] = ()  # marked with `~`, yet given

    @property
    def passed(self) -> bool:
        return not (self.missing or self.forbidden or (self.extra and self.direction == "generate"))

    @property
    def faults(self) -> list[str]:
        """A line for each kind of fault."""
        others = "extra" if self.direction == "generate" else "instead"
        extra = self.extra if others == "extra" or self.missing else ()
        kinds = (("missing", self.missing), (others, extra), ("forbidden", self.forbidden))
        return [f"{kind}: {first_few(texts, _SHOWN)}" for kind, texts in kinds if texts]

    def __str__(self) -> str:
        heading = f"{self.path}:{self.line}: {self.direction} {self.input}"
        return _printable("\n    ".join([heading, *self.faults]))


@attrs.frozen
class TestRun:
    """`str()` gives what the command prints: each failure, and then a summary."""

    __test__ = False  # for pytest, which collects by name

    outcomes: tuple[Outcome, ...]

    @property
    def failures(self) -> list[Outcome]:
        return [outcome for outcome in self.outcomes if not outcome.passed]

    @property
    def passed(self) -> bool:
        return not self.failures

    def junit(self) -> str:
        """JUnit XML, with a suite for each file and a class for each section."""
        from xml.etree import ElementTree as xml

        root = xml.Element("testsuites", _counts("morphc", self.outcomes))
        for path, outcomes in self._by_file():
            suite = xml.SubElement(root, "testsuite", _counts(path, outcomes))
            for outcome in outcomes:
                case = xml.SubElement(
                    suite,
                    "testcase",
                    classname=outcome.section or path,
                    name=f"{outcome.direction} {outcome.input}",
                    file=path,
                    line=str(outcome.line),
                )
                if not outcome.passed:
                    failure = xml.SubElement(case, "failure", message="; ".join(outcome.faults))
                    failure.text = str(outcome)
        xml.indent(root)
        body = _printable(xml.tostring(root, "unicode"))
        return f'<?xml version="1.0" encoding="utf-8"?>\n{body}\n'

    def __str__(self) -> str:
        lines = [*map(str, self.failures), ""] if self.failures else []
        files = self._by_file()
        if len(files) > 1:
            lines += [_printable(f"{path}: {_summary(outcomes)}") for path, outcomes in files]
        return "\n".join([*lines, _summary(self.outcomes)])

    def _by_file(self) -> list[tuple[str, list[Outcome]]]:
        groups = itertools.groupby(self.outcomes, lambda outcome: outcome.path)
        return [(path, list(outcomes)) for path, outcomes in groups]


def _failed(outcomes: Iterable[Outcome]) -> int:
    return sum(not outcome.passed for outcome in outcomes)


def _summary(outcomes: Sequence[Outcome]) -> str:
    failed = _failed(outcomes)
    return f"{len(outcomes) - failed:,} passed, {failed:,} failed"


def _counts(name: str, outcomes: Sequence[Outcome]) -> dict[str, str]:
    failures = str(_failed(outcomes))
    return {"name": name, "tests": str(len(outcomes)), "failures": failures, "errors": "0"}


def _printable(text: str) -> str:
    """Without what XML cannot hold, or a terminal would act on."""
    return _NOT_IN_XML.sub("\ufffd", text)
