"""The user's words for the site's own: rows of a phrase or a tag, a tab, and its translation."""

from __future__ import annotations

import re
from collections.abc import Collection

from morphc.compiler.compilation import Compilation
from morphc.runtime.errors import quoted
from morphc.runtime.text.strings import did_you_mean, nfc

OWN_LANGUAGE = "language"  # the row that says which language the translations are in
_PHRASE = re.compile(r'\bsay\("([^"]+)"')
_BLANK = re.compile(r"\{\w*\}")


def phrases_in(script: str) -> list[str]:
    """All that the page's code says."""
    return list(dict.fromkeys(_PHRASE.findall(script)))


def read_translations(
    path: str, known: Collection[str], compilation: Compilation
) -> dict[str, str]:
    """Faults go to the report. A row with nothing after the tab is not translated yet."""
    report, source = compilation.report, compilation.read(path)
    found: dict[str, str] = {}
    for row in re.finditer(r"^(?!#)[^\n]*\S[^\n]*", source.text, re.MULTILINE) if source else ():
        assert source
        span = source.span(*row.span())
        key, translation, *more = [*map(_unquoted, nfc(row[0]).split("\t")), ""]
        if any(more) and not translation:
            report.error(span, "the translation belongs in the second column, after one tab")
        elif key not in known and "\t" not in row[0]:
            report.error(span, "a tab must stand between our words and the translation")
        elif key not in known:
            report.warning(span, f"the site never says {quoted(key)}{did_you_mean(key, known)}")
        elif not translation:
            continue
        elif extra := set(_BLANK.findall(translation)) - set(_BLANK.findall(key)):
            report.error(span, f"{quoted(key)} has no {min(extra)} to fill in")
        elif found.setdefault(key, translation) != translation:
            report.error(span, f"{quoted(key)} is already translated as {quoted(found[key])}")
    return found


def _unquoted(cell: str) -> str:
    """As a spreadsheet may have saved it."""
    cell = cell.strip()
    is_quoted = re.fullmatch(r'"([^"]|"")*"', cell)
    return cell[1:-1].replace('""', '"') if is_quoted else cell
