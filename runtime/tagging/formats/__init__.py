"""Tokens as text. Each format takes batches of tokens and spaces, and gives strings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

from morphc.runtime.rendering.json_lines import json_line, result_json
from morphc.runtime.rendering.members import one_line
from morphc.runtime.tagging.formats.apertium import LexicalUnits
from morphc.runtime.tagging.formats.cg import cohort
from morphc.runtime.tagging.formats.conllu import conllu
from morphc.runtime.tagging.formats.memory import PrintedTokens
from morphc.runtime.tagging.tokens import Token

_Format: TypeAlias = Callable[[Iterable[list[Token]]], Iterator[str]]


def _token_by_token(render: Callable[[Token], str]) -> _Format:
    return lambda batches: map(PrintedTokens(render).all, batches)


def _apertium(batches: Iterable[list[Token]]) -> Iterator[str]:
    return map(PrintedTokens(LexicalUnits().of, keeps_space=True).all, batches)


def _json(token: Token) -> str:
    return json_line({"input": token.text, "results": list(map(result_json, token.results))})


def _marked(text: str, token: Token) -> str:
    return one_line(text) + ("\tguess\n" if token.results and token.results[0].guess else "\n")


FORMATS: dict[str, _Format] = {
    "conllu": conllu,
    "apertium": _apertium,
    "cg": _token_by_token(cohort),
    "json": _token_by_token(_json),
    "lemmas": _token_by_token(lambda token: _marked(token.lemma, token)),
    "stems": _token_by_token(lambda token: _marked(token.stem, token)),
}
SHOW_ONLY_THE_BEST = ("conllu", "lemmas", "stems")
