"""The names in an xfst or foma script."""

from __future__ import annotations

import os
from collections.abc import Iterable

from morphc.compiler.regex.scope import Dialect
from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import CALL, FILE, Regex
from morphc.grammar.regex.parser import unescape
from morphc.grammar.source import SourceFile
from morphc.grammar.xfst.commands import READS_A_FILE
from morphc.grammar.xfst.parser import Command, read_commands
from morphc.workbench.editor.syntax.index import FileIndex, FileLink, Mention, Reading, faults_of

_LANGUAGES = {"source": "xfst", "read lexc": "lexc"}


class XfstIndex(FileIndex):
    """The index of a script."""

    language = "xfst"

    def __init__(self, source: SourceFile, reading: Reading) -> None:
        super().__init__(source, reading)
        self.is_project = False  # it reads a lexicon, a word list or a compiled network
        report = Report()
        as_foma = reading.dialect.as_foma
        may_run_on = reading.dialect.runs_on(reading.is_project)
        for command in read_commands(source, report, as_foma, may_run_on):
            self._add(command)
            if command.body:
                self._add_regex(command.body, command.parameters)
        self._mentions = sorted([*self._mentions, *self.definitions])
        self.faults = faults_of(report)

    def _add(self, command: Command) -> None:
        verb, start, end = command.verb, command.span.start, command.span.end
        self.is_project |= command.names_a_binary or (verb in READS_A_FILE and verb != "source")
        if verb == "define":
            name = Mention(start, end, "regex", command.name, defines=True)
            self.definitions.append(name)
            self.extents[name] = command.expression.end if command.expression else end
        elif command.name and (verb in READS_A_FILE or verb == "read regex"):
            self.links.append(FileLink(start, end, command.name, _LANGUAGES.get(verb, "")))
        elif verb in ("push", "undefine", "substitute defined"):
            for word in command.parameters if verb == "undefine" else command.parameters[:1]:
                start = self.source.text.index(word, start) + len(word)
                self._mentions.append(Mention(start - len(word), start, "regex", unescape(word)))

    def _add_regex(self, regex: Regex, parameters: tuple[str, ...]) -> None:
        self._mentions += [m for m in names_in(regex, self.reading) if m.name not in parameters]
        files = [operation for operation in regex.operations if operation.operator == FILE]
        self.links += [FileLink(each.span.start, each.span.end, each.words[1]) for each in files]


def names_in(regex: Regex, reading: Reading) -> list[Mention]:
    """Those that could be a definition's or a function's."""
    found = [
        Mention(name.span.start + name.quoted, name.span.end - name.quoted, "regex", name.text)
        for name in regex.names
        if reading.dialect.may_be_defined(name)
    ]
    calls = [(each.span.start, each.words[0]) for each in regex.operations if each.operator == CALL]
    return sorted(found + [Mention(at, at + len(name), "regex", name) for at, name in calls])


def reading_of(main: str, asked: str | None, scripts: Iterable[FileIndex] = ()) -> Reading:
    """How the files of a script are read, which depends on its name and on all that it sources."""
    is_project = any(isinstance(each, XfstIndex) and each.is_project for each in scripts)
    return Reading(Dialect.of(main, is_project, asked), is_project, os.path.dirname(main))
