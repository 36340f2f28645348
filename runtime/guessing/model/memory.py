"""All that a guesser has to go on: its examples, and the weights that were learned from them."""

from __future__ import annotations

import json
import unicodedata
import zlib
from collections.abc import Callable, Iterable
from functools import cached_property
from random import Random
from typing import Any, Protocol

from morphc.runtime.guessing.model.cells import CellInventory, Example
from morphc.runtime.guessing.model.classifier import Classifier
from morphc.runtime.guessing.model.letters import accents_alternate, kinds_of
from morphc.runtime.kernels.ints import Ints

REVISION = 5  # raise it with any change to clues or hashing: stored weights then mean nothing
_MOST_CLUES = 4000
_PRACTICE = 100_000  # how many examples are gone through, over all rounds
_FIRST_RATE = 32
_FEW = 100  # examples
_MOST_BYTES = 1 << 26

Exercise = tuple[str, tuple[Any, ...]]  # a lemma, and what a learner is given for one of its words


class Learner(Protocol):
    classifier: Classifier

    def survey(self, given: Any, witness: int) -> int: ...

    def practise(self, given: Any) -> int: ...


class Memory:
    """Each part is made when it is first needed, unless it was stored."""

    def __init__(
        self,
        examples: list[Example],
        is_sample: bool = False,
        parts: dict[str, bytes] | None = None,
    ) -> None:
        self._parts = parts or {}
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
            self._parts[name] = _json(make())
        return json.loads(_inflated(self._parts[name]))

    @cached_property
    def kinds(self) -> dict[str, int]:
        def make() -> dict[str, int]:
            words = {example.word for example in self.examples[:: 1 + len(self.examples) // 1000]}
            return kinds_of(words | {example.lemma for example in self.examples})

        return dict(self.note("kinds", make))

    def teach(
        self, name: str, learner: Learner, exercises: Callable[[], Iterable[Exercise]]
    ) -> None:
        """Weights are always read from their stored form, so a file guesses as its source does."""
        if name not in self._parts:
            clues = _train(learner, list(exercises()))
            self.note(f"{name} clues", clues.tolist)
            self._parts[name] = zlib.compress(learner.classifier.rounded_weights(), 3)
        clues = Ints(self.note(f"{name} clues", list))
        learner.classifier.restore(clues, _inflated(self._parts[name]))

    def __bytes__(self) -> bytes:
        cells = {cell: number for number, cell in enumerate(self.inventory.counts)}
        rows = [(lemma, cells[cell], word) for lemma, cell, word in self.examples]
        parts = {**self._parts, "examples": _json([list(cells), rows])}
        sizes = {name: len(parts[name]) for name in sorted(parts)}
        contents = json.dumps({"revision": REVISION, "parts": sizes}).encode()
        return b"".join([contents, b"\n", *(parts[name] for name in sizes)])


def read_memory(data: bytes) -> Memory | None:
    """None if it is of another revision. Bad data raises what its reader does."""
    at = data.index(b"\n") + 1
    contents = json.loads(data[:at])
    if contents["revision"] != REVISION:
        return None
    parts = {}
    for name, size in contents["parts"].items():
        parts[name] = data[at : at + size]
        at += size
    if at != len(data):
        raise ValueError("its parts do not add up to its size")
    listed, rows = json.loads(_inflated(parts.pop("examples")))
    cells = [tuple(cell) for cell in listed]
    return Memory([Example(lemma, cells[cell], word) for lemma, cell, word in rows], parts=parts)


def _json(value: object) -> bytes:
    return zlib.compress(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())


def _inflated(data: bytes) -> bytes:
    return zlib.decompressobj().decompress(data, _MOST_BYTES)


def _train(learner: Learner, exercises: list[Exercise]) -> Ints:
    """Gives the clues that were used: those of several lemmas, so that none is just memorised."""
    lemmas: dict[str, int] = {}
    for lemma, given in exercises:
        learner.survey(given, lemmas.setdefault(lemma, len(lemmas) + 1))
    classifier = learner.classifier
    clues = classifier.table.commonest(min(1 + len(lemmas) // 60, 6), _MOST_CLUES)
    # A few examples give few steps, so those must be bolder.
    spread, rate = (4, 2 * _FIRST_RATE) if len(exercises) < _FEW else (1, _FIRST_RATE)
    classifier.begin_learning(clues, spread)
    rounds = max(6, min(_PRACTICE // len(exercises), 30))
    random = Random(1).random  # the one method whose results Python promises to keep
    for done in range(rounds):
        classifier.rate = max(1, rate * (rounds - done) // rounds)
        for _, given in sorted(exercises, key=lambda _: random()):
            learner.practise(given)
    return clues
