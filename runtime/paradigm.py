"""The words of a lemma that have some features."""

from __future__ import annotations

from typing import TYPE_CHECKING

from morphc.runtime.errors import quoted, warn
from morphc.runtime.lattice import find_all
from morphc.runtime.request import Asked, ParadigmReader, RequestError, wishes_of
from morphc.runtime.result import Result
from morphc.runtime.text import nfc

if TYPE_CHECKING:
    from morphc.runtime.product import Searchable


def paradigm(file: Searchable, text: str, features: Asked | None) -> list[Result]:
    """`text` is a lemma; or, with no features beside it, it may be `lemma[features]`."""
    lemma = text.strip()
    if features is None:
        lemma, bracket, rest = lemma.partition("[")
        if not rest.endswith("]"):
            return []
        features = bracket + rest
    try:
        reader = ParadigmReader(file.alphabet, nfc(lemma.strip()), wishes_of(features))
    except RequestError as error:
        warn(f"{quoted(text)}: {error}")
        return []
    return find_all(file, reader, text)
