"""CoNLL-U, the format of Universal Dependencies."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from morphc.runtime.rendering.dictionary_line import flat_features
from morphc.runtime.rendering.members import head_tags, one_line
from morphc.runtime.result import Result
from morphc.runtime.tagging.atoms import BLOCK_END, PUNCTUATION
from morphc.runtime.tagging.sentences import sentences
from morphc.runtime.tagging.tokens import PUNCTUATION_TAG, Token

_SPECIAL = re.compile(r"[\\|=,\s]")
_UNIVERSAL = re.compile(
    "ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X"
)
_FEATURE_TAG = re.compile(r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9,]*")
_TOKENS_REMEMBERED = 30_000
_LONGEST_REMEMBERED = 1000  # letters of output
_MISC = {
    (True, False): "_",
    (False, False): "SpaceAfter=No",
    (True, True): "Guess=Yes",
    (False, True): "Guess=Yes|SpaceAfter=No",
}


def conllu_sentences(batches: Iterable[list[Token]]) -> Iterator[str]:
    remembered: dict[str, str] = {}  # a token's text decides its results

    def cells_of(token: Token) -> str:
        cells = remembered.get(token.text) or _cells(token)
        if len(remembered) >= _TOKENS_REMEMBERED:
            remembered.clear()
        if len(cells) <= _LONGEST_REMEMBERED:
            remembered[token.text] = cells
        return cells

    number = 0
    for sentence in sentences(chain.from_iterable(batches)):
        if not sentence:
            yield BLOCK_END
            continue
        number += 1
        text = "".join([token.text + " " * spaced for token, spaced in sentence]).rstrip(" ")
        rows = [
            f"{index}\t{cells_of(token)}\t_\t_\t_\t"
            f"{_MISC[spaced, bool(token.results) and token.results[0].guess]}\n"
            for index, (token, spaced) in enumerate(sentence, 1)
        ]
        yield f"# sent_id = {number}\n# text = {text}\n{''.join(rows)}\n"


def _cells(token: Token) -> str:
    """From FORM to FEATS."""
    lemma = universal = tags = features = ""
    if token.results:
        best = token.results[0]
        lemma = one_line(best.lemma)
        tags = "_".join(";".join(best.tags).split())
        universal, features = _class_and_features(best)
    if token.kind == PUNCTUATION:
        universal = universal or PUNCTUATION_TAG
    return "\t".join([cell or "_" for cell in (token.text, lemma, universal, tags, features)])


def _class_and_features(result: Result) -> tuple[str, str]:
    named, tags = flat_features(result), head_tags(result)
    classes = list(filter(_UNIVERSAL.fullmatch, [named.pop("pos")] if "pos" in named else tags))
    # Each derivation has its class, and the last is the word's. After one, PART is a participle.
    last = max((at for at, tag in enumerate(classes) if tag != "PART"), default=0)
    universal = classes[last] if classes else ""
    features = {_feature(path, value) for path, value in named.items() if value != universal}
    own = tags[tags.index(universal) :] if len(classes) > 1 else tags
    features.update(filter(_FEATURE_TAG.fullmatch, own))
    return universal, "|".join(sorted(features, key=str.lower))


def _feature(path: str, value: str) -> str:
    """A feature of an inner structure is a layered one: `Number[psor]=Sing`."""
    layer, _, name = _escaped(path).rpartition(".")
    return f"{name}[{layer}]={_escaped(value)}" if layer else f"{name}={_escaped(value)}"


def _escaped(text: str) -> str:
    return _SPECIAL.sub(lambda special: f"\\u{ord(special[0]):04X}", text)
