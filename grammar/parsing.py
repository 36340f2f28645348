"""Running a `.lark` grammar, and saying what went wrong in a linguist's words."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping
from contextvars import ContextVar
from functools import cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile, Span

if TYPE_CHECKING:
    import lark

_END = "$END"  # the terminal after the last
_MOST_EXPECTED = 6  # a longer list of what could come next helps nobody
_PARSE: ContextVar[Parse] = ContextVar("parse")  # the one that Lark is running


class Language(NamedTuple):
    """A `.lark` file, by its path from this folder, with what its messages need."""

    name: str
    words: Mapping[str, str]  # how to speak of each terminal that is not a fixed string
    starts: tuple[str, ...] = ("start",)
    extends: str = ""  # another file, which is read first
    terminals: str = ""  # more of the grammar, where that is made from a table
    runs: Mapping[str, str] = {}  # for a terminal of several words, a regex for the first


class SyntaxToken(str):
    """A token, with its offsets in the whole text of which a stretch was parsed."""

    __slots__ = ("end", "start", "terminal")
    terminal: str
    start: int
    end: int


def token_of(terminal: str, text: str, start: int, end: int) -> SyntaxToken:
    token = SyntaxToken(text)
    token.terminal, token.start, token.end = terminal, start, end
    return token


def _placed(token: Any, offset: int) -> SyntaxToken:
    return token_of(token.type, token.value, offset + token.start_pos, offset + token.end_pos)


class UnexpectedTextError(Exception):
    """A syntax error. `token` is None where no terminal fits, and at the end is the last one."""

    def __init__(
        self,
        position: int,
        token: SyntaxToken | None,
        previous: SyntaxToken | None,
        expected: set[str],
    ) -> None:
        super().__init__(position)
        self.position = position
        self.token = token
        self.previous = previous
        self.expected = expected  # the terminals that could have come
        self.is_at_end = token is not None and token.terminal == _END


class Parse:
    """One stretch of text on its way through Lark."""

    def __init__(self, run: Any, builder: object, offset: int) -> None:
        self._run = run  # Lark's InteractiveParser
        self.builder = builder
        self.offset = offset
        self.last_taken: lark.Token | None = None

    @property
    def previous(self) -> SyntaxToken | None:
        return None if self.last_taken is None else _placed(self.last_taken, self.offset)

    def result(self) -> Any:
        return self._running(self._run.resume_parse)

    def tokens(self) -> Iterator[SyntaxToken]:
        """Those that could come next, one at a time, so that the caller may stop at any."""
        step = partial(next, self._run.iter_parse(), None)
        while (token := self._running(step)) is not None:
            yield _placed(token, self.offset)
        self._running(self._run.feed_eof)

    def _running(self, step: Callable[[], Any]) -> Any:
        """Let Lark take a step, as this parse."""
        import lark

        outer = _PARSE.set(self)
        try:
            return step()
        except lark.UnexpectedCharacters as error:
            raise self._error(self.offset + (error.pos_in_stream or 0), None) from None
        except lark.UnexpectedToken as error:
            last = self.previous or token_of(_END, "", self.offset, self.offset)
            token = token_of(_END, "", last.start, last.end)
            if error.token.type != _END:
                token = _placed(error.token, self.offset)
            raise self._error(token.start, token) from None
        finally:
            _PARSE.reset(outer)

    def _error(self, position: int, token: SyntaxToken | None) -> UnexpectedTextError:
        return UnexpectedTextError(position, token, self.previous, self._run.accepts())


class _ToBuilder:
    """Lark's transformer. All parses of a language share it, so it hands on to the running one."""

    def __getattr__(self, name: str) -> Callable[[Any], Any]:
        if name.isupper():
            return _on_token(name)
        if name.startswith("_"):  # Lark splices such a rule into its parent
            raise AttributeError(name)

        def build(children: list[Any]) -> Any:
            method = getattr(_PARSE.get().builder, name, None)
            return method(children) if method else children

        return build


def _on_token(terminal: str) -> Callable[[Any], Any]:
    method_name = sys.intern(f"{terminal.lower()}_token")

    def take(token: Any) -> Any:
        parse = _PARSE.get()
        parse.last_taken = token
        start, end = parse.offset + token.start_pos, parse.offset + token.end_pos
        if method := getattr(parse.builder, method_name, None):
            return method(token.value, start, end)
        placed = SyntaxToken(token.value)  # as `token_of` would, but for the cost of a call
        placed.terminal, placed.start, placed.end = terminal, start, end
        return placed

    return take


class Parser:
    """An LALR parser for one file. `builder` has a method for each rule, which makes its node.

    Without one, a node is the list of its children. A terminal such as NAME may have a method
    `name_token(text, start, end)`, whose result then stands for the `SyntaxToken`.
    """

    def __init__(self, language: Language, source: SourceFile, builder: object) -> None:
        self._language = language
        self._source = source
        self._builder = builder

    def begin(self, text: str, begin: int = 0, end: int | None = None, start: str = "") -> Parse:
        """A parse that raises `UnexpectedTextError`."""
        start = start or self._language.starts[0]
        # Not a TextSlice, for which Lark would count the lines before each stretch.
        run = _lark_of(self._language).parse_interactive(text[begin:end], start)
        return Parse(run, self._builder, begin)

    def parse(self, report: Report, begin: int = 0, end: int | None = None, start: str = "") -> Any:
        """Parse the file or a stretch of it. After a syntax error, report it and give None."""
        try:
            return self.begin(self._source.text, begin, end, start).result()
        except UnexpectedTextError as error:
            report.error(*self.describe(error))
            return None

    def describe(self, error: UnexpectedTextError) -> tuple[Span, str]:
        """Where a syntax error is, and what to say of it."""
        text, at_end = self._source.text, error.is_at_end
        phrases = sorted({self._phrase(terminal) for terminal in error.expected} - {""})
        end = error.position + 1 if error.token is None else error.token.end
        start = end if at_end else error.position
        first_word = error.token and self._language.runs.get(error.token.terminal)
        if first_word and (word := re.compile(first_word).match(text, start, end)):
            end = word.end()
        previous_end = error.previous.end if error.previous else len(text[:start].rstrip())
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
        if terminal in self._language.words or terminal == _END:
            return self._language.words.get(terminal, "")
        pattern = _lark_of(self._language).get_terminal(terminal).pattern
        return f"'{pattern.value}'" if pattern.type == "str" and not pattern.flags else ""


def tokens_of(language: Language, text: str) -> Iterator[SyntaxToken]:
    """With no regard to syntax, passing over what is no token."""
    import lark

    position = 0
    while True:
        try:
            yield from (_placed(each, position) for each in _lark_of(language).lex(text[position:]))
            return
        except lark.UnexpectedCharacters as error:
            position += (error.pos_in_stream or 0) + 1


def grammar_text(name: str, extends: str = "") -> str:
    with open(os.path.join(os.path.dirname(__file__), f"{name}.lark"), encoding="utf-8") as file:
        return (grammar_text(extends) if extends else "") + file.read()


def _lark_of(language: Language) -> lark.Lark:
    return _loaded(language.name, language.extends, language.terminals, language.starts)


@cache
def _loaded(name: str, extends: str, terminals: str, starts: tuple[str, ...]) -> lark.Lark:
    import lark

    from morphc.grammar.lark_cache import cached_parser

    grammar = grammar_text(name, extends) + terminals
    return cached_parser(
        os.path.basename(name),
        f"{_ToBuilder} {starts} {grammar}",
        lambda: lark.Lark(grammar, parser="lalr", start=list(starts), transformer=_ToBuilder()),
    )
