"""Running a script's commands, which only settles what each name means. Nothing is built here."""

from __future__ import annotations

import os

import attrs

from morphc.compiler.compilation import Compilation, path_beside
from morphc.compiler.regex.scope import (
    Dialect,
    Function,
    RegexDefinition,
    Scope,
    Signature,
    no_function,
    signature,
)
from morphc.grammar.regex.nodes import CALL, Regex, RegexName
from morphc.grammar.source import SourceFile
from morphc.grammar.xfst.parser import Command, read_commands

DEEPEST_SOURCE = 100
MOST_SOURCES = 10_000  # a few files that each source the next twice would never be done
RESULT = "the script's regex"  # the name of what `regex` gives, which no `define` can have


class Program:
    """A script and the files that it sources."""

    def __init__(self, source: SourceFile, compilation: Compilation) -> None:
        self._compilation = compilation
        self._sourced = 0
        self._files: dict[str, list[Command]] = {}  # each is read once
        self.dialect = Dialect.of(source.path)  # of the files that it sources, too
        self._functions: dict[Signature, Function] = {}
        self._stack: list[RegexDefinition | None] = []  # None for an expression that did not parse
        self.definitions: dict[str, RegexDefinition] = {}
        self.result: RegexDefinition | None = None
        self.regexes: list[Regex] = []
        self.symbols: dict[RegexName, None] = {}  # the names that mean no definition, in order
        self._run(self._parse(source), [os.path.realpath(source.path)])

    def _parse(self, source: SourceFile | None) -> list[Command]:
        if source is None:
            return []
        as_foma = self.dialect is Dialect.FOMA
        commands = list(read_commands(source, self._compilation.report, as_foma))
        self.regexes += [command.body for command in commands if command.body]
        return commands

    def _run(self, commands: list[Command], open_paths: list[str]) -> None:
        for command in commands:
            if command.verb == "source":
                self._source(command, open_paths)
            elif command.verb == "clear":
                self._stack.clear()
            elif command.verb == "regex":
                self.result = self._definition(RESULT, command)
                self._stack.append(self.result)
            else:
                self._define(command)

    def _source(self, command: Command, open_paths: list[str]) -> None:
        path = path_beside(command.span.source, command.name)
        report = self._compilation.report
        self._sourced += 1
        if self._sourced > MOST_SOURCES:
            report.error(command.span, f"'source' is used more than {MOST_SOURCES:,} times")
            self._compilation.stop_on_errors()
        elif "\0" in path:
            report.error(command.span, "this is not the name of a file")
        elif os.path.realpath(path) in open_paths:
            report.error(command.span, f"{command.name} is sourced by itself")
        elif len(open_paths) > DEEPEST_SOURCE:
            report.error(command.span, f"files source each other more than {DEEPEST_SOURCE} deep")
        else:
            if path not in self._files:
                self._files[path] = self._parse(self._compilation.read(path, command.span))
            self._run(self._files[path], [*open_paths, os.path.realpath(path)])

    def _define(self, command: Command) -> None:
        if command.parameters:
            if command.body:
                function = Function(command.parameters, command.body)
                self._functions[command.name, len(command.parameters)] = function
        elif command.body or command.faulty:
            if definition := self._definition(command.name, command):
                self.definitions[command.name] = definition
        elif not self._stack:
            message = f"'{command.name}' has no expression, and no earlier 'regex' is left to name"
            self._compilation.report.error(command.span, message)
        elif top := self._stack.pop():
            self.definitions[command.name] = attrs.evolve(top, name=command.name, span=command.span)

    def _definition(self, name: str, command: Command) -> RegexDefinition | None:
        if command.body is None:
            return None
        functions = self._functions_for(command.body)
        names: dict[str, RegexDefinition] = {}
        for part in (Function((), command.body), *functions.values()):
            for node in part.body.names:
                is_parameter = node.text in part.parameters
                is_known = is_parameter or node.text in self.definitions
                if not (is_known and self.dialect.may_be_defined(node)):
                    self.symbols[node] = None
                elif not is_parameter:
                    names[node.text] = self.definitions[node.text]
        scope = Scope(self.dialect, names, functions)
        return RegexDefinition(name, command.span, command.body.root, scope)

    def _functions_for(self, body: Regex) -> dict[Signature, Function]:
        """The functions that an expression comes to call, as they are defined now."""
        found: dict[Signature, Function] = {}
        todo = [body]
        while todo:
            for call in (each for each in todo.pop().operations if each.operator == CALL):
                wanted = signature(call)
                if wanted not in self._functions:
                    self._compilation.report.error(call.span, no_function(call, self._functions))
                elif wanted not in found:
                    found[wanted] = self._functions[wanted]
                    todo.append(found[wanted].body)
        return found
