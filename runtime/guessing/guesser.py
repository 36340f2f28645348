"""The guesser's face: analyses and words as results, best first, each marked as a guess."""

from __future__ import annotations

import math
from functools import cached_property
from typing import TypeVar

from morphc.runtime.guessing.examples import LONGEST, examples_of, has_letter
from morphc.runtime.guessing.known_forms import KnownForms
from morphc.runtime.guessing.learner.parts import Turns
from morphc.runtime.guessing.model.cells import Tags, sides
from morphc.runtime.guessing.model.inflector import Inflector
from morphc.runtime.guessing.model.lemmatiser import Lemmatiser
from morphc.runtime.guessing.model.training_set import TrainingSet, read_training_set
from morphc.runtime.lookup.lookup import Lookup
from morphc.runtime.result import Result, distinct, result_of
from morphc.runtime.search.request import (
    Asked,
    ConstraintMatcher,
    RequestError,
    checked_constraints,
    constraints_of,
)
from morphc.runtime.store.alphabet import WEIGHT_UNIT
from morphc.runtime.store.format import GUESSER, FstFile, with_sections
from morphc.runtime.text.strings import nfc

MOST_GUESSES = 10
_MARGIN = 3.0  # a guess that costs this much more than the best is a twentieth as likely
_KNOWN_LEMMA = 1.5  # what an analysis gains by filling a gap of a known lemma
_Key = TypeVar("_Key")


def with_guesser(file: FstFile) -> bytes:
    """The bytes of this file with a guesser stored in it."""
    guesser = Guesser(file)
    if guesser.training.examples:
        for name in ("forwards", "backwards"):
            getattr(guesser.inflector, name)
        for name in ("transducer", "labeller"):
            getattr(guesser.lemmatiser, name)
    return with_sections(file, {GUESSER: bytes(guesser.training)})


class Guesser:
    """Guesses the analyses and words that a morphology lacks, from those that it has.

    Threads may share it, and take turns. It learns what a guess needs at the first one.
    """

    def __init__(self, file: FstFile) -> None:
        self._file = file
        damaged = "the stored guesser is damaged; compile it again"
        self._turn = Turns(damaged if file.guesser else None)
        self._symbols = {name: symbol for symbol, name in enumerate(file.alphabet.names)}

    @cached_property
    def training(self) -> TrainingSet:
        stored = read_training_set(self._file.guesser) if self._file.guesser else None
        return stored or TrainingSet(*examples_of(self._file))

    @cached_property
    def inflector(self) -> Inflector:
        return Inflector(self.training)

    @cached_property
    def lemmatiser(self) -> Lemmatiser:
        return Lemmatiser(self.training, self.inflector)

    @cached_property
    def _known_forms(self) -> KnownForms:
        return KnownForms(Lookup(self._file, True), self.training, self.inflector)

    def _can_guess(self, text: str) -> bool:
        is_wordlike = len(text) <= LONGEST and has_letter(text) and min(text) >= " "
        return is_wordlike and bool(self.training.examples)

    def analyze(self, word: str) -> list[Result]:
        word = nfc(word.strip())
        with self._turn:
            found = self._analyses(word)
            return distinct(self._result(*analysis, word, cost) for analysis, cost in found)

    def _analyses(self, word: str) -> list[tuple[tuple[str, Tags], float]]:
        if not self._can_guess(word):
            return []
        costs = self.lemmatiser.analyses(self.training.spelled(word))
        if len({lemma for lemma, _ in costs}) > 1:
            is_known: dict[str, bool] = {}
            for lemma, cell in costs:
                if lemma not in is_known:
                    is_known[lemma] = self._known_forms.has(lemma, cell)
                if is_known[lemma] and not self._known_forms.words(lemma, [cell]):
                    costs[lemma, cell] -= _KNOWN_LEMMA
        return _ranked(costs)

    def generate(self, text: str, features: Asked | None = None) -> list[Result]:
        """The words of an analysis; or one for each cell of `lemma[features]` or of the two."""
        text = nfc(text.strip())
        with self._turn:
            if len(text) > 10 * LONGEST or not self.training.examples:
                return []
            if features is None and (analysis := self.training.inventory.split(text)):
                return distinct(self._words(*analysis))
        lemma = text
        if features is None:
            lemma, bracket, rest = text.partition("[")
            if not rest.endswith("]"):
                return []
            features = bracket + rest
        try:
            grants = ConstraintMatcher(self._file.alphabet, constraints_of(features))
        except RequestError:
            return []  # the lookup before the guess has warned of it
        with self._turn:
            cells = self._paradigm(lemma.strip(), grants)
            return [word for cell in cells for word in self._words(lemma.strip(), cell)[:1]]

    def _words(self, lemma: str, cell: Tags) -> list[Result]:
        if not self._can_guess(lemma):
            return []
        lemma = self.training.spelled(lemma)
        costs = self.inflector.words(lemma, cell, self._known_forms.predictions(lemma, cell))
        return [self._result(lemma, cell, word, cost) for word, cost in _ranked(costs)]

    def _granting(self, cells: list[Tags], grants: ConstraintMatcher) -> list[Tags]:
        def granted(cell: Tags) -> int:
            found = 0
            for tag in filter(None, cell):
                found = grants.after(found, self._symbols[tag])
            return found

        return [cell for cell in cells if granted(cell) == grants.all]

    def _paradigm(self, lemma: str, grants: ConstraintMatcher) -> list[Tags]:
        """The cells that were asked for, of the likeliest kind of word that has any."""
        inventory = self.training.inventory
        wanted = self._granting([cell for cell, _ in inventory.counts.most_common()], grants)
        if not (wanted and self._can_guess(lemma)):
            return []
        lemma = self.training.spelled(lemma)
        likely = [cell for _, cell in self.lemmatiser.cells(lemma, lemma)] + wanted[:1]
        known = self._known_forms.words(lemma, list(inventory.counts))
        for cell in [*known, *likely]:
            if cells := set(wanted).intersection(inventory.paradigm_of(cell)):
                return sorted(cells)
        return []

    def inflect(self, word: str, features: Asked) -> list[Result]:
        """The nearest form that has the features, for each likely analysis of a word."""
        grants = ConstraintMatcher(
            self._file.alphabet, checked_constraints(self._file.alphabet, features)
        )
        word = nfc(word.strip())
        with self._turn:
            inventory = self.training.inventory
            known = [
                inventory.split(result.analysis) for result in Lookup(self._file, False).one(word)
            ]
            readings = [(analysis, 0.0) for analysis in known if analysis] or self._analyses(word)
            costs: dict[tuple[str, Tags, str], float] = {}
            for (lemma, cell), cost in readings:
                cells = self._granting(inventory.paradigm_of(cell), grants)
                distances = [len({*cell} ^ {*other}) for other in cells]
                for other, distance in zip(cells, distances, strict=True):
                    if distance == min(distances):
                        listed = self._known_forms.words(lemma, [other]).values()
                        guessed = (result.word for result in self._words(lemma, other)[:1])
                        for form in listed or guessed:
                            costs.setdefault((lemma, other, form), cost)
            return distinct(self._result(*found, cost) for found, cost in _ranked(costs))

    def _result(self, lemma: str, cell: Tags, word: str, cost: float) -> Result:
        before, after = sides(cell)
        symbol = self._symbols.__getitem__
        upper = [
            *map(symbol, before),
            *[~ord(letter) for letter in nfc(lemma)],
            *map(symbol, after),
        ]
        weight = round(cost * 1000) * (WEIGHT_UNIT // 1000)
        return result_of(self._file.alphabet, upper, nfc(word), weight, True)


def _ranked(costs: dict[_Key, float]) -> list[tuple[_Key, float]]:
    """The best few, with costs that are the negative logarithms of shares in one."""
    ranked = sorted(costs.items(), key=lambda item: (round(item[1], 3), item[0]))[:MOST_GUESSES]
    kept = [(key, cost - ranked[0][1]) for key, cost in ranked if cost <= ranked[0][1] + _MARGIN]
    total = math.log(sum(math.exp(-cost) for _, cost in kept) or 1)
    return [(key, max(0, cost + total)) for key, cost in kept]
