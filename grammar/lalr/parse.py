"""The shift-reduce loop."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from morphc.grammar.lalr.lexer import ANY_TERMINAL, Lexer, SyntaxToken, token_of
from morphc.grammar.lalr.tables import END, Children, ParseTables


class UnexpectedTextError(Exception):
    """`token` is None where no terminal fits. For `END` it lies where the last token does."""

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

    @property
    def is_at_end(self) -> bool:
        return self.token is not None and self.token.terminal == END


class Parse:
    """One stretch of text on its way through the tables. `position` may be moved between tokens."""

    def __init__(
        self,
        tables: ParseTables,
        lexer: Lexer,
        methods: list[Callable[[list[Any]], Any] | None],
        stretch: tuple[str, int, int],
        start: str,
    ) -> None:
        """`methods` make each production's node. Without one, a node is its list of children."""
        self._tables = tables
        self._lexer = lexer
        self._methods = methods
        self._text, self.position, self._end = stretch
        first, self._last_state = tables.starts[start]
        self._states = [first]
        self._values: list[Any] = []
        self._previous: SyntaxToken | None = None

    def result(self) -> Any:
        for token in self.tokens():
            self.feed(token)
        return self.finish()

    def tokens(self) -> Iterator[SyntaxToken]:
        """Each must be fed before the next is asked for."""
        token_at, contexts = self._lexer.token_at, self._tables.context_of_state
        while True:
            token = token_at(contexts[self._states[-1]], self._text, self.position, self._end)
            if isinstance(token, int):
                break
            self.position = token.end
            yield token
        if token < self._end:
            other = token_at(ANY_TERMINAL, self._text, token, self._end)
            raise self._error(token, None) if isinstance(other, int) else self._unexpected(other)

    def feed(self, token: SyntaxToken) -> None:
        actions, productions = self._tables.actions, self._tables.productions
        states, values, terminal = self._states, self._values, token.terminal
        while True:
            action = actions[states[-1]].get(terminal)
            if action is None:
                raise self._unexpected(token)
            if action >= 0:
                states.append(action)
                values.append(token)
                self._previous = token
                return
            left, length, _, shape, may_vanish = productions[~action]
            begin = len(values) - length
            children = values[begin:] if shape is None else _shaped(values[begin:], shape)
            if may_vanish and len(children) == 1:
                node = children[0]
            else:
                method = self._methods[~action]
                node = method(children) if method else children
            del values[begin:], states[begin + 1 :]
            values.append(node)
            states.append(actions[states[-1]][left])
            if terminal == END and states[-1] == self._last_state:
                return

    def finish(self) -> Any:
        last = self._previous or token_of(END, "", self.position, self.position)
        self.feed(token_of(END, "", last.start, last.end))
        return self._values[-1]

    def _unexpected(self, token: SyntaxToken) -> UnexpectedTextError:
        return self._error(token.start, token)

    def _error(self, position: int, token: SyntaxToken | None) -> UnexpectedTextError:
        terminals = [END, *self._tables.literals, *self._tables.patterns]
        return UnexpectedTextError(
            position, token, self._previous, {*filter(self._takes, terminals)}
        )

    def _takes(self, terminal: str) -> bool:
        """A state may reduce on a terminal that is then refused, so each is followed through."""
        actions, states = self._tables.actions, self._states
        depth, top = len(states), states[-1]  # how much of the stack is left
        above: list[int] = []  # and what is then on it
        while (action := actions[top].get(terminal)) is not None and action < 0:
            left, length, *_ = self._tables.productions[~action]
            depth -= max(0, length - len(above))
            del above[max(0, len(above) - length) :]
            top = actions[above[-1] if above else states[depth - 1]][left]
            above.append(top)
            if terminal == END and top == self._last_state:
                return True
        return action is not None


def _shaped(symbols: list[Any], shape: Children) -> list[Any]:
    children: list[Any] = []
    for at, is_spliced in shape:
        if at is None:
            children.append(None)
        elif not is_spliced:
            children.append(symbols[at])
        elif children:
            children += symbols[at]
        else:
            children = symbols[at]  # no copy, or a long repetition would take quadratic time
    return children
