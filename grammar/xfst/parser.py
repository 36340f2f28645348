"""Cutting an xfst or foma script into commands. Their expressions are in `regex.lark`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import Regex
from morphc.grammar.regex.parser import parse_regex, unescape
from morphc.grammar.source import SourceFile, Span
from morphc.grammar.xfst import commands
from morphc.grammar.xfst.commands import READS_A_FILE, verb_at
from morphc.runtime.text.strings import did_you_mean

NO_BREAK_SPACES = "\xa0\u2007\u202f"
_FLAGS = re.ASCII | re.MULTILINE | re.VERBOSE
_BETWEEN_COMMANDS = re.compile(rf"(?: [\s;] | [!#].* | (?P<odd>[{NO_BREAK_SPACES}]) )*", _FLAGS)
_NAME = r"""(?P<name> (?:%.|[^\s<>()\[\]{}!;:"])+ )"""
_DEFINE = re.compile(
    rf"(?: def(?:ine)? \s+ | de(?:fin?)? [ \t]+ ) {_NAME} (?: \( (?P<parameters>[^()]*) \) )?",
    _FLAGS,
)
_ASSIGNMENT = re.compile(r"(?!regex\b) (?P<name> [^\s!#=;<>]+ ) [ \t]* = (?!>)", _FLAGS)
_REGEX = re.compile(r"(?:re(?:ad?)?[ \t]+)? (?: regex\b | re(?:ge?)? (?=[ \t]) )", _FLAGS)
_PATH = re.compile(
    r"""[ \t]* [<>]{0,2} [ \t]* (?P<path> "[^"\n]+" | [^\s;!]+ (?: [ \t]+ [^\s;!#]+ )* )?""", _FLAGS
)
_REDIRECTION = re.compile(r"[ \t\d]* (?=>)", _FLAGS)
_FROM_A_FILE = re.compile(r"[ \t]* (?=<)", _FLAGS)
_WORD = re.compile(r"""[ \t]+ (?P<word> "[^"\n]+" | (?![!#]) (?:%.|[^\s;])+ )""", _FLAGS)
_TO_A_COMMENT = re.compile(r"[^;!#\n]*")
_REST_OF_LINE = re.compile(r".*")
_WORDS_TO_APPLY = re.compile(r"(?s:.*?) (?P<end> ^END;[ \t]*$ | \Z )", _FLAGS)
_OTHER_COMMAND = re.compile(r"( (?:read|write|apply)[ \t]+[a-z-]+ | [^\s;]+ ) .*", _FLAGS)
_TO_A_LATER_LINE = re.compile(r"[ \t]* (?: [!#].* )? \n (?: \s | [!#].* )*+", _FLAGS)
# Abbreviations such as `on` and `net` may as well be the first symbol of an expression.
_ONLY_AN_EXPRESSION = re.compile(r"[^\n!#]*? (?: [|\[\]{}_] | -> | \.o\. )", _FLAGS)
_SURE_COMMAND = re.compile(r"(?:def|define|regex|read|source|echo|load|save|write|print)\b")
# A line that can only be a command shows that the `;` before it is missing.
_NEXT_COMMAND = r"""
    \n[ \t]* (?: (?:def|define|regex|read[ \t]+(?:regex|lexc)|echo)\s
               | (?:save|clear|print)[ \t]+(?:stack|net|size|words)\b
               | source[ \t]+\S+\.\w\w+[ \t]*$
               | set[ \t]+\S+[ \t]+(?i:on|off)\b )"""
_RESERVED = r"""\s|<>%!,.^:";@~\\&?$+*/_(){}\[\]`-"""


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
    """With `may_run_on`, an expression with no `;` takes in the next command, as in foma."""
    for command in _Cutter(source, report, as_foma, may_run_on).commands():
        if command.expression and not command.faulty:
            body = parse_regex(command.expression, report, as_foma)
            yield attrs.evolve(command, body=body, faulty=body is None)
        else:
            yield command


def cut_commands(source: SourceFile) -> Iterator[Command]:
    """A quick look, which parses no expression and reports nothing."""
    return _Cutter(source, Report(), False, False).commands()


@cache
def _piece(as_foma: bool) -> re.Pattern[str]:
    return re.compile(
        rf"""
          (?P<end> ; | \Z ) | (?P<blank> (?P<command> (?={_NEXT_COMMAND}) )? \s[ \t]* | [!#].* )
        | (?P<binary> @(?:bin)?(?=") )
        | \.\#\. | "\\"" | "{{3}} | "[^"\n]*" | \{{[^}}\n]+\}}
        | (?: %. | [^{"#" * as_foma}{_RESERVED}] )++ | .
        """,
        _FLAGS,
    )


class _Cutter:
    def __init__(self, source: SourceFile, report: Report, as_foma: bool, may_run_on: bool) -> None:
        self._source = source
        self._report = report
        self._piece = _piece(as_foma)
        self._may_run_on = may_run_on
        self._position = 0

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self._source.text, self._position)
        if match:
            self._position = match.end()
        return match

    def _span(self, match: re.Match[str], group: int | str = 0) -> Span:
        return self._source.span(*match.span(group))

    def commands(self) -> Iterator[Command]:
        while self._find_command():
            command = self._command()
            if command and command.verb == "quit":
                yield command
                return
            if command:
                yield command

    def _find_command(self) -> bool:
        match = self._take(_BETWEEN_COMMANDS)
        if match and match["odd"]:  # a letter could mean nothing here
            message = "this no-break space is skipped; inside a command it would be a letter"
            self._report.warning(self._span(match, "odd"), message)
        return self._position < len(self._source.text)

    def _command(self) -> Command | None:
        if match := self._take(_DEFINE):
            return self._define(match)
        found = verb_at(self._source.text, self._position)
        is_text = found and found[0] in commands.TAKES_THE_LINE
        if not is_text and (match := self._take(_ASSIGNMENT)):
            return self._with_body(Command("define", self._span(match, "name"), match["name"]))
        if found and not self._source.text.startswith(("define\n", "define;"), self._position):
            span, self._position = self._source.span(self._position, found[1]), found[1]
            return self._with_arguments(Command(found[0], span))
        if match := self._take(_REGEX):
            if self._take(_FROM_A_FILE):
                return self._with_path(Command("read regex", self._span(match)))
            return self._with_body(Command("regex", self._span(match)))
        return self._refuse()

    def _with_arguments(self, command: Command) -> Command | None:
        verb = command.verb
        if verb in READS_A_FILE or verb in commands.WRITES_A_FILE:
            return self._with_path(command)
        if verb in commands.LISTS_WORDS and self._take(_REDIRECTION):
            return self._with_path(command)
        if verb in commands.STANDS_ALONE:
            return command
        if verb in commands.TAKES_WORDS:
            return self._with_words(command)
        rest = self._take(_REST_OF_LINE if verb in commands.TAKES_THE_LINE else _TO_A_COMMENT)
        if verb == "system":
            message = "the command 'system' is not supported: a script never runs a program"
            self._report.error(command.span, message)
        elif verb == "apply" and rest and not rest[0].strip():
            words = self._take(_WORDS_TO_APPLY)
            if words and not words["end"] and words[0].strip():
                message = "with no 'END;', all the lines after this are words to apply"
                self._report.warning(command.span, message)
        return None

    def _with_path(self, command: Command) -> Command | None:
        match = self._take(_PATH)
        if match and match["path"]:
            return Command(command.verb, self._span(match, "path"), match["path"].strip('"'))
        if command.verb in commands.WRITES_A_FILE:  # to the screen
            return None
        return self._fault(command, f"'{command.verb}' needs a name after it")

    def _with_words(self, command: Command) -> Command:
        spans = []
        while match := self._take(_WORD):
            spans.append(self._span(match, "word"))
        words = tuple(span.text for span in spans)
        if command.verb.startswith("substitute"):
            if len(words) < 3 or words[-2] != "for":
                return self._fault(command, f"write '{command.verb} NEW for OLD'")
        elif command.verb == "set" and len(words) < 2:
            return self._fault(command, "'set' needs a variable and a value")
        elif not words:
            return self._fault(command, f"'{command.verb}' needs a name after it")
        return Command(command.verb, spans[0], unescape(words[0].strip('"')), words)

    def _fault(self, command: Command, message: str) -> Command:
        self._report.error(command.span, message)
        return attrs.evolve(command, faulty=True)

    def _refuse(self) -> Command | None:
        match = self._take(_OTHER_COMMAND)
        assert match
        word = match[1]
        if word == "define":
            message = "'define' needs a name after it"
        elif not set(word).isdisjoint(NO_BREAK_SPACES):
            message = f"'{word}' is no command: it holds a no-break space, which is a letter"
        else:
            hint = did_you_mean(word, ["define", "regex", *commands.SPELLINGS])
            message = f"the command '{word}' is not supported{hint}"
        command = self._fault(Command("regex", self._span(match, 1)), message)
        return command if word.startswith("read") else None  # so `define Name;` is no second error

    def _define(self, match: re.Match[str]) -> Command:
        span = self._span(match, "name")
        name, listed = unescape(match["name"]), match["parameters"]
        if listed is None and self._is_command_next():
            return Command("define", span, name)
        parameters = () if listed is None else tuple(part.strip() for part in listed.split(","))
        command = self._with_body(Command("define", span, name, parameters))
        is_name = re.compile(f"[^{_RESERVED}]+").fullmatch
        if len(set(parameters)) < len(parameters) or not all(map(is_name, parameters)):
            self._report.error(
                self._span(match, "parameters"),
                "a function's parameters are different names with commas between; "
                "if '(' means optional, put a space first",
            )
        return command

    def _is_command_next(self) -> bool:
        """`define Name` at a line's end names the top network, unless an expression follows."""
        text = self._source.text
        gap = _TO_A_LATER_LINE.match(text, self._position)
        if not gap:
            return False
        at = gap.end()
        if any(pattern.match(text, at) for pattern in (_SURE_COMMAND, _REGEX, _ASSIGNMENT)):
            return True
        return bool(verb_at(text, at)) and not _ONLY_AN_EXPRESSION.match(text, at)

    def _with_body(self, command: Command) -> Command:
        start = end = self._position
        is_ended = names_a_binary = False
        while piece := self._take(self._piece):
            if piece["end"] is not None:
                is_ended = bool(piece["end"])
                break
            if piece["command"] is not None:
                if not self._may_run_on or end == start:
                    break
                message = "a ';' is missing here, so as in foma the next command is read as symbols"
                self._report.warning(self._source.span(end, end + 1), message)
            elif piece["blank"] is None:
                end, names_a_binary = piece.end(), names_a_binary or bool(piece["binary"])
        if end == start and command.verb == "define" and not command.parameters:
            return command
        if end == start:
            return self._fault(command, "an expression is missing here")
        if not is_ended:
            self._report.error(self._source.span(end, end + 1), "a ';' is missing here")
        expression = self._source.span(start, end)
        return attrs.evolve(command, expression=expression, names_a_binary=names_a_binary)
