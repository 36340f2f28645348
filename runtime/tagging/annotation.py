"""What a treebank says of a word: its lemma, its classes and its features."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from morphc.runtime.rendering.dictionary_line import flat_features
from morphc.runtime.rendering.members import head_tags, one_line
from morphc.runtime.result import Result

PUNCTUATION_TAG = "PUNCT"  # of a mark that the morphology lacks
NONE = "_"
UNIVERSAL_CLASS = re.compile(
    "ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X"
)
UNIVERSAL_FEATURE = re.compile(
    r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*"
)
_SPECIAL = re.compile(r"[\\|=,\s]")


class Annotation(NamedTuple):
    """Four columns of CoNLL-U. `_` says that there is none, and an empty one is not known."""

    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    feats: str = ""


def feats_of(features: Iterable[str]) -> str:
    """`Name=Value`s as FEATS: each name once, and names and values sorted whatever their case."""
    merged: dict[str, set[str]] = {}
    for feature in features:
        name, _, values = feature.partition("=")
        merged.setdefault(name, set()).update(values.split(","))
    if not merged:
        return ""
    joined = [f"{name}={','.join(_sorted(values))}" for name, values in merged.items()]
    return "|".join(_sorted(joined))


def _sorted(texts: Iterable[str]) -> list[str]:
    return sorted(sorted(texts), key=str.lower)


def features_in(feats: str) -> list[str]:
    return [] if feats in ("", NONE) else feats.split("|")


def xpos_of(result: Result) -> str:
    return "_".join(";".join(result.tags).split())


def own_annotation(result: Result) -> Annotation:
    """An analysis in the grammar's own terms, of which some may be Universal Dependencies' too."""
    named, tags = flat_features(result), head_tags(result)
    classes = list(
        filter(UNIVERSAL_CLASS.fullmatch, [named.pop("pos")] if "pos" in named else tags)
    )
    # Each derivation has its class, and the last is the word's. After one, PART is a participle.
    last = max((at for at, tag in enumerate(classes) if tag != "PART"), default=0)
    upos = classes[last] if classes else ""
    features = [_feature(path, value) for path, value in named.items() if value != upos]
    own = tags[tags.index(upos) :] if len(classes) > 1 else tags
    feats = feats_of([*features, *filter(UNIVERSAL_FEATURE.fullmatch, own)])
    return Annotation(one_line(result.lemma), upos, xpos_of(result), feats or (upos and NONE))


def _feature(path: str, value: str) -> str:
    """A feature of an inner structure is a layered one: `Number[psor]=Sing`."""
    layer, _, name = _escaped(path).rpartition(".")
    return f"{name}[{layer}]={_escaped(value)}" if layer else f"{name}={_escaped(value)}"


def _escaped(text: str) -> str:
    return _SPECIAL.sub(lambda special: f"\\u{ord(special[0]):04X}", text)
