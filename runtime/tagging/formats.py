"""Tokens as text. Each format takes a stream of tokens and spaces, and gives one of strings."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

from morphc.runtime.rendering.dictionary_line import flat_features
from morphc.runtime.rendering.json_lines import json_line, result_json
from morphc.runtime.rendering.members import members
from morphc.runtime.result import Result
from morphc.runtime.tagging.atoms import PUNCTUATION, SPACE
from morphc.runtime.tagging.sentences import sentences
from morphc.runtime.tagging.tagger import PUNCTUATION_TAG, Token

_APERTIUM_ESCAPES = str.maketrans({mark: f"\\{mark}" for mark in "\\^$/<>{}[]*@#+~"})
_CG_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"'})
_CONLLU_SPECIAL = re.compile(r"[\\|=,\s]")
_UNIVERSAL_TAGS = re.compile(
    "ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X"
)
_TOKENS_REMEMBERED = 20_000
_LONGEST_REMEMBERED = 1000  # letters of output
_Format: TypeAlias = Callable[[Iterable[Token]], Iterator[str]]


def _remembering(render: Callable[[Token], str]) -> Callable[[Token], str]:
    """Most tokens of a text have come before, and a token's text decides its results."""
    rendered: dict[str, str] = {}

    def recall(token: Token) -> str:
        text = rendered.get(token.text)
        if text is None:
            if len(rendered) >= _TOKENS_REMEMBERED:
                rendered.clear()
            text = render(token)
            if len(text) <= _LONGEST_REMEMBERED:
                rendered[token.text] = text
        return text

    return recall


def _apertium(tokens: Iterable[Token]) -> Iterator[str]:
    return map(_remembering(_apertium_unit), tokens)


def _apertium_unit(token: Token) -> str:
    if token.kind == SPACE:
        return token.text.replace("\0", " ")  # a NUL would end the stream's block
    word = token.text.translate(_APERTIUM_ESCAPES)
    readings = "/".join(map(_apertium_reading, token.results)) or f"*{word}"
    return f"^{word}/{readings}$"


def _apertium_reading(result: Result) -> str:
    return "+".join(
        lemma.translate(_APERTIUM_ESCAPES)
        + "".join(f"<{tag.translate(_APERTIUM_ESCAPES)}>" for tag in tags)
        for lemma, tags in members(result)
    )


def _cohort(token: Token) -> str:
    lines = [f'"<{token.text.translate(_CG_ESCAPES)}>"']
    # A compound's last member is the reading, and each before it a sub-reading of the next.
    for parts in map(members, token.results) if token.results else [[(token.text, ["?"])]]:
        for depth, (lemma, tags) in enumerate(reversed(parts), 1):
            plain_tags = ["_".join(tag.translate(_CG_ESCAPES).split()) for tag in tags]
            base = _one_line(lemma).translate(_CG_ESCAPES)
            if base.startswith("<") and base.endswith(">"):  # it would pass for a word form
                base = f"\\{base}"
            lines.append("\t" * depth + " ".join([f'"{base}"', *plain_tags]))
    return "\n".join(lines) + "\n"


def _conllu(tokens: Iterable[Token]) -> Iterator[str]:
    cells_of = _remembering(_conllu_cells)
    for number, sentence in enumerate(sentences(tokens), 1):
        text = "".join(token.text + " " * spaced for token, spaced in sentence).rstrip(" ")
        rows = [
            f"{index}\t{cells_of(token)}\t_\t_\t_\t{'_' if spaced else 'SpaceAfter=No'}\n"
            for index, (token, spaced) in enumerate(sentence, 1)
        ]
        yield f"# sent_id = {number}\n# text = {text}\n{''.join(rows)}\n"


def _conllu_cells(token: Token) -> str:
    """From FORM to FEATS."""
    lemma = universal = tags = features = ""
    if token.results:
        best = token.results[0]
        lemma = _one_line(best.lemma)
        universal = next(filter(_UNIVERSAL_TAGS.fullmatch, best.tags), "")
        tags = "_".join(";".join(best.tags).split())
        named = sorted(flat_features(best).items(), key=lambda pair: pair[0].lower())
        features = "|".join(f"{_conllu_text(path)}={_conllu_text(value)}" for path, value in named)
    if token.kind == PUNCTUATION:
        universal = universal or PUNCTUATION_TAG
    return "\t".join(cell or "_" for cell in (token.text, lemma, universal, tags, features))


def _conllu_text(text: str) -> str:
    return _CONLLU_SPECIAL.sub(lambda special: f"\\u{ord(special[0]):04X}", text)


def _json(token: Token) -> str:
    return json_line({"input": token.text, "results": list(map(result_json, token.results))})


def _token_by_token(render: Callable[[Token], str]) -> _Format:
    return lambda tokens: map(_remembering(render), (one for one in tokens if one.kind != SPACE))


def _one_line(text: str) -> str:
    return " ".join(text.split())


FORMATS: dict[str, _Format] = {
    "conllu": _conllu,
    "apertium": _apertium,
    "cg": _token_by_token(_cohort),
    "json": _token_by_token(_json),
    "lemmas": _token_by_token(lambda token: f"{_one_line(token.lemma)}\n"),
    "stems": _token_by_token(lambda token: f"{token.stem}\n"),
}
