"""Tokens as text. Each format takes a stream of tokens and spaces, and gives one of strings."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

from morphc.runtime.rendering.json_lines import json_line, result_json
from morphc.runtime.rendering.members import one_line
from morphc.runtime.tagging.atoms import BLOCK_END, SPACE
from morphc.runtime.tagging.formats.apertium import LexicalUnits
from morphc.runtime.tagging.formats.cg import cohort
from morphc.runtime.tagging.formats.conllu import conllu
from morphc.runtime.tagging.formats.memory import remembering
from morphc.runtime.tagging.tokens import Token

_Format: TypeAlias = Callable[[Iterable[Token]], Iterator[str]]


def _token_by_token(render: Callable[[Token], str], *, keeps_space: bool = False) -> _Format:
    def lines(tokens: Iterable[Token]) -> Iterator[str]:
        recall = remembering(render)
        for token in tokens:
            if token.kind != SPACE:
                yield recall(token)
            elif keeps_space or token.text == BLOCK_END:
                yield token.text

    return lines


def _json(token: Token) -> str:
    return json_line({"input": token.text, "results": list(map(result_json, token.results))})


def _marked(text: str, token: Token) -> str:
    return one_line(text) + ("\tguess\n" if token.results and token.results[0].guess else "\n")


FORMATS: dict[str, _Format] = {
    "conllu": conllu,
    "apertium": lambda tokens: _token_by_token(LexicalUnits().of, keeps_space=True)(tokens),
    "cg": _token_by_token(cohort),
    "json": _token_by_token(_json),
    "lemmas": _token_by_token(lambda token: _marked(token.lemma, token)),
    "stems": _token_by_token(lambda token: _marked(token.stem, token)),
}
SHOW_ONLY_THE_BEST = ("conllu", "lemmas", "stems")
