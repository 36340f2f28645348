"""How a word or a morph was glossed in the sentences that are most like the one at hand.

Neighbours tell its uses apart. Rare words further off tell which text a sentence is from, and so
which of a linguist's ways of glossing it follows.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from math import exp, log

from morphc.runtime.kernels.ints import Ints
from morphc.workbench.views.glosses.glossed import GlossedMorph, WordGloss
from morphc.workbench.views.glosses.words import LineWord

REACH = 20  # words on each side
MOST_KEPT = 200  # uses of one form with one gloss
ADJACENT = 0.4  # in nats: the weight of a feature of the next words
DISTANT = 0.4  # of a word's inverse document frequency: its weight
DOUBT = 0.02  # is added to each share of the votes, so that no gloss is hopeless
STEPS_A_NAT = 16
MOST_ALIKE = 16 * STEPS_A_NAT
_USUAL_WORDS, _USUAL_FEATURES = 9.0, 15.0  # longer sentences have more in common by chance

# A sentence's words, the gloss of each if that is known, and the part of the text that it is in.
Example = tuple[list[LineWord], list[WordGloss | None], int]


class _Uses:
    """The uses of one form with one gloss. `rows` has a part, a size and so many features each."""

    def __init__(self) -> None:
        self.count = 0
        self.rows = Ints()


class Precedents:
    """A memory-based learner, in which the past uses of a form vote on the gloss of a new one.

    The votes of a use grow exponentially with the weight of the features that the two share.
    """

    def __init__(self, examples: Sequence[Example]) -> None:
        self._numbers: dict[Hashable, int] = {}  # of the features
        self._uses: dict[Hashable, dict[str, _Uses]] = {}
        self._rarity: dict[Hashable, float] = {}
        spread: Counter[str] = Counter()
        for words, glosses, part in examples:
            texts = _lowered(words)
            spread.update(set(texts))
            self._remember(words, texts, glosses, part)
        for text, count in spread.items():
            self._rarity[text] = log(len(examples) / count)
        self._weights = Ints.filled(len(self._numbers), 0)  # of the features of the new use
        nats = [float(step) / STEPS_A_NAT for step in range(MOST_ALIKE + 1)]
        self._votes = Ints([round(100 * exp(each)) for each in nats])
        self._scales = [(_USUAL_FEATURES / (1 + size)) ** 0.25 for size in range(3 * REACH)]

    def _remember(
        self, words: list[LineWord], texts: list[str], glosses: list[WordGloss | None], part: int
    ) -> int:
        for at in range(len(words)):
            if each := glosses[at]:
                row = Ints([part, 0])
                for feature in _adjacent(words, texts, at) + _distant(texts, at):
                    row.push(self._numbers.setdefault(feature, len(self._numbers)))
                row.data[1] = row.size - 2
                self._add(texts[at], each.gloss, row)
                for morph in each.morphs:
                    self._add(_form_of(morph), morph.gloss, row)
        return 0

    def _add(self, form: Hashable, gloss: str, row: Ints) -> int:
        by_gloss = self._uses.setdefault(form, {})
        uses = by_gloss.get(gloss)
        if uses is None:
            uses = by_gloss[gloss] = _Uses()
        uses.count += 1
        return uses.rows.push_range(row, 0, row.size) if uses.count <= MOST_KEPT else 0

    def gains(
        self, words: list[LineWord], choices: list[list[WordGloss]], hidden: int
    ) -> list[list[tuple[float | None, float]]]:
        """For each choice of each word, by how many nats it is likelier here than anywhere.

        That is said by the word, unless it is of no help, and then by its morphs. The `hidden` part
        of the text has no votes.
        """
        texts, found = _lowered(words), []
        for at in range(len(words)):
            gains: list[tuple[float | None, float]] = [(None, 0.0)]
            if len(choices[at]) > 1:
                weighed = self._weigh(words, texts, at)
                gains = self._gains_of(texts[at], choices[at], hidden)
                for number in weighed:
                    self._weights.data[number] = 0
            found.append(gains)
        return found

    def _weigh(self, words: list[LineWord], texts: list[str], at: int) -> list[int]:
        """Set the weights of a place's features, and give their numbers."""
        scale = DISTANT * (_USUAL_WORDS / min(len(texts), 2 * REACH)) ** 0.25
        weighed = []
        for feature in _adjacent(words, texts, at) + _distant(texts, at):
            number = self._numbers.get(feature, -1)
            if number >= 0:
                weight = scale * self._rarity[feature] if isinstance(feature, str) else ADJACENT
                self._weights.data[number] = int(weight * STEPS_A_NAT)
                weighed.append(number)
        return weighed

    def _gains_of(
        self, text: str, choices: list[WordGloss], hidden: int
    ) -> list[tuple[float | None, float]]:
        of_word, of_morphs = self._poll(text, hidden), {}
        found = []
        for each in choices:
            total = 0.0
            for morph in each.morphs:
                form = _form_of(morph)
                if form not in of_morphs:
                    of_morphs[form] = self._poll(form, hidden)
                total += of_morphs[form].get(morph.gloss, 0.0)
            found.append((of_word.get(each.gloss), total))
        return found

    def _poll(self, form: Hashable, hidden: int) -> dict[str, float]:
        """The gain of each gloss of a form that has had several."""
        by_gloss = self._uses.get(form)
        if by_gloss is None or len(by_gloss) < 2:
            return {}
        polls, weights = [], self._weights.data
        all_votes = all_voters = 0.0
        for gloss, uses in by_gloss.items():
            votes = voters = 0.0
            rows, at = uses.rows.data, 0
            while at < uses.rows.size:
                size = rows[at + 1]
                if rows[at] != hidden:
                    likeness = 0
                    for index in range(at + 2, at + 2 + size):
                        likeness += weights[rows[index]]
                    scale = self._scales[size]
                    likeness = int(likeness * scale)
                    votes += self._votes.data[min(likeness, MOST_ALIKE)]
                    voters += 1
                at += 2 + size
            if voters:
                scale = max(uses.count, MOST_KEPT)  # those that were kept stand for all
                polls.append((gloss, votes * scale, voters * scale))
                all_votes, all_voters = all_votes + votes * scale, all_voters + voters * scale
        gains = {}
        if len(polls) > 1:
            for gloss, votes, voters in polls:
                gains[gloss] = log((votes / all_votes + DOUBT) / (voters / all_voters + DOUBT))
        return gains


def _lowered(words: list[LineWord]) -> list[str]:
    return [word.text.lower() for word in words]


def _form_of(morph: GlossedMorph) -> Hashable:
    return morph.form, morph.type, morph.is_last


def _adjacent(words: list[LineWord], texts: list[str], at: int) -> list[Hashable]:
    """The punctuation after a word; and the words beside it, with their first and last letters."""
    before = texts[at - 1] if at else ""
    after = texts[at + 1] if at + 1 < len(texts) else ""
    found = [words[at].after.strip()]
    for text in (before, after):
        found += [text, text[:2], text[max(len(text) - 2, 0) :]]
    return list(enumerate(found))


def _distant(texts: list[str], at: int) -> list[Hashable]:
    """The other words within reach."""
    near = dict.fromkeys(texts[max(at - REACH, 0) : at + REACH + 1])
    del near[texts[at]]
    return list(near)
