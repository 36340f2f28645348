"""Matching symbols to a text: exactly, or as the rules might realise them in some context.

Ignoring contexts finds every form that does come out as a word, and those that nearly do. The rule
files themselves then tell which is which.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from morphc.compiler.rules.rule_file import Changes
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.symbols import EPSILON, IDENTITY, UNKNOWN

Pair = tuple[int, int]


def decomposed(text: str) -> str:
    """Texts are matched decomposed, since a letter and its mark may come from two morphs."""
    return unicodedata.normalize("NFD", text)


class FeasiblePairs:
    """What each symbol may become in some passes of rules, in any context."""

    def __init__(
        self, passes: Iterable[Changes], symbols: SymbolDirectory, joined: Collection[str] = ()
    ) -> None:
        """`joined` are the symbols that rules see where a form has their letters."""
        self.symbols = symbols
        self.joined = joined
        self.beginnings = {name[:end] for name in joined for end in range(1, len(name))}
        self._passes: list[dict[int, set[int]]] = []
        for changes in passes:
            self._passes.append({})
            for upper, lower in changes.pairs:
                if upper != lower or upper == UNKNOWN:
                    self._passes[-1].setdefault(upper, set()).add(lower)
        self._outputs: dict[int, dict[int, int]] = {}

    def outputs(self, symbol: int) -> dict[int, int]:
        """Each with a cost: 1 for changing a letter, 0 for realising a mark or archiphoneme.

        Those of EPSILON are the insertions. UNKNOWN among them is any letter.
        """
        if symbol not in self._outputs:
            reached = {symbol}
            for changes in self._passes:
                if reached != {EPSILON}:
                    reached.update(changes.get(UNKNOWN, ()))
                # What is inserted where a symbol was dropped is no output of that symbol.
                kept = [each for each in reached if each or symbol == EPSILON]
                reached.update(*[changes.get(each, ()) for each in kept])
            name = self.symbols.names[symbol]
            is_letter = len(name) == 1 and unicodedata.category(name)[0] in "LMN"
            cost = int(is_letter or symbol == EPSILON)
            self._outputs[symbol] = dict.fromkeys(sorted(reached - {IDENTITY}), cost) | {symbol: 0}
        return self._outputs[symbol]


class Position(NamedTuple):
    """A position in the text that is being matched."""

    done: int = 0  # letters of the decomposed text
    held: str = ""  # letters that may yet be joined into one symbol


class _Moves(dict[int, dict[Position, int]]):
    """The moves from one position, by symbol, found when first asked for."""

    def __init__(self, find: Callable[[int], dict[Position, int]]) -> None:
        self._find = find

    def __missing__(self, symbol: int) -> dict[Position, int]:
        return self.setdefault(symbol, self._find(symbol))


class TextMatcher:
    """Matches one side of a path to a text, or (None) to anything."""

    def __init__(self, text: str | None, feasible: FeasiblePairs) -> None:
        self.text = text
        self._letters = decomposed(text or "")
        self.length = len(self._letters)
        self._feasible = feasible
        self._symbols = feasible.symbols
        self.work = 0  # the nodes of tries that were matched
        self._moves: dict[Position, _Moves] = {}
        self._insertions: dict[int, dict[int, int]] = {}

    def moves_from(self, at: Position) -> Mapping[int, dict[Position, int]]:
        """Where each symbol may lead, each place with its cost."""
        if at not in self._moves:
            self._moves[at] = _Moves(partial(self._find_moves, at))
        return self._moves[at]

    def run(self, at: Position, symbols: Iterable[int]) -> dict[Position, int]:
        places = {at: 0}
        for symbol in symbols if self.text is not None else ():
            following: dict[Position, int] = {}
            for place, cost in places.items():
                for target, price in self.moves_from(place)[symbol].items():
                    following[target] = min(cost + price, following.get(target, cost + price))
            if not (places := following):
                break
        return places

    def ending(self, at: Position) -> int | None:
        """The cost of ending here, or None if the text is not done."""
        return None if at.held else self._inserting(at.done).get(self.length)

    def rest(self, at: Position) -> str:
        return unicodedata.normalize("NFC", self._letters[at.done :])

    def stretches(self, at: Position) -> list[tuple[str, Position]]:
        """Each run of whole letters that follows, and the place after it."""
        rest = "" if at.held else self.rest(at)
        runs = [rest[:end] for end in range(1, len(rest) + 1)]
        return [(run, Position(at.done + len(decomposed(run)))) for run in runs]

    @cached_property
    def symbols(self) -> list[int]:
        """The text's letters, and the longer symbols in it: what "any symbol" may have to be."""
        text, known = self.text or "", self._symbols
        longer = [name for name in known.names if len(name) > 1 and name in text]
        return [known.number(name) for name in dict.fromkeys([*text, *longer])]

    def _find_moves(self, at: Position, symbol: int) -> dict[Position, int]:
        if self.text is None or self._symbols.is_silent(symbol):
            return {at: 0}
        name = at.held + self._symbols.names[symbol]
        found = {Position(at.done, name): 0} if name in self._feasible.beginnings else {}
        if at.held and name not in self._feasible.joined:
            return found
        outputs = self._feasible.outputs(self._symbols.number(name))
        for begin, paid in self._inserting(at.done).items():
            for output, cost in outputs.items():
                for end in self._ends(begin, output):
                    found[Position(end)] = min(paid + cost, found.get(Position(end), paid + cost))
        return found

    def _inserting(self, begin: int) -> dict[int, int]:
        """The places that insertions alone lead to."""
        if begin not in self._insertions:
            costs = self._insertions[begin] = {begin: 0}
            todo = [begin]
            for place in todo:
                for output in self._feasible.outputs(EPSILON):
                    for end in self._ends(place, output):
                        if end not in costs:
                            costs[end] = costs[place] + 1
                            todo.append(end)
        return self._insertions[begin]

    def _ends(self, begin: int, symbol: int) -> Sequence[int]:
        if symbol == UNKNOWN:
            spellings = [self._symbols.names[each] for each in self.symbols]
        else:
            spellings = ["" if self._symbols.is_silent(symbol) else self._symbols.names[symbol]]
        found = map(decomposed, spellings)
        return [begin + len(text) for text in found if self._letters.startswith(text, begin)]
