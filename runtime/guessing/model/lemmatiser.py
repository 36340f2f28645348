"""From a word to likely lemmas and cells."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, lru_cache

from morphc.runtime.guessing.learner.classifier import NAT
from morphc.runtime.guessing.learner.feature_table import feature_of
from morphc.runtime.guessing.learner.labeller import END, Labeller
from morphc.runtime.guessing.learner.parts import Instance
from morphc.runtime.guessing.model.analogy import (
    Analogy,
    EndChange,
    beyond_doubt,
    end_change,
    likeliest,
    surprise,
)
from morphc.runtime.guessing.model.cells import Tags
from morphc.runtime.guessing.model.edit_script import edit_script
from morphc.runtime.guessing.model.inflector import Inflector
from morphc.runtime.guessing.model.templates import trained_transducer
from morphc.runtime.guessing.model.training_set import TrainingSet
from morphc.runtime.guessing.model.transducer import EditTransducer
from morphc.runtime.kernels.ints import Ints

_MARGIN = 3 * NAT
_MOST_LEMMAS = 3
_MOST_CELLS = 8  # for one lemma
_ANY_CELL = Ints([1])
_ANALOGY_WEIGHT, _INFLECTOR_WEIGHT = 2, 0.5
_DEAREST = 12 * NAT
_WORTH_CHECKING = 6  # how much more than the best a lemma may cost
_MOST_ANALOGUES = 5000


class Lemmatiser:
    """The model that guesses a word's analyses.

    An edit transducer and analogy offer lemmas, a labeller their cells; the inflector checks them.
    """

    def __init__(self, training: TrainingSet, inflector: Inflector) -> None:
        self._training = training
        self._inflector = inflector
        self._tags = training.inventory.tags

    @cached_property
    def transducer(self) -> EditTransducer:
        def pairs() -> list[tuple[str, str, Ints]]:
            return [(word, lemma, _ANY_CELL) for lemma, _, word in self._training.examples]

        return trained_transducer(self._training, "lemmas", pairs)

    @cached_property
    def labeller(self) -> Labeller:
        training = self._training
        number = {tag: index for index, tag in enumerate(self._tags, END + 1)}
        labels = {cell: (*map(number.__getitem__, cell), END) for cell in training.inventory.counts}

        def instances() -> Iterator[Instance]:
            for lemma, cell, word in training.examples:
                yield lemma, (_context(word, lemma), labels[cell])

        recall = 2 if training.inventory.is_open else max(map(len, labels.values()))
        labeller = Labeller(list(labels.values()), recall, training.width)
        training.train("cells", labeller, instances)
        return labeller

    def cells(self, word: str, lemma: str) -> list[tuple[float, Tags]]:
        """The likeliest cells for this word of this lemma, with their costs."""
        found = self.labeller.likeliest(_context(word, lemma), _MOST_CELLS, _MARGIN)
        return [
            (cost / NAT, tuple([self._tags[n - 1] for n in labels[:-1]])) for cost, labels in found
        ]

    def analyses(self, word: str) -> dict[tuple[str, Tags], float]:
        """Lemmas and cells, with their costs."""
        alike = self._analogy.rewritings(word)
        found = dict.fromkeys(beyond_doubt(alike), 0)
        found = found or self.transducer.likeliest(word, _ANY_CELL, _MARGIN)
        for lemma in likeliest(alike):
            if lemma not in found:
                found[lemma] = self.transducer.cost(
                    word, edit_script(word, lemma), _ANY_CELL, _DEAREST
                )
        lemmas = {
            lemma: cost / NAT + _ANALOGY_WEIGHT * surprise(alike.get(lemma, 0))
            for lemma, cost in found.items()
            if lemma
        }
        ranked = sorted(lemmas, key=lemmas.__getitem__)[:_MOST_LEMMAS]
        ranked = [lemma for lemma in ranked if lemmas[lemma] <= lemmas[ranked[0]] + _WORTH_CHECKING]
        costs = {}
        for lemma in ranked:
            if cells := self.cells(word, lemma):
                # A lemma is not the less likely for having several cells with this word.
                least, best = cells[0]
                cost = lemmas[lemma] - least
                if len(ranked) > 1:
                    cost += _INFLECTOR_WEIGHT * self._inflector.cost(
                        lemma, best, edit_script(lemma, word)
                    )
                costs.update({(lemma, cell): cost + own for own, cell in cells})
        return costs

    @cached_property
    def _analogy(self) -> Analogy:
        examples = self._training.examples
        return Analogy(
            (word, lemma) for lemma, _, word in examples[:: 1 + len(examples) // _MOST_ANALOGUES]
        )


def _context(word: str, lemma: str) -> Ints:
    """What tells a word's cell: its ends, its lemma's, and the pieces of what was cut off."""
    features = _change_features(end_change(word, lemma)).copy()
    features.push(word[:1].isupper())
    for kind, text, sizes in (("w", word[::-1], 5), ("b", word, 4), ("l", lemma[::-1], 3)):
        for feature in _beginning_features(kind + text[:sizes]):
            features.push(feature)
    return features


@lru_cache(maxsize=20_000)
def _beginning_features(text: str) -> list[int]:
    return [feature_of(text[:size]) for size in range(2, len(text) + 1)]


@lru_cache(maxsize=20_000)
def _change_features(change: EndChange) -> Ints:
    prefix, suffix, *_ = change
    seen = [f"<{prefix}", f">{suffix}", ":".join(change)]
    for affix in (f"^{prefix}|", f"|{suffix}$"):
        seen += [
            f"={affix[at : at + size]}" for size in (3, 5) for at in range(len(affix) - size + 1)
        ]
    return Ints(map(feature_of, seen))
