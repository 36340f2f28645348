"""The trained tagger, as a `.fst` stores it."""

from __future__ import annotations

from collections.abc import Sequence

from morphc.runtime.errors import FormatError
from morphc.runtime.guessing.learner.parts import Parts, Turns, read_parts
from morphc.runtime.tagging.annotation import NONE, PUNCTUATION_TAG, Annotation
from morphc.runtime.tagging.atoms import PUNCTUATION, kind_of
from morphc.runtime.tagging.conllu_input import FIRST, LATER, WHOLE
from morphc.runtime.tagging.disambiguation.cohort import Cohort
from morphc.runtime.tagging.disambiguation.disambiguator import Disambiguator
from morphc.runtime.tagging.treebank.candidates import WordCandidates
from morphc.runtime.tagging.treebank.lemma_rules import folded
from morphc.runtime.tagging.treebank.splitting import TokenSplitter
from morphc.runtime.tagging.treebank.statistics import LookUp, TreebankStatistics
from morphc.runtime.text.strings import nfc

REVISION = 1  # raise it with any change to the candidates' features or to the parts
_WORDS_REMEMBERED = 20_000
_LONGEST_REMEMBERED = 100  # letters


class TreebankTagger:
    """Annotates the words of a sentence as a treebank would. Threads may share it."""

    def __init__(self, data: bytes) -> None:
        self._turn = Turns("the stored tagger is damaged; train it again")
        self._words: dict[tuple[str, str], WordCandidates] = {}
        self._tokens: dict[str, tuple[Cohort, list[list[str]]]] = {}
        with self._turn:
            if not (parts := read_parts(data, REVISION)):
                raise FormatError("the stored tagger is of another release; train it again")
            self._read(parts)

    def _read(self, parts: Parts) -> None:
        self._known = TreebankStatistics(parts)
        self._chooser = Disambiguator.from_bytes(parts.raw("words model"))
        self._splitter = TokenSplitter(parts["tokens"], self._known.words)
        # A treebank of speech may have none, and so cannot teach what it is.
        self._has_punctuation = any(tag.startswith(PUNCTUATION_TAG) for tag in parts["tags"])
        self._split_chooser = None
        if "tokens model" in parts:
            self._split_chooser = Disambiguator.from_bytes(parts.raw("tokens model"))

    def annotate(
        self, words: Sequence[tuple[str, str]], look_up: LookUp
    ) -> list[tuple[Annotation, int]]:
        """For each word with its place in its token: its annotation, and the index of the result
        that is behind that, or -1."""
        with self._turn:
            found = [self._words.get(word) or self._candidates(word, look_up) for word in words]
            best = self._chooser.best([word.cohort for word in found])
            chosen = [word.choices[at] for word, at in zip(found, best, strict=True)]
            for at, (word, _) in enumerate(() if self._has_punctuation else words):
                if kind_of(word) == PUNCTUATION and word not in self._known.words:
                    chosen[at] = Annotation(word, PUNCTUATION_TAG, "", NONE), 0
            return chosen

    def _candidates(self, word: tuple[str, str], look_up: LookUp) -> WordCandidates:
        found = WordCandidates(self._known, nfc(word[0]), word[1], look_up)
        if len(self._words) >= _WORDS_REMEMBERED:
            self._words.clear()
        if len(word[0]) <= _LONGEST_REMEMBERED:
            self._words[word] = found
        return found

    def split(self, tokens: Sequence[str], look_up: LookUp) -> list[list[tuple[str, str]]]:
        """The words of each token of a sentence, with their places in it."""
        with self._turn:
            splits = [[token] for token in tokens]
            if self._split_chooser:
                found = [self._tokens.get(t) or self._splits(t, look_up) for t in tokens]
                best = self._split_chooser.best([cohort for cohort, _ in found])
                splits = [ways[at] for (_, ways), at in zip(found, best, strict=True)]
            return list(map(self._placed, tokens, splits))

    def _splits(self, token: str, look_up: LookUp) -> tuple[Cohort, list[list[str]]]:
        found = self._splitter.candidates(token, look_up)
        if len(self._tokens) >= _WORDS_REMEMBERED:
            self._tokens.clear()
        if len(token) <= _LONGEST_REMEMBERED:
            self._tokens[token] = found
        return found

    def _placed(self, token: str, words: list[str]) -> list[tuple[str, str]]:
        """An entry with spaces is several tokens, unless the treebank has it as one word."""
        if " " in token and folded(token) not in self._known.words:
            return [(word, WHOLE) for word in token.split()]
        if len(words) == 1 or " " in token:
            return [(token, WHOLE)]
        return [(words[0], FIRST), *[(word, LATER) for word in words[1:]]]
