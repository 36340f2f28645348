"""Putting a grammar's tags into Universal Dependencies' terms by a table, with no treebank."""

from __future__ import annotations

import os
import pkgutil
import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from morphc.runtime.errors import MorphcError, quoted, warn
from morphc.runtime.rendering.dictionary_line import flat_features
from morphc.runtime.rendering.members import word_structure
from morphc.runtime.result import Result
from morphc.runtime.symbols import parse_tag, split_tags
from morphc.runtime.tagging.annotation import (
    NONE,
    PUNCTUATION_TAG,
    UNIVERSAL_CLASS,
    UNIVERSAL_FEATURE,
    Annotation,
    feats_of,
    xpos_of,
)
from morphc.runtime.tagging.atoms import PUNCTUATION, SPACE
from morphc.runtime.tagging.tokens import Token, annotated
from morphc.runtime.text.decoding import read_blocks
from morphc.runtime.text.strings import first_few

_BUILT_IN = "universal.tsv"
_OTHER = "X"
_NESTED = re.compile(r"([^(]+)\((.*)\)")
_MOST_SHOWN = 10
_MOST_REMEMBERED = 20_000


class _Meaning(NamedTuple):
    """A row of a table: the UPOS that its tags give, if any, and their features."""

    upos: str
    features: tuple[str, ...]


_Rows = dict[tuple[str, ...], _Meaning]  # by a tag, or by several that come together


class TagTable:
    """The built-in table of tags, with a user's rows over it. It counts the tags that it lacks."""

    def __init__(
        self, path: str | os.PathLike[str] | None = None, encoding: str | None = None
    ) -> None:
        own = {} if path is None else _read(os.fspath(path), encoding)
        self._rows = _built_in() | own
        self._together = [tags for tags in self._rows if len(tags) > 1]
        # Where no row has a tag's own capitals, the user's serve first, and then the earliest.
        rows = [*reversed(_built_in().items()), *own.items()]
        self._folded = {tags[0].lower(): meaning for tags, meaning in rows if len(tags) == 1}
        self._remembered: dict[str, tuple[Annotation, list[str]]] = {}
        self._unmapped: Counter[str] = Counter()

    def annotate(self, tokens: list[Token], best: int) -> list[Token]:
        done = []
        for token in tokens:
            if token.kind != SPACE:
                annotation, unmapped = self._remembered.get(token.text) or self._of_token(token)
                if unmapped:
                    self._unmapped.update(unmapped)
                token = annotated(token, annotation, token.results[: best or None])
            done.append(token)
        return done

    def warn_of_unmapped(self) -> bool:
        """Gives whether there were any."""
        if counts := self._unmapped.most_common():
            shown = first_few([f"{tag} ({count:,})" for tag, count in counts], _MOST_SHOWN)
            subject = "1 tag has" if len(counts) == 1 else f"{len(counts):,} tags have"
            warn(f"{subject} no row in the table of Universal Dependencies: {shown}")
        return bool(counts)

    def _of_token(self, token: Token) -> tuple[Annotation, list[str]]:
        """By the first reading that has a part of speech."""
        found: tuple[Annotation, list[str]] = Annotation(token.text, "", NONE, NONE), []
        for place, result in enumerate(token.results):
            mapped = self._of_result(result)
            if mapped[0].upos or not place:
                found = mapped
            if mapped[0].upos not in ("", _OTHER):
                break
        annotation, unmapped = found
        upos = annotation.upos or (PUNCTUATION_TAG if token.kind == PUNCTUATION else _OTHER)
        found = annotation._replace(lemma=annotation.lemma or token.text, upos=upos), unmapped
        if len(self._remembered) >= _MOST_REMEMBERED:
            self._remembered.clear()
        self._remembered[token.text] = found
        return found

    def _of_result(self, result: Result) -> tuple[Annotation, list[str]]:
        compound, _ = word_structure(result)
        tags = compound[-1][1]
        if named := flat_features(result):  # then its values are told apart by their names
            tags = [self._named(name, value) for name, value in named.items()]
        upos, feats, unmapped = self.of_tags(tags)
        lemma = "".join([lemma for lemma, _ in compound])
        return Annotation(lemma, upos, xpos_of(result) or NONE, feats), unmapped

    def of_tags(self, tags: list[str]) -> tuple[str, str, list[str]]:
        """The UPOS, if there is one; the FEATS; and the tags that have no row."""
        upos, unmapped = "", []
        features: list[str] = []
        for tag in tags:
            meaning = self._meaning(tag)
            if meaning is None:
                unmapped.append(tag)
                continue
            # A derivation has a class of its own, and what came before that is of its base.
            if upos and meaning.upos not in ("", upos) and not (meaning.features or tag == "PART"):
                features = []
            if not (upos and tag == "PART"):
                upos = meaning.upos or upos
            features += meaning.features
        for together in self._together:
            if all(tag in tags for tag in together):
                meaning = self._rows[together]
                replaced = [feature for tag in together for feature in self._features(tag)]
                features = [*(f for f in features if f not in replaced), *meaning.features]
                upos = meaning.upos or upos
                unmapped = [tag for tag in unmapped if tag not in together]
        return upos, feats_of(features) or NONE, unmapped

    def _named(self, name: str, value: str) -> str:
        """A feature of a `.morph` grammar as a tag: `name=value` where a row has that."""
        layer, _, last = name.rpartition(".")
        tag = f"{last}[{layer}]={value}" if layer else f"{name}={value}"
        by_name = tag.lower() in self._folded or UNIVERSAL_FEATURE.fullmatch(tag) or layer
        return tag if by_name else value

    def _features(self, tag: str) -> tuple[str, ...]:
        meaning = self._meaning(tag)
        return meaning.features if meaning else ()

    def _meaning(self, tag: str) -> _Meaning | None:
        if meaning := self._rows.get((tag,)):
            return meaning
        if UNIVERSAL_FEATURE.fullmatch(tag):
            return _Meaning("", (tag,))
        if UNIVERSAL_CLASS.fullmatch(tag):
            return _Meaning(tag, ())
        if meaning := self._rows.get((f"{tag.partition('/')[0]}/*",)) if "/" in tag else None:
            return meaning
        if nested := _NESTED.fullmatch(tag):
            return self._of_nested(nested[1], split_tags(nested[2], ";,"))
        return self._folded.get(tag.lower())

    def _of_nested(self, outer: str, inner: list[str]) -> _Meaning | None:
        """UniMorph's `NOM(PL)`; and its `PSS(3,PL)`, which tells of the possessor."""
        meanings = list(map(self._meaning, inner if outer == "PSS" else [outer, *inner]))
        if None in meanings:
            return None
        features = [feature for meaning in meanings if meaning for feature in meaning.features]
        if outer == "PSS":
            features = [f if "[" in f else f.replace("=", "[psor]=") for f in features]
        return _Meaning("", tuple(features))


@cache
def usual_table() -> TagTable:
    return TagTable()


@cache
def _built_in() -> _Rows:
    data = pkgutil.get_data(__package__, _BUILT_IN) or b""
    return _parse(data.decode().split("\n"), _BUILT_IN)


def _read(path: str, encoding: str | None) -> _Rows:
    try:
        with open(path, "rb") as file:
            return _parse("".join(read_blocks(file, path, encoding)).split("\n"), path)
    except OSError as error:
        raise MorphcError(f"cannot read {path}: {error.strerror}") from None


def _parse(lines: Iterable[str], name: str) -> _Rows:
    """A row is some tags with `;` between, and then a UPOS, features, both or `_`."""
    rows = {}
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        tags, *values = line.replace("|", " ").split() or [line]
        if not values:
            raise MorphcError(
                f"{name}:{number}: give {quoted(tags)} a UPOS or features, or _ for neither"
            )
        classes = list(filter(UNIVERSAL_CLASS.fullmatch, values))
        features = tuple(filter(UNIVERSAL_FEATURE.fullmatch, values))
        for value in values:
            if value not in (NONE, *classes[:1], *features):
                raise MorphcError(
                    f"{name}:{number}: {quoted(value)} is neither the row's one UPOS, as NOUN, "
                    "nor a feature, as Number=Plur"
                )
        key = tuple([parse_tag(tag) or tag for tag in split_tags(tags)])
        rows[key] = _Meaning("".join(classes[:1]), features)
    return rows
