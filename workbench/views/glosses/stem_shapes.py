"""Finding the infix or the copy in the letters that a rule makes of an entry."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from morphc.compiler.tables.read.table import Rule, variables_of
from morphc.grammar.morph import nodes


class StemShape(NamedTuple):
    """The stretch of a stem's letters that is a morph of its own."""

    start: int
    end: int
    is_copy: bool  # or else it is an infix


def shape_of(letters: str, lemma: str, rule: Rule) -> StemShape | None:
    """None if the letters are the lemma's, or differ from it in any other way, as by ablaut."""
    uses, repeats, between = _variables_in(rule.form)
    if uses < 2 or _is_part(letters, lemma):
        return None
    if repeats or not between:
        return _copy(letters, lemma, repeats, rule.gloss.endswith("~"))
    if between[1:]:
        return None
    infix = between[0]
    places = [at for at in range(len(letters)) if letters.startswith(infix, at)]
    fitting = [at for at in places if _is_part(letters[:at] + letters[at + len(infix) :], lemma)]
    for at in fitting or (places if rule.gloss else ()):
        return StemShape(at, at + len(infix), is_copy=False)
    return None


def repeats_a_variable(rule: Rule) -> bool:
    return _variables_in(rule.form)[1]


@lru_cache(maxsize=4096)
def _variables_in(form: nodes.Node) -> tuple[int, bool, list[str]]:
    """How often variables are used, whether one is used twice, and the strings between them."""
    names = [variable.name for variable in variables_of(form)]
    parts = nodes.in_series(form)
    places = [at for at, part in enumerate(parts) if isinstance(part, nodes.Variable)]
    inner = parts[places[0] : places[-1]] if places else []
    between = [part.text for part in inner if isinstance(part, nodes.Text) and part.text]
    return len(names), len(set(names)) < len(names), between


def _is_part(letters: str, lemma: str) -> bool:
    return letters in lemma or letters in normalize("NFD", lemma)


def _copy(letters: str, lemma: str, repeats: bool, copy_is_first: bool) -> StemShape | None:
    """The stem is the longest stretch at either end that the lemma has."""
    whole = len(letters)
    for size in range(1, whole // 2 + 2):
        shapes = [StemShape(whole - size, whole, True), StemShape(0, size, True)]
        for shape in shapes[::-1] if copy_is_first else shapes:
            copy, stem = (
                letters[shape.start : shape.end],
                letters[: shape.start] + letters[shape.end :],
            )
            is_square = stem.endswith(copy) if shape.start else stem.startswith(copy)
            if stem and _is_part(stem, lemma) and (repeats or is_square):
                return shape
    return None
