"""A token of running text."""

from __future__ import annotations

from bisect import bisect
from typing import Any, NamedTuple

from morphc.runtime.result import Result
from morphc.runtime.tagging.annotation import (
    NONE,
    PUNCTUATION_TAG,
    Annotation,
    features_in,
    own_annotation,
)
from morphc.runtime.tagging.atoms import PUNCTUATION


class _Fields(NamedTuple):
    """What a token unpacks to."""

    text: str
    results: tuple[Result, ...]
    kind: str  # "word" or "punctuation"


class Token(_Fields):
    """A word or a punctuation mark as the text has it. An unknown word has no results.

    `start` and `end` are its offsets in the text, where there was a text.
    """

    start: int | None = None
    end: int | None = None
    _annotation: Annotation | None = None  # from a treebank or a table, in place of the grammar's
    _words: tuple[Token, ...] = ()

    @property
    def lemma(self) -> str:
        """Of the best analysis, or as the treebank would have it; an unknown word is its own."""
        if self._annotation:
            return self._annotation.lemma
        return self.results[0].lemma if self.results else self.text

    @property
    def stem(self) -> str:
        """The longest beginning of the lemma that is in the word; else the whole word."""
        word = self.results[0].word if self.results else self.text
        lemma = self.lemma if "#" in word else self.lemma.replace("#", "")
        length = bisect(range(len(lemma)), False, key=lambda last: lemma[: last + 1] not in word)
        # After a prefix, a single letter in common is chance.
        return lemma[:length] if length > 1 or (length and word[0] == lemma[0]) else word

    @property
    def upos(self) -> str | None:
        """Its part of speech in Universal Dependencies, if that is known."""
        return _value(annotation_of(self).upos)

    @property
    def xpos(self) -> str | None:
        """Its tag in the treebank's own tagset, or else the grammar's tags."""
        return _value(annotation_of(self).xpos)

    @property
    def feats(self) -> dict[str, str]:
        """Its features in Universal Dependencies, as `{"Number": "Plur"}`."""
        return dict(
            feature.partition("=")[::2] for feature in features_in(annotation_of(self).feats)
        )

    @property
    def words(self) -> tuple[Token, ...]:
        """The words that a treebank splits it into; most often just itself."""
        return self._words or (self,)

    def to_dict(self) -> dict[str, Any]:
        """As plain values, for JSON or a data frame. Only a token that is split has `words`."""
        names = "text", "start", "end", "kind", "lemma", "upos", "xpos", "feats"
        found = {name: getattr(self, name) for name in names}
        found["results"] = [result.to_dict() for result in self.results]
        if self._words:
            found["words"] = [word.to_dict() for word in self._words]
        return found

    def __getstate__(self) -> dict[str, Any]:
        # Pickled results leave their morphology behind, and with it what tells their members.
        given = annotation_of(self)._replace(lemma=self.lemma)
        return vars(self) | {"_annotation": given}


def _value(column: str) -> str | None:
    return None if column in ("", NONE) else column


def annotation_of(token: Token) -> Annotation:
    """What the token was given, or else its best analysis in the grammar's own terms."""
    if token._annotation:
        return token._annotation
    found = own_annotation(token.results[0]) if token.results else Annotation()
    is_bare_mark = token.kind == PUNCTUATION and not found.upos
    return found._replace(upos=PUNCTUATION_TAG) if is_bare_mark else found


def annotated(
    token: Token, annotation: Annotation, results: tuple[Result, ...], words: tuple[Token, ...] = ()
) -> Token:
    """A new token of the same text."""
    made = tuple.__new__(Token, (token.text, results, token.kind))
    made._annotation, made._words = annotation, words
    return made
