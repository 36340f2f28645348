"""JUnit XML, as `junit-10.xsd` has it: the schema that Jenkins checks, and pytest follows."""

from __future__ import annotations

import platform
from collections.abc import Sequence
from datetime import datetime
from xml.etree import ElementTree as xml

from morphc.workbench.testing.case import Outcome, by_file, printable


def junit_xml(outcomes: Sequence[Outcome], began: datetime) -> str:
    """A suite for each file, and a class for each section."""
    root = xml.Element("testsuites", _totals("morphc", outcomes))
    for number, (path, of_file) in enumerate(by_file(outcomes)):
        suite = xml.SubElement(
            root,
            "testsuite",
            _totals(path, of_file),
            skipped="0",
            timestamp=began.strftime("%Y-%m-%dT%H:%M:%S"),
            hostname=platform.node() or "localhost",
            id=str(number),
            package="morphc",
            file=path,
        )
        for outcome in of_file:
            case = xml.SubElement(
                suite,
                "testcase",
                classname=outcome.section or path,
                name=f"{outcome.direction} {outcome.input}",
                time=f"{outcome.seconds:.3f}",
            )
            if not outcome.passed:
                message = "; ".join(outcome.faults)
                kind = message.partition(":")[0]
                xml.SubElement(case, "failure", message=message, type=kind).text = str(outcome)
    xml.indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{printable(xml.tostring(root, "unicode"))}\n'


def _totals(name: str, outcomes: Sequence[Outcome]) -> dict[str, str]:
    return {
        "name": name,
        "tests": str(len(outcomes)),
        "failures": str(sum(not outcome.passed for outcome in outcomes)),
        "errors": "0",
        "time": f"{sum(outcome.seconds for outcome in outcomes):.3f}",
    }
