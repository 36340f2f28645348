"""The names in an xfst or foma script."""

from __future__ import annotations

from morphc.compiler.regex.scope import Dialect
from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import CALL, FILE, Regex
from morphc.grammar.source import SourceFile
from morphc.grammar.xfst.parser import read_commands
from morphc.workbench.editor.syntax.index import FileIndex, FileLink, Mention, faults_of


class XfstIndex(FileIndex):
    language = "xfst"

    def __init__(self, source: SourceFile) -> None:
        super().__init__(source)
        report = Report()
        self._dialect = Dialect.of(source.path)
        for command in read_commands(source, report, self._dialect is Dialect.FOMA):
            span = command.span
            if command.verb == "define":
                name = Mention(span.start, span.end, "regex", command.name, defines=True)
                self.definitions.append(name)
                self.extents[name] = command.body.root.span.end if command.body else span.end
            elif command.verb == "source":
                self.links.append(FileLink(span.start, span.end, command.name, "xfst"))
            if command.body:
                self._add(command.body, command.parameters)
        self._mentions = sorted([*self._mentions, *self.definitions])
        self.faults = faults_of(report)

    def _add(self, regex: Regex, parameters: tuple[str, ...]) -> None:
        for name in regex.names:
            if name.text not in parameters and self._dialect.may_be_defined(name):
                start, end = name.span.start + name.quoted, name.span.end - name.quoted
                self._mentions.append(Mention(start, end, "regex", name.text))
        for operation in regex.operations:
            start, end = operation.span.start, operation.span.end
            if operation.operator == CALL:
                called = operation.words[0]
                self._mentions.append(Mention(start, start + len(called), "regex", called))
            elif operation.operator == FILE:
                self.links.append(FileLink(start, end, operation.words[1]))
