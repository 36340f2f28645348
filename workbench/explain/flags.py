"""Obeying flags as lookup does, and saying why one failed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from morphc.compiler.directory import SymbolDirectory
from morphc.runtime.flags import Flags
from morphc.runtime.symbols import parse_flag
from morphc.workbench.explain.findings import Obstacle, Place

Settings = tuple[int, ...]
Placed = tuple[int, Place | None]  # a symbol, and where it is written


class FlagReader:
    def __init__(self, symbols: SymbolDirectory) -> None:
        self._names = symbols.names
        self._flags = Flags(symbols.names)
        self.neutral = self._flags.neutral
        self.symbols = {
            symbol for symbol, feature in enumerate(self._flags.feature) if feature >= 0
        }
        self.silent = set(filter(symbols.is_silent, range(len(symbols))))

    def audible(self, symbols: Iterable[int]) -> tuple[int, ...]:
        return tuple([symbol for symbol in symbols if symbol not in self.silent])

    def after(self, settings: Settings, pairs: Sequence[tuple[int, int]]) -> tuple[Settings, int]:
        """The settings after the flags of the word side, and how many of those failed."""
        failed = 0
        for _, symbol in pairs:
            if symbol in self.symbols:
                later = self._flags.after(settings, symbol)
                failed += later is None
                settings = later or settings
        return settings, failed

    def obstacles(self, symbols: Iterable[Placed]) -> Iterator[Obstacle]:
        settings = self.neutral
        setters: dict[int, Placed] = {}
        for symbol, place in symbols:
            if symbol in self.symbols:
                later = self._flags.after(settings, symbol)
                feature = self._flags.feature[symbol]
                if later is None:
                    yield self._obstacle((symbol, place), setters.get(feature))
                elif later != settings or self._names[symbol][1] in "PN":
                    setters[feature], settings = (symbol, place), later

    def _obstacle(self, test: Placed, setter: Placed | None) -> Obstacle:
        operator, feature, value = self._parts(test[0])
        if operator == "D":
            asks = f"forbids {feature} to be {value or 'set'}"
        else:
            asks = f"needs {feature} to be {value or 'set'}{' or unset' * (operator == 'U')}"
        found = "nothing before it sets it"
        if setter:
            operator, _, value = self._parts(setter[0])
            did = {"C": "cleared it", "N": f"set it to anything but {value}"}
            found = f"{self._cited(setter)} {did.get(operator, f'set it to {value}')}"
        places = [each[1] for each in (test, setter) if each and each[1]]
        return Obstacle("flag", f"{self._cited(test)} {asks}, but {found}", tuple(places))

    def _parts(self, flag: int) -> tuple[str, str, str]:
        parts = parse_flag(self._names[flag])
        assert parts
        return parts

    def _cited(self, flag: Placed) -> str:
        return self._names[flag[0]] + (f" ({flag[1]})" if flag[1] else "")
