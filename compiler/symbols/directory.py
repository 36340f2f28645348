"""The symbol directory: the one place where strings become integers."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.runtime.symbols import RESERVED_NAMES, is_silent, weight_name


class SymbolDirectory:
    """Numbers the symbols of one compile. Equal spelling is equal symbol, whatever the source."""

    def __init__(self, names: Iterable[str] = RESERVED_NAMES) -> None:
        self.names = list(names)
        self.numbers: dict[str, int] = {name: number for number, name in enumerate(self.names)}

    def __len__(self) -> int:
        return len(self.names)

    def number(self, name: str) -> int:
        """The number of a letter, multicharacter symbol or flag; a new one if need be."""
        number = self.numbers.get(name)
        if number is None:
            number = self.numbers[name] = len(self.names)
            self.names.append(name)
        return number

    def letters(self, text: str) -> list[int]:
        try:
            return list(map(self.numbers.__getitem__, text))
        except KeyError:
            return list(map(self.number, text))

    def tag(self, tag: str) -> int:
        return self.number("+" + tag)

    def weight(self, weight: float) -> int:
        """A weight stands on both sides of an arc of its own, as a flag does."""
        return self.number(weight_name(weight))

    def is_silent(self, symbol: int) -> bool:
        """Whether lookup neither reads nor prints it: epsilon, flags, weights and boundaries."""
        return is_silent(symbol, self.names[symbol])
