"""The words that were likeliest meant, by the noisy-channel model."""

from __future__ import annotations

from collections.abc import Iterator

from morphc.runtime.errors import FormatError
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.spelling.case_rules import CaseRules
from morphc.runtime.spelling.error_model import (
    EDITS,
    FIRST_LETTER,
    HIGHEST_COST,
    EditIndex,
    ErrorModel,
)
from morphc.runtime.spelling.search.decoder import Decoder
from morphc.runtime.spelling.search.lattice import EditLattice
from morphc.runtime.spelling.search.layout import ANY_LETTER, MOST_COST
from morphc.runtime.spelling.search.word_automaton import WordAutomaton
from morphc.runtime.store.alphabet import WEIGHT_UNIT
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import weight_name

# How a weight is spelt that all words have which `--frequencies` did not see: with a plus sign.
FLOOR_PREFIX = "@_WEIGHT_+"
UNSEEN_WORD = 500  # in the place of that weight, which ranks analyses and is no probability
WEIGHT_SCALE = 400  # the cost of a weight of 1: rare words are mistyped more often than common ones
TAG = 100  # where there are no weights, so that a plain word comes before a compound
NEXT_WORD = 5000  # for each word of a suggestion but the first
MISSING_CAPITAL = 1500
MOST_ALTERNANTS = 3  # a letter that faces more only shows that lemma and word are out of step
BEAM = 100
BEAM_A_WORD = 10  # where many words are asked for
WIDEST_BEAMS = 30  # the beams of a longer word share the room of this many


def floor_name(weight: float) -> str:
    return weight_name(weight).replace(FLOOR_PREFIX[:-1], FLOOR_PREFIX)


def model_of(file: FstFile) -> ErrorModel:
    """The stored model. If that knows of no sound rule, the network's own labels stand in."""
    stored = file.sections.get(EDITS)
    try:
        model = ErrorModel.from_bytes(stored) if stored else ErrorModel()
    except ValueError:
        raise FormatError("the morphology is damaged: bad error model") from None
    if model.exchanges:
        return model
    texts = file.alphabet.texts
    written: dict[str, set[str]] = {}  # for each small letter of the lemmas
    for upper, lower in file.automaton.pairs():
        pair = texts[upper] + texts[lower]
        if len(texts[upper]) == len(texts[lower]) == 1 and pair.isalpha() and pair == pair.lower():
            written.setdefault(texts[upper], {texts[upper]}).add(texts[lower])
    groups = [list(group) for group in written.values() if 1 < len(group) <= MOST_ALTERNANTS]
    return model | ErrorModel(exchanges=groups)


def label_costs(file: FstFile) -> Ints:
    """What each label adds to the cost of a word. A negative weight adds nothing."""
    alphabet = file.alphabet
    costs = Ints()
    for upper, lower in file.automaton.pairs():
        if alphabet.names[upper].startswith(FLOOR_PREFIX):
            costs.push(UNSEEN_WORD)
        elif alphabet.weights:
            cost = alphabet.weight(upper, lower) * WEIGHT_SCALE // WEIGHT_UNIT
            costs.push(max(0, min(cost, HIGHEST_COST)))
        else:
            costs.push(0 if alphabet.tags[upper] is None else TAG)
    return costs


class Ranker:
    """A ranking of a network's words, by their cost plus that of the edits to a typed word."""

    def __init__(self, file: FstFile, words: WordAutomaton, case: CaseRules) -> None:
        self._case = case
        small = [case.lower(letter) for letter in words.letters]
        self._keys = {letter: key for key, letter in enumerate(dict.fromkeys(small))}
        self._index = EditIndex(model_of(file), filter(None, self._keys))
        capitals = Ints([a != b for a, b in zip(small, words.letters, strict=True)])
        self._decoder = Decoder(words, Ints(map(self._keys.__getitem__, small)), capitals)
        self._insertions = [self._insertion_costs(more) for more in (FIRST_LETTER, 0)]
        self._long_insertions = [edit for edit in self._index.anywhere() if len(edit.right) > 1]

    def _insertion_costs(self, more: int) -> Ints:
        costs = Ints.filled(len(self._keys), self._index.missing_letter + more)
        for edit in self._index.anywhere():
            if edit.right in self._keys:
                key = self._keys[edit.right]
                costs[key] = min(costs[key], edit.cost + more)
        return costs

    def ranked(self, typed: str, count: int) -> Iterator[tuple[int, str]]:
        """Costs and words, by cost and then by text. About `count` will be wanted."""
        beam = max(BEAM, BEAM_A_WORD * count) * WIDEST_BEAMS // max(WIDEST_BEAMS, len(typed))
        self._decoder.begin(self._lattice(typed), typed, beam)
        while True:
            cost, words = self._decoder.next_words(MOST_COST)
            if not words:
                return
            for word in sorted(words):
                yield cost, word

    def _lattice(self, typed: str) -> EditLattice:
        keys, index = self._keys, self._index
        small = self._case.lower(typed)
        lattice = EditLattice(len(keys))
        for position, edits in enumerate(index.edits_in(small)):
            more = 0 if position else FIRST_LETTER
            lattice.add_position(
                self._insertions[min(position, 1)],
                index.wrong_letter + more,
                0 if typed[position : position + 1].isupper() else MISSING_CAPITAL,
            )
            longer = [((0, edit.right), edit.cost + more) for edit in self._long_insertions]
            for (length, right), cost in sorted([*edits.items(), *longer]):
                lattice.add_text(length, right, keys, cost)
            if position < len(typed):
                lattice.add_edit(1, [ANY_LETTER], 0)  # lookup tells later whether it is unknown
        return lattice
