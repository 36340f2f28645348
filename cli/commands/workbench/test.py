"""morphc test verbs.morph verbs.yaml irregular.tsv
morphc test nouns.lexc rules.twol tests/ --junit results.xml
morphc test german.morph unimorph/deu"""

from __future__ import annotations

import argparse

from morphc.cli.sources import add_source, compiling, open_source
from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX
from morphc.runtime.store.atomic_write import write_atomically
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


def run(arguments: argparse.Namespace) -> int:
    if arguments.junit and suffix_of(arguments.junit) in (*KIND_OF_SUFFIX, *TEST_SUFFIXES):
        arguments.refuse(f"--junit would overwrite {arguments.junit}; name an .xml file")
    # The tests are read first, so that a slip in one is not reported only after a long compile.
    with compiling(arguments) as compilation:
        suites = read_suites(arguments.tests, compilation, arguments.unimorph)
    results = run_suites(open_source(arguments), suites)
    if arguments.junit:
        write_atomically(arguments.junit, results.junit().encode())
    print(results)
    return 0 if results.passed else 1
