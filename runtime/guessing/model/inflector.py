"""From a lemma and a cell to likely words."""

from __future__ import annotations

import re
from collections import defaultdict
from functools import cached_property, lru_cache
from typing import NamedTuple

from morphc.runtime.guessing.learner.classifier import NAT
from morphc.runtime.guessing.learner.feature_table import feature_of
from morphc.runtime.guessing.model.analogy import Analogy, beyond_doubt, likeliest, surprise
from morphc.runtime.guessing.model.cells import Tags, head
from morphc.runtime.guessing.model.edit_script import edit_script
from morphc.runtime.guessing.model.templates import trained_transducer
from morphc.runtime.guessing.model.training_set import TrainingSet
from morphc.runtime.guessing.model.transducer import EditTransducer
from morphc.runtime.kernels.ints import Ints

_MARGIN = 3 * NAT
_SURE = NAT // 50  # such a word needs no second opinion
_PREDICTION_WEIGHT = 3
_DEAREST = 16 * NAT  # the most that one transducer can hold against a word


class Predictions(NamedTuple):
    """What a lemma's other forms suggest."""

    words: dict[str, float]  # with their probabilities
    paid: float = 0  # the cost of the form that they go by, which need not be paid again


class Inflector:
    """The model that guesses a lemma's word for a cell.

    It is an ensemble of an edit transducer from each end of the word, and analogy within the cell.
    The transducers share what they learn among cells, so they can spell a cell that no example has.
    """

    def __init__(self, training: TrainingSet) -> None:
        self._training = training
        self._analogies: dict[Tags, Analogy] = {}

    @cached_property
    def forwards(self) -> EditTransducer:
        return self._transducer("forwards", 1)

    @cached_property
    def backwards(self) -> EditTransducer:
        return self._transducer("backwards", -1)

    def _transducer(self, name: str, way: int) -> EditTransducer:
        def pairs() -> list[tuple[str, str, Ints]]:
            examples = self._training.examples
            return [
                (lemma[::way], word[::way], _conditions(cell)) for lemma, cell, word in examples
            ]

        return trained_transducer(self._training, name, pairs)

    @cached_property
    def pairs(self) -> dict[Tags, list[tuple[str, str]]]:
        """The lemmas and words of each cell."""
        found = defaultdict(list)
        for lemma, cell, word in self._training.examples:
            found[cell].append((lemma, word))
        return dict(found)

    def by_analogy(self, lemma: str, cell: Tags) -> dict[str, float]:
        if cell not in self.pairs:
            return {}
        if cell not in self._analogies:
            self._analogies[cell] = Analogy(self.pairs[cell])
        return self._analogies[cell].rewritings(lemma)

    def cost(self, lemma: str, cell: Tags, script: list[int]) -> float:
        """How unlikely the forward transducer finds the steps from this lemma to a word."""
        return self.forwards.cost(lemma, script, _conditions(cell), _DEAREST) / NAT

    def words(self, lemma: str, cell: Tags, predictions: Predictions) -> dict[str, float]:
        """Words with their costs."""
        conditions = _conditions(cell)
        alike = self.by_analogy(lemma, cell)
        if not predictions.words and (sure := beyond_doubt(alike)):
            return dict.fromkeys(sure, 0)
        ahead = self.forwards.likeliest(lemma, conditions, _MARGIN)
        words = {*ahead, *likeliest(alike), *likeliest(predictions.words)} - {""}
        if len(words) == 1 and (likeliest(alike) or min(ahead.values(), default=0) < _SURE):
            return dict.fromkeys(words, 0)
        back = self.backwards.likeliest(lemma[::-1], conditions, _MARGIN)
        costs = {}
        for word in words | {word[::-1] for word in back if word}:
            costs[word] = (
                _cost(self.forwards, ahead, lemma, word, conditions)
                + _cost(self.backwards, back, lemma[::-1], word[::-1], conditions)
            ) / 2 + surprise(alike.get(word, 0))
            if predictions.words:
                share = predictions.words.get(word, 0)
                costs[word] += _PREDICTION_WEIGHT * surprise(share) - share * min(
                    predictions.paid, costs[word]
                )
        return costs


def _cost(
    transducer: EditTransducer, found: dict[str, int], lemma: str, word: str, given: Ints
) -> float:
    if word in found:
        return min(found[word], _DEAREST) / NAT
    return transducer.cost(lemma, edit_script(lemma, word), given, _DEAREST) / NAT


@lru_cache(maxsize=20_000)
def _conditions(cell: Tags) -> Ints:
    """The cell, its tags, and the parts of nested ones such as `NOM(3,PL)`."""
    parts: set[str] = set()
    for tag in cell:
        outer, *inner = re.findall(r"[^(),;]+", tag) or [tag]
        parts |= {tag, outer, *(f"{outer}({part}" for part in inner)}
        if len(inner) == 1:
            parts.add(f"({inner[0]}")
    return Ints(
        map(feature_of, [" ".join(cell), *(f"{head(cell)}:{part}" for part in sorted(parts))])
    )
