"""Tokens as text. Each format takes a way to tag a text, and gives a stream of strings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

from morphc.runtime.rendering.json_lines import json_line
from morphc.runtime.rendering.members import one_line
from morphc.runtime.tagging.atoms import BLOCK_END, SPACE
from morphc.runtime.tagging.formats.apertium import LexicalUnits
from morphc.runtime.tagging.formats.cg import cohort
from morphc.runtime.tagging.formats.conllu import conllu_sentences
from morphc.runtime.tagging.tokens import Token

# Tags a text, giving batches of tokens and spaces; or with `render=`, of what that makes of each.
_Tag: TypeAlias = Callable[..., Iterable[list[Any]]]
_Format: TypeAlias = Callable[[_Tag], Iterator[str]]


def _token_by_token(of_token: Callable[[Token], str]) -> _Format:
    def render(token: Token) -> str:
        if token.kind != SPACE:
            return of_token(token)
        return BLOCK_END if token.text == BLOCK_END else ""

    return lambda tag: map("".join, tag(render=render))


def apertium_format(is_from_dix: bool = False, carries_case: bool = False) -> _Format:
    def write(tag: _Tag) -> Iterator[str]:
        units = LexicalUnits(is_from_dix, carries_case)
        return map("".join, tag(render=units.of, keeps_space=True))

    return write


def _json(token: Token) -> str:
    found: dict[str, object] = {
        "input": token.text,
        "results": [r.to_dict() for r in token.results],
    }
    if token._annotation:
        found |= _universal(token)
        if len(token.words) > 1:
            found["words"] = [{"input": word.text, **_universal(word)} for word in token.words]
    return json_line(found)


def _universal(token: Token) -> dict[str, object]:
    return {"lemma": token.lemma, "upos": token.upos, "xpos": token.xpos, "feats": token.feats}


def _marked(text: str, token: Token) -> str:
    return one_line(text) + ("\tguess\n" if token.results and token.results[0].guess else "\n")


FORMATS: dict[str, _Format] = {
    "conllu": lambda tag: conllu_sentences(tag()),
    "apertium": apertium_format(),
    "cg": _token_by_token(cohort),
    "json": _token_by_token(_json),
    "lemmas": _token_by_token(lambda token: _marked(token.lemma, token)),
    "stems": _token_by_token(lambda token: _marked(token.stem, token)),
}
SHOW_ONLY_THE_BEST = ("conllu", "lemmas", "stems")
