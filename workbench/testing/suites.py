"""Finding test files, and reading each in its format."""

import os
from collections.abc import Iterable, Iterator

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX
from morphc.compiler.triples.encoder import tags_of
from morphc.compiler.triples.reader import is_unimorph_name, numbered_triples
from morphc.grammar.source import SourceFile
from morphc.workbench.testing.expectations import Expectation, Suite, Tagged

YAML_SUFFIXES = (".yaml", ".yml")
TEST_SUFFIXES = (*YAML_SUFFIXES, *(s for s, kind in KIND_OF_SUFFIX.items() if kind == "triples"))


def read_suites(
    paths: Iterable[str], compilation: Compilation, unimorph: bool = False
) -> list[Suite]:
    """Read test files, and those within folders. Raises CompileError with every error.

    With `unimorph`, all but YAML are UniMorph files, whatever they are called.
    """
    suites = []
    files = [file for given in paths for file in _files(given, compilation, unimorph)]
    for path in dict.fromkeys(files):
        errors = compilation.report.error_count
        is_unimorph = (unimorph or is_unimorph_name(path)) and not _is_yaml(path)
        suite = Suite(path, list(_expectations(path, compilation, is_unimorph)), is_unimorph)
        if not suite.expectations and compilation.report.error_count == errors:
            compilation.report.warning(None, f"{path} holds no tests")
        suites.append(suite)
    if not compilation.report.error_count and not any(suite.expectations for suite in suites):
        compilation.report.error(None, "there is nothing to test")
    if compilation.options.strict and compilation.report.diagnostics:
        compilation.report.error(None, "with --strict, warnings fail the tests")
    compilation.stop_on_errors()
    return suites


def _is_yaml(path: str) -> bool:
    return suffix_of(path) in YAML_SUFFIXES


def _files(path: str, compilation: Compilation, unimorph: bool) -> list[str]:
    if not os.path.isdir(path):
        if unimorph or suffix_of(path) in TEST_SUFFIXES or is_unimorph_name(path):
            return [path]
        message = f"a test file's name must end in one of {' '.join(TEST_SUFFIXES)}"
        compilation.report.error(None, f"{path}: {message}; for a UniMorph file, give --unimorph")
        return []
    return sorted(
        os.path.join(folder, name)
        for folder, _, names in os.walk(path)
        for name in names
        # Editors and spreadsheets leave lock files beside the file that is open.
        if suffix_of(name) in TEST_SUFFIXES and not name.startswith((".", "~$"))
    )


def _expectations(path: str, compilation: Compilation, is_unimorph: bool) -> Iterator[Expectation]:
    if not _is_yaml(path):
        for line, (word, lemma, cell) in numbered_triples(path, compilation, is_unimorph):
            yield Expectation(line, "", Tagged(lemma, tuple(tags_of(cell))), word)
        return
    from morphc.workbench.testing.giellalt import read_yaml

    errors = compilation.report.error_count
    source = SourceFile(path, "".join(compilation.read_blocks(path)))
    if compilation.report.error_count == errors:
        yield from read_yaml(source, compilation.report)
