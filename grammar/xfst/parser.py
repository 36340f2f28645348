"""Cutting an xfst or foma script into commands. Their expressions are in `regex.lark`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import Regex
from morphc.grammar.regex.parser import RegexParser, unescape
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.text.strings import did_you_mean

NO_BREAK_SPACES = "\xa0\u2007\u202f"
_KNOWN = ("define", "regex", "source", "echo", "print", "clear", "set", "save")
_FLAGS = re.ASCII | re.MULTILINE | re.VERBOSE
_BETWEEN_COMMANDS = re.compile(rf"(?: [\s;] | [!#].* | (?P<odd>[{NO_BREAK_SPACES}]) )*", _FLAGS)
_COMMAND = re.compile(
    r"""
      def(?:ine)? \s+ (?P<name> (?:%.|[^\s<>()\[\]{}!;:"])+ ) (?: \( (?P<parameters>[^()]*) \) )?
    | (?P<regex> (?:read[ \t]+)? regex\b )
    | source [ \t]+ (?P<path> "[^"\n]+" | [^\s;!]+ (?: [ \t]+ [^\s;!#]+ )* )
    | (?P<clear> clear ) (?![^\s;]) [^;!#\n]*
    | (?: print | set | save ) (?![^\s;]) [^;!#\n]*
    | echo\b .*
    """,
    _FLAGS,
)
_OTHER_COMMAND = re.compile(r"( (?:read|load|write|apply)[ \t]+[a-z-]+ | [^\s;]+ ) .*", _FLAGS)
# `define Name` at the end of a line takes the last `regex`, unless an expression follows instead.
_COMMAND_ON_A_LATER_LINE = re.compile(
    r"""
    [ \t]* (?: [!#].* )? \n (?: \s | [!#].* )*+
    (?: def | define | regex | source | echo | print | clear | set | save | read | load | write
      | push | pop | apply | test | eliminate | substitute | undefine | system | quit | exit )
    (?![^\s;])
    """,
    _FLAGS,
)
# An expression runs to its `;`. A line that can only be a command shows that the `;` is missing.
_PIECE = re.compile(
    r"""
      (?P<end> ; | \Z | (?= \n[ \t]* (?: (?:def|define|regex|read[ \t]+(?:regex|lexc)|echo)\s
                                       | (?:save|clear|print)[ \t]+(?:stack|net|size|words)\b
                                       | source[ \t]+\S+\.\w\w+[ \t]*$
                                       | set[ \t]+\S+[ \t]+(?i:on|off)\b ) ) )
    | (?P<blank> [ \t]+ | \s | [!#].* )
    | \.\#\. | "\\"" | "{3} | "[^"\n]*" | \{[^}\n]+\}
    | (?: %. | [^\s|<>%!,.^:";@~\\&?$+*/_(){}\[\]`-] )++ | .
    """,
    _FLAGS,
)


@attrs.frozen
class Command:
    """`define`, `regex`, `source` or `clear`: the commands that have any effect."""

    verb: str
    span: Span  # of the name or path, or else of the verb
    name: str = ""  # what is defined, or the path
    parameters: tuple[str, ...] = ()
    body: Regex | None = None  # none in `define Name;`, which takes it from the stack
    faulty: bool = False  # an error in it has been reported


def read_commands(source: SourceFile, report: Report, as_foma: bool) -> Iterator[Command]:
    return _Reader(source, report, as_foma).commands()


class _Reader:
    def __init__(self, source: SourceFile, report: Report, as_foma: bool) -> None:
        self._source = source
        self._report = report
        self._as_foma = as_foma
        self._position = 0

    @cached_property
    def _parser(self) -> RegexParser:
        return RegexParser(self._source, self._as_foma)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self._source.text, self._position)
        if match:
            self._position = match.end()
        return match

    def commands(self) -> Iterator[Command]:
        while self._find_command():
            match = self._take(_COMMAND)
            if match is None:
                yield from self._refuse()
            elif match["name"]:
                yield self._define(match)
            elif match["regex"]:
                yield self._with_body(Command("regex", self._source.span(*match.span())))
            elif match["path"]:
                span = self._source.span(*match.span("path"))
                yield Command("source", span, match["path"].strip('"'))
            elif match["clear"]:
                yield Command("clear", self._source.span(*match.span()))

    def _find_command(self) -> bool:
        match = self._take(_BETWEEN_COMMANDS)
        if match and match["odd"]:  # a letter could mean nothing here
            message = "this no-break space is skipped; inside a command it would be a letter"
            self._report.warning(self._source.span(*match.span("odd")), message)
        return self._position < len(self._source.text)

    def _refuse(self) -> Iterator[Command]:
        match = self._take(_OTHER_COMMAND)
        assert match
        word = match[1]
        if word in ("define", "source"):
            message = f"'{word}' needs a name after it"
        elif not set(word).isdisjoint(NO_BREAK_SPACES):
            message = f"'{word}' is no command: it holds a no-break space, which is a letter"
        elif word == "read lexc":
            message = (
                "'read lexc' is not supported; name the lexc file before the rule file instead, "
                "and leave the lexicon out of the 'regex'"
            )
        else:
            hint = did_you_mean(word, _KNOWN) or f"; a rule file may hold {', '.join(_KNOWN)}"
            message = f"the command '{word}' is not supported{hint}"
        span = self._source.span(*match.span(1))
        self._report.error(span, message)
        if word.startswith(("read", "load", "push")):  # so a `define Name;` next is no second error
            yield Command("regex", span, faulty=True)

    def _define(self, match: re.Match[str]) -> Command:
        span = self._source.span(*match.span("name"))
        name, listed = unescape(match["name"]), match["parameters"]
        if listed is None and _COMMAND_ON_A_LATER_LINE.match(self._source.text, self._position):
            return Command("define", span, name)
        parameters = () if listed is None else tuple(part.strip() for part in listed.split(","))
        command = self._with_body(Command("define", span, name, parameters))
        if len(set(parameters)) < len(parameters) or not all(map(str.isalnum, parameters)):
            self._report.error(
                self._source.span(*match.span("parameters")),
                "a function's parameters are different names with commas between; "
                "if '(' means optional, put a space first",
            )
        return command

    def _with_body(self, command: Command) -> Command:
        start = end = self._position
        while (piece := self._take(_PIECE)) and piece["end"] is None:
            if piece["blank"] is None:
                end = piece.end()
        if end == start and command.verb == "define" and not command.parameters:
            return command
        if end == start:
            self._report.error(command.span, "an expression is missing here")
            return attrs.evolve(command, faulty=True)
        body = self._parser.parse(self._source.span(start, end), self._report)
        if body and not (piece and piece["end"]):
            self._report.error(self._source.span(end, end + 1), "a ';' is missing here")
        return attrs.evolve(command, body=body, faulty=body is None)
