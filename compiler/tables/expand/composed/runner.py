"""Running a machine over many strings, as a lazily determinised transducer."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any, Protocol

from morphc.compiler.tables.expand.morphs import Stems
from morphc.compiler.tables.limits import count_against_states
from morphc.compiler.tables.read.entries import Entry

_Ways = tuple[tuple[Any, str], ...]  # states, each with the letters that only it has written
_OBJECTS_A_WAY = 10  # with its place and captures, and those of the letters before
_MANY_WAYS = 100  # fewer are not worth counting
_MOST_REMEMBERED = 20_000  # a machine that captures has new states for every word


class Machine(Protocol):
    """A transducer over letters. Each move is a new state and the letters written."""

    def start(self) -> Sequence[tuple[Any, str]]: ...

    def step(self, state: Any, letter: str, /) -> Sequence[tuple[Any, str]]: ...

    def result(self, state: Any) -> Hashable | None:
        """What was found, if the word may end here."""


class Runner:
    """Runs a machine over many texts. All the ways through a text are one numbered state, made
    when it is first met, so that a letter mostly costs one look-up."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.over: dict[tuple[Any, Stems], list[tuple[Any, Stems]]] = {}
        self._forget()

    def read(self, state: Any, text: str) -> list[tuple[Any, str]]:
        """Each state that a text leads to, with the letters written on the way."""
        at = self._walk(self._number(((state, ""),)), text)
        moves = []
        for new, own in self.ways[at]:
            moves.append((new, self.written + own))
        if len(self.ways) > _MOST_REMEMBERED:
            self._forget()
        return moves

    def read_stems(self, state: Any, stems: Stems) -> list[tuple[Any, Stems]]:
        """As `read`. Stems that leave the machine in the same state stay together."""
        if (state, stems) not in self.over:
            forms: dict[Hashable, list[tuple[Entry, str]]] = {}
            for entry, form in stems.forms:
                for new, written in self.read(state, form):
                    forms.setdefault(new, []).append((entry, written))
            moves = []
            for new, some in forms.items():
                moves.append((new, stems if some == stems.forms else Stems(some)))
            self.over[state, stems] = moves
        return self.over[state, stems]

    def _walk(self, at: int, text: str) -> int:
        """Leaves in `written` what all the ways have written."""
        written = []
        for letter in text:
            steps = self.steps[at]
            at, more = steps.get(letter) or self._step(at, letter)
            written.append(more)
        self.written = "".join(written)
        return at

    def _forget(self) -> None:
        self.ways: list[_Ways] = []
        self.numbers: dict[_Ways, int] = {}
        self.steps: list[dict[str, tuple[int, str]]] = []

    def _number(self, ways: _Ways) -> int:
        number = self.numbers.setdefault(ways, len(self.ways))
        if number == len(self.ways):
            self.ways.append(ways)
            self.steps.append({})
        return number

    def _step(self, at: int, letter: str) -> tuple[int, str]:
        ways = []
        for old, own in self.ways[at]:
            for new, more in self.machine.step(old, letter):
                ways.append((new, own + more))
        if len(ways) > _MANY_WAYS:
            count_against_states(len(ways) * _OBJECTS_A_WAY)
        shared = ways[0][1] if ways else ""
        for _, written in ways:
            while not written.startswith(shared):
                shared = shared[: len(shared) - 1]
        rest: dict[tuple[Any, str], None] = {}
        for new, written in ways:
            rest[new, written[len(shared) :]] = None
        step = self.steps[at][letter] = self._number(tuple(rest)), shared
        return step
