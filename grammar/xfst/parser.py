"""Parsing an xfst or foma script into commands, by `script.lark`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.parsing import Language, Parser, SyntaxToken, UnexpectedTextError
from morphc.grammar.regex.nodes import Regex
from morphc.grammar.regex.parser import parse_regex, unescape
from morphc.grammar.source import SourceFile, Span
from morphc.grammar.xfst.commands import SPELLINGS, verb_at, verb_terminals
from morphc.runtime.text.strings import did_you_mean

NO_BREAK_SPACES = "\xa0\u2007\u202f"
_XEROX = Language("xfst/script", {}, terminals=verb_terminals())
_FOMA = _XEROX._replace(name="xfst/foma_script", extends="xfst/script")
_PARAMETER = r"""(?a)[^\s|<>%!,.^:";@~\\&?$+*/_(){}\[\]`-]+"""
_ENDED = r"(?a)(?:\s|[!#].*)*+;"
_BINARY = r'%.|"[^"\n]*"|\{[^}\n]+\}|\.#\.|[!#].*|(@(?:bin)?)(?=")'
_TO_A_LATER_LINE = r"(?a)[ \t]*(?:[!#].*)?\n(?:\s|[!#].*)*+"
_SURE_COMMAND = (
    r"(?a)(?:def|define|regex|read|source|echo|load|save|write|print)\b"
    r"|re(?:ge?|a)?[ \t]|[^\s!#=;<>]+[ \t]*=(?!>)"
)
# Abbreviations such as `on` and `net` may as well be the first symbol of an expression.
_ONLY_AN_EXPRESSION = r"[^\n!#]*?(?:[|\[\]{}_]|->|\.o\.)"


@attrs.frozen
class Command:
    """`define`, `regex`, `read regex` of a file, or one of `commands` that has an effect."""

    verb: str
    span: Span  # of the name or path, or else of the verb
    name: str = ""  # what is defined or used, or the path
    parameters: tuple[str, ...] = ()  # of a function; or the words after the verb
    expression: Span | None = None  # none in `define Name;`, which takes it from the stack
    body: Regex | None = None  # the expression, parsed
    faulty: bool = False  # an error in it has been reported
    names_a_binary: bool = False  # its expression has `@"file"`


def read_commands(
    source: SourceFile, report: Report, as_foma: bool, may_run_on: bool = False
) -> Iterator[Command]:
    """With `may_run_on`, an expression with no `;` takes in the next command."""
    for command in _Builder(source, report, may_run_on).read(_FOMA if as_foma else _XEROX):
        if command.expression and not command.faulty:
            body = parse_regex(command.expression, report, as_foma)
            yield attrs.evolve(command, body=body, faulty=body is None)
        else:
            yield command


def cut_commands(source: SourceFile) -> Iterator[Command]:
    """A quick look, which parses no expression and reports nothing."""
    return iter(_Builder(source, Report(), False).read(_XEROX))


class _EndsEarlyError(Exception):
    """The last command has taken in the next, which must be parsed again from this offset."""


class _Builder:
    """Gathers the commands of `script.lark` that have an effect: one method for each rule."""

    def __init__(self, source: SourceFile, report: Report, may_run_on: bool) -> None:
        self._source = source
        self._report = report
        self._may_run_on = may_run_on
        self._commands: list[Command] = []

    def read(self, language: Language) -> list[Command]:
        parser, text, position = Parser(language, self._source, self), self._source.text, 0
        while True:
            try:
                parser.begin(text, position).result()
                return self._commands
            except _EndsEarlyError as early:
                position = early.args[0]
            except UnexpectedTextError as error:
                self._report.error(*parser.describe(error))
                position = text.find("\n", error.position) + 1 or len(text)

    def _span(self, token: SyntaxToken) -> Span:
        """Without the spaces before it."""
        return self._source.span(token.end - len(token.lstrip(" \t")), token.end)

    def _verb(self, token: SyntaxToken) -> Command:
        verb, end = verb_at(self._source.text, token.start) or ("read regex", token.end)
        return Command(verb, self._source.span(token.start, end))

    def _fault(self, command: Command, message: str) -> None:
        self._report.error(command.span, message)
        self._commands.append(attrs.evolve(command, faulty=True))

    def _matches(self, pattern: str, at: int) -> re.Match[str] | None:
        return re.compile(pattern).match(self._source.text, at)

    def odd_space(self, children: list[SyntaxToken]) -> None:
        message = "this no-break space is skipped; inside a command it would be a letter"
        self._report.warning(self._span(children[0]), message)

    def define(self, children: list[Any]) -> None:
        _, name, listed, body = children
        parameters = tuple(part.strip() for part in listed[1:-1].split(",")) if listed else ()
        command = Command("define", self._span(name), unescape(str(name)), parameters)
        are_names = all(re.fullmatch(_PARAMETER, each) for each in parameters)
        if len(set(parameters)) < len(parameters) or not are_names:
            self._report.error(
                self._source.span(listed.start + 1, listed.end - 1),
                "a function's parameters are different names with commas between; "
                "if '(' means optional, put a space first",
            )
        if body and not listed and self._is_command_next(name.end):
            self._commands.append(command)
            raise _EndsEarlyError(name.end)
        self._add_with_body(command, body)

    def _is_command_next(self, position: int) -> bool:
        """`define Name` at a line's end names the top network, unless an expression follows."""
        if not (gap := self._matches(_TO_A_LATER_LINE, position)):
            return False
        if self._matches(_SURE_COMMAND, at := gap.end()):
            return True
        return bool(verb_at(self._source.text, at)) and not self._matches(_ONLY_AN_EXPRESSION, at)

    def assign(self, children: list[Any]) -> None:
        start, name = children[0].start, children[0][:-1].rstrip(" \t")
        span = self._source.span(start, start + len(name))
        self._add_with_body(Command("define", span, name), children[1])

    def regex(self, children: list[Any]) -> None:
        self._add_with_body(Command("regex", self._span(children[0])), children[1])

    def _add_with_body(self, command: Command, body: list[SyntaxToken] | None) -> None:
        if not body:
            if command.verb == "define" and not command.parameters:
                return self._commands.append(command)
            return self._fault(command, "an expression is missing here")
        parts, span = body if self._may_run_on else body[:1], self._source.span
        for part in parts[:-1]:
            message = (
                "a ';' is missing here, so as in foma and HFST the next command is read as symbols"
            )
            self._report.warning(span(part.end, part.end + 1), message)
        expression = span(parts[0].start, end := parts[-1].end)
        if not self._matches(_ENDED, end):
            self._report.error(span(end, end + 1), "a ';' is missing here")
        is_binary = "@" in expression.text and any(re.findall(_BINARY, expression.text))
        self._commands.append(
            attrs.evolve(command, expression=expression, names_a_binary=is_binary)
        )
        if len(parts) < len(body):
            raise _EndsEarlyError(end)
        return None

    def with_path(self, children: list[Any]) -> None:
        verb, path = children
        command = self._verb(verb)
        if path:
            span = self._span(path)
            self._commands.append(Command(command.verb, span, span.text.strip('"')))
        elif verb.terminal != "WRITES":  # which then writes to the screen
            self._fault(command, f"'{command.verb}' needs a name after it")

    def with_words(self, children: list[SyntaxToken]) -> None:
        command, spans = self._verb(children[0]), [self._span(word) for word in children[1:]]
        verb, words = command.verb, tuple(span.text for span in spans)
        if verb.startswith("substitute") and (len(words) < 3 or words[-2] != "for"):
            self._fault(command, f"write '{verb} NEW for OLD'")
        elif verb == "set" and len(words) < 2:
            self._fault(command, "'set' needs a variable and a value")
        elif words:
            self._commands.append(Command(verb, spans[0], unescape(words[0].strip('"')), words))
        elif verb != "name":  # which then shows the name
            self._fault(command, f"'{verb}' needs a name after it")

    def alone(self, children: list[SyntaxToken]) -> None:
        self._commands.append(self._verb(children[0]))

    def apply(self, children: list[Any]) -> None:
        verb, words = children
        is_open = words and words.terminal != "LINE" and not words.rstrip().endswith("\nEND;")
        if is_open and words.strip():
            message = "with no 'END;', all the lines after this are words to apply"
            self._report.warning(self._span(verb), message)

    def no_effect(self, children: list[SyntaxToken]) -> None:
        if children[0].startswith("sy"):
            message = "the command 'system' is not supported: a script never runs a program"
            self._report.error(self._span(children[0]), message)

    def unknown(self, children: list[SyntaxToken]) -> None:
        word, span = children[0], self._span(children[0])
        if word == "define":
            message = "'define' needs a name after it"
        elif not set(word).isdisjoint(NO_BREAK_SPACES):
            message = f"'{word}' is no command: it holds a no-break space, which is a letter"
        else:
            hint = did_you_mean(word, ["define", "regex", *SPELLINGS])
            message = f"the command '{word}' is not supported" + hint
        self._report.error(span, message)
        if word.startswith("read"):  # so that `define Name;` is no second error
            self._commands.append(Command("regex", span, faulty=True))
