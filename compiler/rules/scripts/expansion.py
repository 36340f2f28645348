"""A script's commands in the order in which they run, with each `source` replaced by its file's."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cache

import attrs

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.formats.source_kinds import KINDS
from morphc.compiler.regex.scope import Dialect
from morphc.compiler.regex.word_list import find_file
from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.parser import parse_regex
from morphc.grammar.source import SourceFile
from morphc.grammar.xfst.commands import READS_A_FILE
from morphc.grammar.xfst.parser import Command, cut_commands, read_commands

_BARE = (".regex", ".spellrelax")
DEEPEST_SOURCE = 100
MOST_SOURCES = 10_000  # a few files that each source the next twice would never be done


@attrs.frozen
class Script:
    """A script with the files that it sources, as one list of commands."""

    source: SourceFile
    commands: list[Command]
    dialect: Dialect  # of the files that it sources, too
    is_project: bool  # it reads its own lexicon, or a compiled network


def read_script(source: SourceFile, compilation: Compilation) -> Script:
    """What a script reads settles its dialect, so its commands are first looked over unparsed."""
    if suffix_of(source.path) in _BARE and not _has_commands(source):
        return _bare_expression(source, compilation)
    texts: dict[str, SourceFile | None] = {}
    overview = _Expander(source, compilation, Report(), texts, cut_commands)
    is_project = any(
        command.names_a_binary or command.verb in READS_A_FILE for command in overview.commands()
    )
    dialect = Dialect.of(source.path, is_project, compilation.options.dialect)
    as_foma, report = dialect.as_foma, compilation.report

    def parse(file: SourceFile) -> Iterable[Command]:
        return read_commands(file, report, as_foma, dialect.runs_on(is_project))

    reported = len(report.diagnostics)
    commands = list(_Expander(source, compilation, report, texts, parse).commands())
    if dialect is Dialect.LIKELY_FOMA and len(report.diagnostics) > reported:
        report.warning(None, f"{source.path} is read as foma reads it{dialect.advice}")
    return Script(source, commands, dialect, is_project)


def _has_commands(source: SourceFile) -> bool:
    begins = KINDS["xfst"].begins
    return bool(begins and begins(source.text))


def _bare_expression(source: SourceFile, compilation: Compilation) -> Script:
    """A file of one expression, as `hfst-regexp2fst -S` reads it."""
    dialect = Dialect(compilation.options.dialect or "hfst")
    whole = source.span(0, len(source.text))
    body = parse_regex(whole, compilation.report, dialect.as_foma)
    span = body.root.span if body else whole
    command = Command("regex", span, expression=whole, body=body, faulty=body is None)
    return Script(source, [command], dialect, is_project=False)


class _Expander:
    """Follows `source` commands, within the limits on their depth and number."""

    def __init__(
        self,
        main: SourceFile,
        compilation: Compilation,
        report: Report,
        texts: dict[str, SourceFile | None],
        parse: Callable[[SourceFile], Iterable[Command]],
    ) -> None:
        self._main = main
        self._compilation = compilation
        self._report = report
        self._texts = texts
        self._parse = cache(lambda source: list(parse(source)))
        self._sourced = 0

    def commands(self) -> Iterator[Command]:
        for command in self._of(self._main, [os.path.realpath(self._main.path)]):
            if command.verb == "quit" or self._sourced > MOST_SOURCES:
                return
            yield command

    def _of(self, source: SourceFile, open_paths: list[str]) -> Iterator[Command]:
        for command in self._parse(source):
            if command.verb != "source":
                yield command
            elif self._sourced <= MOST_SOURCES and (file := self._open(command, open_paths)):
                yield from self._of(file, [*open_paths, os.path.realpath(file.path)])

    def _open(self, command: Command, open_paths: list[str]) -> SourceFile | None:
        path, error = find_file(command.name, command.span, self._main), self._report.error
        self._sourced += 1
        if command.faulty:
            return None
        if self._sourced > MOST_SOURCES:
            error(command.span, f"'source' is used more than {MOST_SOURCES:,} times")
        elif "\0" in path:
            error(command.span, "this is not the name of a file")
        elif os.path.realpath(path) in open_paths:
            error(command.span, f"{command.name} is sourced by itself")
        elif len(open_paths) > DEEPEST_SOURCE:
            error(command.span, f"files source each other more than {DEEPEST_SOURCE} deep")
        else:
            if path not in self._texts:
                self._texts[path] = self._compilation.read(path, command.span)
            return self._texts[path]
        return None
