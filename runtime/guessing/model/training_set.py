"""All that a guesser has to go on: its examples, and the weights that were learned from them."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from morphc.runtime.guessing.learner.parts import Instance, Learner, Parts, Schedule, read_parts
from morphc.runtime.guessing.model.cells import CellInventory, Example
from morphc.runtime.guessing.model.letters import accents_alternate, kinds_of

REVISION = 5  # raise it with any change to features or hashing: stored weights then mean nothing
_MOST_FEATURES = 4000
_PRACTICE = 100_000  # how many examples are gone through, over all rounds
_FIRST_RATE = 32
_FEW = 100  # examples


class TrainingSet:
    """A guesser's examples, and the parts of its model: each is made at first need, or read."""

    def __init__(
        self, examples: list[Example], is_sample: bool = False, parts: Parts | None = None
    ) -> None:
        self._parts = parts or Parts()
        self.is_sample = bool(self.note("sample", lambda: is_sample))
        self._is_decomposed = self.note("decomposed", lambda: accents_alternate(examples))
        if self._is_decomposed:
            spelled = self.spelled
            examples = [
                Example(spelled(lemma), cell, spelled(word)) for lemma, cell, word in examples
            ]
        self.examples = examples
        self.inventory = CellInventory(examples)
        self.width = 16 if len(examples) < _FEW else 64 if len(examples) < 1000 else 128

    def spelled(self, text: str) -> str:
        """As the examples are: with accents as letters of their own, where those alternate."""
        return unicodedata.normalize("NFD", text) if self._is_decomposed else text

    def note(self, name: str, make: Callable[[], Any]) -> Any:
        """Something that JSON can hold."""
        if name not in self._parts:
            self._parts[name] = make()
        return self._parts[name]

    @cached_property
    def kinds(self) -> dict[str, int]:
        def make() -> dict[str, int]:
            words = {example.word for example in self.examples[:: 1 + len(self.examples) // 1000]}
            return kinds_of(words | {example.lemma for example in self.examples})

        return dict(self.note("kinds", make))

    def train(
        self, name: str, learner: Learner, instances: Callable[[], Iterable[Instance]]
    ) -> None:
        """Give a learner its weights, learning them first if they were not stored."""
        if name not in self._parts:
            self._parts.train(name, learner, instances(), self._schedule())
        self._parts.restore(name, learner)

    def _schedule(self) -> Schedule:
        count, lemmas = len(self.examples), len({example.lemma for example in self.examples})
        rounds = max(6, min(_PRACTICE // count, 30))
        # A few examples give few steps, so those must be bolder.
        spread, rate = (4, 2 * _FIRST_RATE) if count < _FEW else (1, _FIRST_RATE)
        return Schedule(min(1 + lemmas // 60, 6), _MOST_FEATURES, rounds, rate, spread)

    def __bytes__(self) -> bytes:
        cells = {cell: number for number, cell in enumerate(self.inventory.counts)}
        rows = [(lemma, cells[cell], word) for lemma, cell, word in self.examples]
        self._parts["examples"] = [list(cells), rows]
        return self._parts.to_bytes(REVISION)


def read_training_set(data: bytes) -> TrainingSet | None:
    """None if it is of another revision."""
    if not (parts := read_parts(data, REVISION)):
        return None
    listed, rows = parts["examples"]
    cells = [tuple(cell) for cell in listed]
    examples = [Example(lemma, cells[cell], word) for lemma, cell, word in rows]
    return TrainingSet(examples, parts=parts)
