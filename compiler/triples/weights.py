"""The weights of triples, from a column of weights or of counts."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from morphc.compiler.formats.spreadsheets.rows import Number
from morphc.compiler.triples.encoder import tags_of

Triple = tuple[str, str, str]  # word, lemma, and the tags as one cell

_IN_THOUSANDS = re.compile(r"[1-9]\d{0,2}(([.,])\d{3})(\2\d{3})*")
_GROUPING = re.compile(r"(?<=\d)[\s'’](?=\d{3})")
_DIGITS_KEPT = 6  # as many as lookup adds up


def thousands_marks(cells: Iterable[str]) -> set[str]:
    """Of `.` and `,`, those that in a column of counts only ever stand before three digits."""
    texts = [cell.strip() for cell in cells if not isinstance(cell, Number)]
    grouping = {found[2] for text in texts if (found := _IN_THOUSANDS.match(text))}
    others = [text for text in texts if not _IN_THOUSANDS.fullmatch(text)]
    return grouping - {max(".,", key=text.rfind) for text in others if "." in text or "," in text}


def number_in(cell: str, is_count: bool, thousands: Iterable[str] = ()) -> float:
    """Raises ValueError, with a message for the user. An empty count is 0."""
    text = _GROUPING.sub("", cell.strip()).replace("\u2212", "-")
    for mark in thousands:
        text = text.replace(mark, "")
    try:
        number = cell.value if isinstance(cell, Number) else float(text.replace(",", "."))
    except ValueError:
        number = 0 if is_count and not text else math.nan
    if not math.isfinite(number) or (is_count and number < 0):
        what = "count" if is_count else "weight"
        raise ValueError(f"'{cell.strip()}' is not a {what}" if text else "this row has no weight")
    return number


def by_weight(rows: Iterable[tuple[Triple, float]], are_counts: bool) -> dict[float, list[Triple]]:
    """Of a triple's several rows, the counts add up, and the least weight holds."""
    numbers: dict[Triple, float] = {}
    for (word, lemma, cell), number in rows:
        triple = word, lemma, ";".join(tags_of(cell))
        earlier = numbers.get(triple, 0 if are_counts else number)
        numbers[triple] = earlier + number if are_counts else min(earlier, number)
    total = math.fsum(numbers.values()) if are_counts else 0
    unseen = min(filter(None, numbers.values()), default=0) / 2  # so that it comes last
    grouped: dict[float, list[Triple]] = {}
    for triple, number in numbers.items():
        if are_counts:
            number = math.log(total) - math.log(number or unseen) if total else 0
        grouped.setdefault(round(number, _DIGITS_KEPT), []).append(triple)
    return grouped
