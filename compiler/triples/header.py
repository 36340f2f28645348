"""Which column of a table of triples holds what."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from morphc.runtime.text.strings import did_you_mean, nfc

ROLES = {"word": "word", "form": "word", "lemma": "lemma", "tags": "tags", "features": "tags"}
_CALLED = {"word": "word or form", "lemma": "lemma", "tags": "tags or features"}
# What else people head the columns with, in letters alone. "Base form" is tried before "form".
_LIKELY = {
    "lemma": r"lemm?(as?|ata|es?)|lexemes?|headwords?|(base|citation|dictionary)form",
    "word": r"(word|surface|inflected|full)?(word|form[ae]?)s?|surface|inflected|tokens?",
    "tags": r"(morph[a-z]*|unimorph|gram[a-z]*|pos)?(tag|feature|feat)s?|msd|analysis|morphology",
}


class Layout(NamedTuple):
    """Which column of a sheet holds each part of a triple."""

    word: int = 0
    lemma: int = 1
    tags: int = 2
    width: int = 3  # with the columns that are ignored
    number: int | None = None  # the weight or count, if one is asked for


def is_header(cells: Sequence[str]) -> bool:
    return {"word", "lemma"} <= {ROLES.get(cell.strip().casefold()) for cell in cells}


def is_near_header(cells: Sequence[str]) -> bool:
    """Whether a row names two different roles, as no triple does: `forms`, `form` name one."""
    return len(set(map(likely_role, cells)) - {None}) > 1


def layout_of(names: Sequence[str], number_column: str | None = None) -> Layout:
    """Raises ValueError, with a message for the user, unless each role has one column."""
    roles = [ROLES.get(name.strip().casefold()) for name in names]
    for role, called in _CALLED.items():
        if roles.count(role) != 1:
            raise ValueError(f"exactly one column must be called {called}")
    layout = Layout(roles.index("word"), roles.index("lemma"), roles.index("tags"), len(names))
    if number_column is None:
        return layout
    folded = [name.strip().casefold() for name in names]
    wanted = nfc(number_column).strip().casefold()
    if wanted not in folded:
        raise ValueError(f"no column is called '{number_column}'" + did_you_mean(wanted, folded))
    return layout._replace(number=folded.index(wanted))


def respelt_header(names: Sequence[str]) -> list[str]:
    """A near header with each role's own name in the one column that is likely to hold it."""
    respelt = list(names)
    for role in _CALLED:
        likely = [at for at, name in enumerate(names) if likely_role(name) == role]
        if len(likely) == 1:
            respelt[likely[0]] = role
    return respelt


def likely_role(name: str) -> str | None:
    letters = heading_letters(name)
    return next((role for role, likely in _LIKELY.items() if re.fullmatch(likely, letters)), None)


def heading_letters(name: str) -> str:
    """A heading without its capitals, spaces, punctuation, or remark in parentheses."""
    return re.sub(r"\(.*\)|[\W_]", "", name.casefold())
