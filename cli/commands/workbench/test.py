"""morphc test verbs.morph verbs.yaml irregular.tsv
morphc test nouns.lexc rules.twol tests/ --junit results.xml
morphc test german.morph unimorph/deu"""

from __future__ import annotations

import argparse

from morphc.cli.sources import add_source, compiling, open_source, source_paths
from morphc.cli.watching import WordChanges, add_watch, keep_running
from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX
from morphc.runtime import Morphology
from morphc.runtime.store.atomic_write import write_atomically
from morphc.workbench.testing.outcomes import TestRun
from morphc.workbench.testing.runner import run_suites
from morphc.workbench.testing.suites import TEST_SUFFIXES, read_suites


def describe(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument(
        "tests", metavar="TESTS", nargs="+", help="GiellaLT YAML, triples, UniMorph, or folders"
    )
    parser.add_argument(
        "--unimorph", action="store_true", help="score triples as UniMorph, whatever their names"
    )
    parser.add_argument("--junit", metavar="FILE", help="also write the results as JUnit XML")
    add_watch(parser, "test again, and say which words and tests changed")


def run(arguments: argparse.Namespace) -> int:
    if arguments.junit and suffix_of(arguments.junit) in (*KIND_OF_SUFFIX, *TEST_SUFFIXES):
        arguments.refuse(f"--junit would overwrite {arguments.junit}; name an .xml file")
    if arguments.watch:
        _watch(arguments)
    results = _test(arguments)[1]
    print(results)
    return 0 if results.passed else 1


def _test(arguments: argparse.Namespace) -> tuple[Morphology, TestRun]:
    # The tests are read first, so that a slip in one is not reported only after a long compile.
    with compiling(arguments) as compilation:
        suites = read_suites(arguments.tests, compilation, arguments.unimorph)
    morphology = open_source(arguments)
    results = run_suites(morphology, suites)
    if arguments.junit:
        write_atomically(arguments.junit, results.junit().encode())
    return morphology, results


def _watch(arguments: argparse.Namespace) -> None:
    from morphc.workbench.watching.changes import changed_tests

    words = WordChanges()
    last: TestRun | None = None

    def test_again() -> None:
        nonlocal last
        morphology, results = _test(arguments)
        words.show(morphology)
        print(*changed_tests(last, results) if last else [results], sep="\n")
        last = results

    keep_running(arguments, [*source_paths(arguments), *arguments.tests], test_again)
