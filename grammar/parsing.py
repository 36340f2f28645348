"""Running a `.lark` grammar, and saying what went wrong in a linguist's words."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile, Span

if TYPE_CHECKING:
    from lark import Lark, UnexpectedInput

_HERE = os.path.dirname(__file__)
_MOST_EXPECTED = 6  # a longer list of what could come next helps nobody


@attrs.frozen
class Language:
    """A `.lark` file, by its path from this folder, with what its messages need."""

    name: str
    words: Mapping[str, str]  # how to speak of each terminal that is not a fixed string
    starts: tuple[str, ...] = ("start",)
    extends: str = ""  # another file, which is read first


class Parser:
    """An LALR parser for one file. `builder` has a method for each rule, which makes its node."""

    def __init__(self, language: Language, source: SourceFile, builder: object) -> None:
        self._language = language
        self._source = source
        self.lark = _load(language, builder)

    def parse(
        self, report: Report, begin: int = 0, end: int | None = None, start: str | None = None
    ) -> Any:
        """Parse the file or a stretch of it. After a syntax error, report it and give None."""
        from lark import TextSlice, UnexpectedInput

        text = self._source.text
        stretch = TextSlice(text, begin, len(text) if end is None else end)
        try:
            return self.lark.parse(stretch, start or self._language.starts[0])
        except UnexpectedInput as error:
            report.error(*self.describe(error))
            return None

    def describe(self, error: UnexpectedInput) -> tuple[Span, str]:
        """Where a syntax error is, and what to say of it."""
        text = self._source.text
        token = getattr(error, "token", None)
        parser = getattr(error, "interactive_parser", None)
        expected = parser.accepts() if parser else set()
        phrases = sorted({self._phrase(terminal) for terminal in expected} - {""})
        at_end = token is not None and token.type == "$END"
        start = max(error.pos_in_stream or 0, 0)
        end = start + 1 if token is None else token.end_pos or start
        if at_end:
            start = end
        previous_end = self._end_of_previous_token(parser, start)
        if "';'" in phrases and (at_end or "\n" in text[previous_end:start]):
            return self._source.span(previous_end, previous_end + 1), "a ';' is missing here"
        found = text[start:end].partition("\n")[0][:40]
        message = "this ends too early" if at_end else f"unexpected '{found}'"
        if not at_end and not found:
            message = "the line ends too early"
        if 0 < len(phrases) <= _MOST_EXPECTED:
            message += "; expected " + " or ".join(
                filter(None, [", ".join(phrases[:-1]), phrases[-1]])
            )
        return self._source.span(start, end), message

    def _phrase(self, terminal: str) -> str:
        if terminal in self._language.words or terminal == "$END":
            return self._language.words.get(terminal, "")
        pattern = self.lark.get_terminal(terminal).pattern
        return f"'{pattern.value}'" if pattern.type == "str" else ""

    def _end_of_previous_token(self, parser: Any, position: int) -> int:
        """Comments may stand between two tokens, so the parser's stack is asked first."""
        stack = parser.parser_state.value_stack if parser else []
        end: int | None = getattr(stack[-1], "end_pos", None) if stack else None
        return end if end is not None else len(self._source.text[:position].rstrip())


def _load(language: Language, builder: object) -> Lark:
    from lark import Lark

    return Lark(
        "".join(_grammar_text(name) for name in (language.extends, language.name) if name),
        parser="lalr",
        start=list(language.starts),
        transformer=builder,
        cache=_cache_path(os.path.basename(language.name)) or False,
    )


def _grammar_text(name: str) -> str:
    with open(os.path.join(_HERE, f"{name}.lark"), encoding="utf-8") as file:
        return file.read()


def _cache_path(name: str) -> str | None:
    """Lark unpickles its cached tables, so they stay out of the shared temporary folder."""
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    for folder in (os.path.join(_HERE, "__pycache__"), os.path.join(user_cache, "morphc")):
        try:
            os.makedirs(folder, exist_ok=True)
        except OSError:
            continue
        if os.access(folder, os.W_OK):
            return os.path.join(folder, f"{name}.{sys.implementation.cache_tag}.tables")
    return None
