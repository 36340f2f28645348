"""The `morphc` component of a spaCy pipeline. spaCy imports this module by its entry point.

spaCy evaluates the annotations of `make_component`, so they are not postponed here.
"""

import os
from pathlib import Path
from typing import Any, Self

from spacy.language import Language
from spacy.tokens import Doc, Span

from morphc.runtime import MorphcError, Morphology, load
from morphc.runtime.morphology import tagging_of
from morphc.runtime.tagging.annotation import UNIVERSAL_CLASS
from morphc.runtime.tagging.conllu_input import WHOLE
from morphc.runtime.tagging.universal import TagTable

_FILE = "morphology.fst"


class SpacyComponent:
    """Sets each token's lemma, part of speech, tag and features from a morphology.

    The morphology is saved with the pipeline, so it is read from `path` only if none was loaded.
    """

    def __init__(self, path: str | None, guess: bool, ud: bool | str) -> None:
        self._path, self._guess, self._ud = path, guess, ud
        self._morphology: Morphology | None = None
        self._table: TagTable | None = None
        self._has_warned = False  # of tags that the table lacks, which one warning is enough for

    @property
    def morphology(self) -> Morphology:
        if self._morphology is None:
            if self._path is None:
                raise MorphcError('name a .fst, as in add_pipe("morphc", config={"path": "a.fst"})')
            self._morphology = load(self._path)
        return self._morphology

    def __call__(self, doc: Doc) -> Doc:
        tagging = tagging_of(self.morphology)
        sentences: list[Doc | Span] = [*doc.sents] if doc.has_annotation("SENT_START") else [doc]
        self._table = self._table or tagging.table(self._ud)
        with tagging.word_tagger(1, self._guess, self._table) as tag:
            for sentence in sentences:
                words = [word for word in sentence if not word.is_space]
                for word, token in zip(words, tag([(w.text, WHOLE) for w in words]), strict=True):
                    word.lemma_ = token.lemma
                    if token.upos and UNIVERSAL_CLASS.fullmatch(token.upos):
                        word.pos_ = token.upos
                        word.set_morph(token.feats)  # type: ignore[attr-defined]
                    if token.xpos:
                        word.tag_ = token.xpos
        if self._table and not self._has_warned:
            self._has_warned = self._table.warn_of_unmapped()
        return doc

    def to_bytes(self, **_: Any) -> bytes:
        return bytes(self.morphology)

    def from_bytes(self, data: bytes, **_: Any) -> Self:
        self._morphology = Morphology(data)
        return self

    def to_disk(self, path: str | os.PathLike[str], **_: Any) -> None:
        os.makedirs(path, exist_ok=True)
        self.morphology.save(Path(path, _FILE))

    def from_disk(self, path: str | os.PathLike[str], **_: Any) -> Self:
        self._morphology = load(Path(path, _FILE))
        return self


@Language.factory(
    "morphc",
    default_config={"path": None, "guess": False, "ud": True},
    assigns=["token.lemma", "token.pos", "token.tag", "token.morph"],
)
def make_component(
    nlp: Language, name: str, path: str | None, guess: bool, ud: bool | str
) -> SpacyComponent:
    return SpacyComponent(path, guess, ud)
