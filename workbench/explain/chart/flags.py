"""Obeying flags as lookup does, and saying why one failed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.store.flags import Flags
from morphc.runtime.symbols import GENERATION_ONLY, parse_flag
from morphc.workbench.explain.findings import Obstacle, Place

Placed = tuple[int, Place | None]  # a symbol, and where it is written


class FlagChecker:
    """The flag diacritics among a compile's symbols, and their tests."""

    def __init__(self, symbols: SymbolDirectory) -> None:
        self._names = symbols.names
        self._flags = Flags(symbols.names)
        self.neutral, self.after = self._flags.neutral, self._flags.after
        self.symbols = {
            symbol for symbol, feature in enumerate(self._flags.feature) if feature >= 0
        }
        self.silent = set(filter(symbols.is_silent, range(len(symbols))))

    def audible(self, symbols: Iterable[int]) -> tuple[int, ...]:
        return tuple([symbol for symbol in symbols if symbol not in self.silent])

    def among(self, symbols: Iterable[int]) -> tuple[int, ...]:
        return tuple([symbol for symbol in symbols if symbol in self.symbols])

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
        if self._names[test[0]] == GENERATION_ONLY:
            entry = f"the entry at {test[1]}" if test[1] else "an entry"
            message = f"the direction is wrong: {entry} is only generated (RL), never analysed"
            return Obstacle("direction", message, (test[1],) if test[1] else ())
        operator, feature, value = self._parts(test[0])
        if operator == "D":
            asks = f"forbids {feature} to be {value or 'set'}"
        else:
            asks = f"needs {feature} to be {value or 'set'}{' or unset' if operator == 'U' else ''}"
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


class FlagStates:
    """The settings of the flags that one search meets, by number. 0 is the neutral one."""

    def __init__(self, reader: FlagChecker) -> None:
        self._reader = reader
        self._all = [reader.neutral]
        self._numbers = {reader.neutral: 0}
        self._known: dict[tuple[int, tuple[int, ...]], tuple[int, int]] = {}

    def after(self, number: int, flags: tuple[int, ...]) -> tuple[int, int]:
        """The settings after some flags, and how many of those failed."""
        found = self._known.get((number, flags))
        if found is None:
            settings, failed = self._all[number], 0
            for flag in flags:
                later = self._reader.after(settings, flag)
                failed += later is None
                settings = later or settings
            found = self._numbers.setdefault(settings, len(self._all)), failed
            if found[0] == len(self._all):
                self._all.append(settings)
            self._known[number, flags] = found
        return found
