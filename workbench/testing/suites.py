"""Finding test files, and reading each in its format."""

import os
from collections.abc import Iterable, Iterator

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX
from morphc.compiler.triples.encoder import tags_of
from morphc.compiler.triples.reader import numbered_triples
from morphc.workbench.testing.expectations import Expectation, Suite, Tagged

YAML_SUFFIXES = (".yaml", ".yml")
TEST_SUFFIXES = (*YAML_SUFFIXES, *(s for s, kind in KIND_OF_SUFFIX.items() if kind == "triples"))


def read_suites(paths: Iterable[str], compilation: Compilation) -> list[Suite]:
    """Read test files, and those within folders. Raises CompileError with every error."""
    suites = []
    for path in dict.fromkeys(file for given in paths for file in _files(given, compilation)):
        errors = compilation.report.error_count
        suite = Suite(path, list(_expectations(path, compilation)))
        if not suite.expectations and compilation.report.error_count == errors:
            compilation.report.warning(None, f"{path} holds no tests")
        suites.append(suite)
    if not compilation.report.error_count and not any(suite.expectations for suite in suites):
        compilation.report.error(None, "there is nothing to test")
    if compilation.options.strict and compilation.report.diagnostics:
        compilation.report.error(None, "with --strict, warnings fail the tests")
    compilation.stop_on_errors()
    return suites


def is_test_path(path: str) -> bool:
    return suffix_of(path) in TEST_SUFFIXES or os.path.isdir(path)


def _files(path: str, compilation: Compilation) -> list[str]:
    if not is_test_path(path):
        known = " ".join(TEST_SUFFIXES)
        compilation.report.error(None, f"{path}: a test file's name must end in one of {known}")
        return []
    if not os.path.isdir(path):
        return [path]
    return sorted(
        os.path.join(folder, name)
        for folder, _, names in os.walk(path)
        for name in names
        # Editors and spreadsheets leave lock files beside the file that is open.
        if suffix_of(name) in TEST_SUFFIXES and not name.startswith((".", "~$"))
    )


def _expectations(path: str, compilation: Compilation) -> Iterator[Expectation]:
    if suffix_of(path) not in YAML_SUFFIXES:
        for line, (word, lemma, cell) in numbered_triples(path, compilation):
            yield Expectation(line, "", Tagged(lemma, tuple(tags_of(cell))), word)
    elif source := compilation.read(path):
        from morphc.workbench.testing.giellalt import read_yaml

        yield from read_yaml(source, compilation.report)
