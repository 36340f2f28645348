"""What a lemma's known forms say of the ones that it lacks."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property

from morphc.runtime.guessing.model.analogy import Analogy
from morphc.runtime.guessing.model.cells import Tags, analysis_of, head
from morphc.runtime.guessing.model.edit_script import edit_script
from morphc.runtime.guessing.model.inflector import Inflector, Predictions
from morphc.runtime.guessing.model.training_set import TrainingSet
from morphc.runtime.lookup.lookup import Lookup

_MOST_CELLS = 300  # in which a lemma's forms are looked for
_MOST_FORMS = 30
_LEAST_SHARE = 0.05  # where all the forms together have less, they are trusted the less
_MOST_MODELS = 150  # lemmas from which one cell's relation to another is learned
_PROBES = 3  # common cells in which to look for a lemma that a sample of the words may have missed


class KnownForms:
    """The forms that the morphology has for a lemma, as evidence for those that it lacks."""

    def __init__(self, generator: Lookup, training: TrainingSet, inflector: Inflector) -> None:
        self._generator = generator
        self._training = training
        self._inflector = inflector
        self._cells = [cell for cell, _ in training.inventory.counts.most_common()]
        self._analogies: dict[tuple[Tags, Tags], Analogy] = {}

    @cached_property
    def _lemmas(self) -> set[str]:
        return {example.lemma for example in self._training.examples}

    @cached_property
    def _by_head(self) -> dict[str, list[Tags]]:
        found: dict[str, list[Tags]] = {}
        for cell in self._cells:
            found.setdefault(head(cell), []).append(cell)
        return found

    def words(self, lemma: str, cells: list[Tags]) -> dict[Tags, str]:
        """A word for each of these cells that the lemma has."""
        answers = self._generator.many([analysis_of(lemma, cell) for cell in cells])
        return {
            cell: self._training.spelled(found[0].word)
            for cell, found in zip(cells, answers, strict=True)
            if found
        }

    def has(self, lemma: str, cell: Tags) -> bool:
        """Whether the lemma is known as the part of speech of this cell."""
        probes = _PROBES if self._training.is_sample else 0
        count = _MOST_CELLS if lemma in self._lemmas else probes
        return bool(count and self.words(lemma, self._by_head.get(head(cell), [])[:count]))

    def predictions(self, lemma: str, cell: Tags) -> Predictions:
        """The forms that predict this cell best count the most."""
        if cell not in self._inflector.pairs or not self.has(lemma, cell):
            return Predictions({})
        known = self.words(lemma, self._by_head[head(cell)][:_MOST_CELLS])
        votes: dict[str, float] = defaultdict(float)
        shares = {}
        for other in sorted(known, key=lambda other: len({*other} ^ {*cell}))[:_MOST_FORMS]:
            found = self._analogy(other, cell).rewritings(known[other])
            shares[other] = max(found.values(), default=0) ** 6
            for word, probability in found.items():
                votes[word] += shares[other] * probability
        total, surest = max(sum(shares.values()), _LEAST_SHARE), max(shares, key=shares.__getitem__)
        paid = self._inflector.cost(lemma, surest, edit_script(lemma, known[surest]))
        return Predictions({word: vote / total for word, vote in votes.items()}, paid)

    def _analogy(self, source: Tags, target: Tags) -> Analogy:
        if (source, target) not in self._analogies:
            pairs = self._inflector.pairs[target]
            pairs = pairs[:: 1 + len(pairs) // _MOST_MODELS]
            answers = self._generator.many([analysis_of(lemma, source) for lemma, _ in pairs])
            self._analogies[source, target] = Analogy(
                (self._training.spelled(found[0].word), word)
                for (_, word), found in zip(pairs, answers, strict=True)
                if found
            )
        return self._analogies[source, target]
