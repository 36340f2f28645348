"""A sheet with a row for each lemma and a column for each cell, turned into one of triples."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphc.compiler.formats.spreadsheets.rows import Converted, Row, column_letters, filled_width
from morphc.compiler.formats.spreadsheets.sheets import Sheet
from morphc.compiler.triples.header import heading_letters, is_header, likely_role
from morphc.grammar.diagnostics import Report
from morphc.runtime.text.strings import first_few, nfd

_NO_PART_OF_SPEECH = "X"  # as in Universal Dependencies
_PART_OF_SPEECH = r"u?pos|partofspeech|wordclass|category"
_INHERENT = r"gender|animacy"
_NOTES = (
    r"(gloss(es)?|meanings?|translations?|definitions?|english|notes?|comments?|remarks?|sources?"
    r"|speakers?|examples?|(inflection|noun|verb)?class|declension|conjugation|type|stem|root"
    r"|frequency|count|page|date|id|no|nr)?"
)
_NO_FORM = ("", "-", "–", "—")
_NOT_APPLICABLE = re.compile(r"(?i)n\s*/\s*a\.?|n\.\s*a\.")
_BETWEEN_FORMS = r"[/\n]|[,;]\s"
_ROWS_LOOKED_AT = 30


class _Columns(NamedTuple):
    """What each column of a sheet of paradigms holds."""

    lemma: int
    shared: list[int]  # whose cells hold tags for all of their row
    cells: dict[int, str]  # whose cells hold forms, each with its heading


def may_head_paradigms(cells: Sequence[str]) -> bool:
    """Brackets are for the listed forms of a dictionary, whose other cells are left to rules."""
    roles = [likely_role(cell) for cell in cells]
    return (
        roles.count("lemma") == 1
        and "word" not in roles
        and sum(bool(cell.strip()) for cell in cells) > 2
        and not any(cell.lstrip().startswith("[") for cell in cells)
    )


def holds_paradigms(sheet: Sheet) -> bool:
    return _survey(sheet) is not None


def _survey(sheet: Sheet) -> tuple[list[Row], _Columns, list[int]] | None:
    """The header's rows, the columns, and those unlike the lemmas; None if too few hold forms."""
    header = _header_rows(sheet.top)
    if not header:
        return None
    below = [row for row in sheet.top if row[0] > header[-1][0] and filled_width(row[1])]
    columns = _columns(header)
    unlike = [at for at in columns.cells if _are_unlike(below[:_ROWS_LOOKED_AT], columns.lemma, at)]
    if len(columns.cells) - len(unlike) <= max(1, len(unlike)):
        return None
    return header, columns, unlike


def as_triples(sheet: Sheet, report: Report) -> Sheet:
    """A sheet whose rows keep their numbers; or the same one, if it holds no paradigms."""
    survey = _survey(sheet)
    if survey is None:
        return sheet
    header, columns, unlike = survey
    for at in unlike:
        message = f"this column is read as forms, tagged {columns.cells[at]}, but they are unlike "
        report.warning(sheet.span(header[-1], at), f"{message}their lemmas; head it 'notes' if not")
    _check_distinct(sheet, header[-1], columns, report)
    first_tags = [_NO_PART_OF_SPEECH] if _lacks_part_of_speech(header, columns) else []
    if first_tags:
        message = f"no column is headed 'pos', so each lemma's part of speech is {first_tags[0]}"
        report.warning(sheet.span(header[-1], columns.lemma), message)
    headings = [cells for _, cells in header]
    rows = (row for row in sheet.rows if row[0] > header[-1][0] and row[1] not in headings)
    triples = _triples(sheet, rows, columns, max(map(len, headings)), first_tags, report)
    names = header[-1][0], ["word", "lemma", "tags"]
    return Sheet(sheet.path, itertools.chain([names], triples), is_header, sheet.title)


def _header_rows(top: Sequence[Row]) -> list[Row]:
    """The first rows of several cells, down to the first lemma: `Plural` may be over `Nom`."""
    wide = [row for row in top if sum(bool(cell.strip()) for cell in row[1]) > 1]
    named = next((cells for _, cells in wide[:3] if may_head_paradigms(cells)), None)
    if named is None:
        return []
    lemma = [*map(likely_role, named)].index("lemma")
    blank_or_named = ("", named[lemma].strip())
    return list(itertools.takewhile(lambda row: _cell(row, lemma) in blank_or_named, wide))


def _columns(header: Sequence[Row]) -> _Columns:
    width = max(filled_width(cells) for _, cells in header)
    levels = [[_cell(row, at) for at in range(width)] for row in header]
    for level in levels[:-1]:  # a heading that was merged across columns is saved in the first
        for at in range(1, width):
            if not level[at] and levels[-1][at] and levels[-1][at - 1]:
                level[at] = level[at - 1]
    names = [" ".join(filter(None, dict.fromkeys(parts))) for parts in zip(*levels, strict=True)]
    lemmas = [at for at, name in enumerate(names) if likely_role(name) == "lemma"]
    leading = [at for at, name in enumerate(names) if _gives_first_tags(name)]
    inherent = [at for at, name in enumerate(names) if _is(_INHERENT, name)]
    others = {*lemmas, *leading, *inherent}
    cells = {
        at: _tags(name)
        for at, name in enumerate(names)
        if lemmas and at not in others and not _is(_NOTES, name)
    }
    return _Columns(min(lemmas, default=0), leading + inherent, cells)


def _is(pattern: str, name: str) -> bool:
    return re.fullmatch(pattern, heading_letters(name)) is not None


def _gives_first_tags(name: str) -> bool:
    return _is(_PART_OF_SPEECH, name) or likely_role(name) == "tags"


def _tags(text: str) -> str:
    """`Nom.Sg` and `Nom Sg` are two tags each. Where a `;` parts them, a tag may hold a period."""
    return text if ";" in text else ";".join(re.findall(r"[^\s.,+_]+", text))


def _lacks_part_of_speech(header: Sequence[Row], columns: _Columns) -> bool:
    """Headings that are spelt as the tags of triples, or that all begin alike, have their own."""
    headings = [cell for _, cells in header for cell in cells]
    if any(_gives_first_tags(heading) or ";" in heading for heading in headings):
        return False
    return len({tags.partition(";")[0] for tags in columns.cells.values()}) > 1


def _are_unlike(rows: Sequence[Row], lemma: int, column: int) -> bool:
    """Whether most of a column's cells have under half of their lemma's letters, in order."""
    from difflib import SequenceMatcher

    def is_unlike(lemma: str, form: str) -> bool:
        blocks = SequenceMatcher(None, lemma, form).get_matching_blocks()
        return 2 * sum(block.size for block in blocks) < len(lemma)

    pairs = [[nfd(_cell(row, at).casefold()) for at in (lemma, column)] for row in rows]
    verdicts = [is_unlike(lemma, form) for lemma, form in pairs if form not in _NO_FORM]
    return 3 * sum(verdicts) > 2 * len(verdicts)


def _check_distinct(sheet: Sheet, header: Row, columns: _Columns, report: Report) -> None:
    with_tags: dict[str, list[int]] = {}
    for at, tags in columns.cells.items():
        with_tags.setdefault(tags, []).append(at)
    for tags, places in with_tags.items():
        if len(places) > 1:
            named = first_few([*map(column_letters, places)], 5)
            message = f"the columns {named} all give the tags {tags}, so their forms are variants"
            report.warning(sheet.span(header, places[1]), message)


def _triples(
    sheet: Sheet,
    rows: Iterator[Row],
    columns: _Columns,
    width: int,
    first_tags: list[str],
    report: Report,
) -> Iterator[Row]:
    for row in rows:
        number, cells = row
        if filled_width(cells) > width:
            sheet.report_overrun(row, report)
            continue
        cells = cells + [""] * (width - len(cells))
        shared = [*first_tags, *filter(None, (_tags(_cell(row, at)) for at in columns.shared))]
        for at, tags in columns.cells.items():
            for form in _forms(cells[at]):
                yield number, [form, cells[columns.lemma], ";".join([*shared, tags])]


def _forms(cell: str) -> list[str]:
    if _NOT_APPLICABLE.fullmatch(cell.strip()):
        return []
    if isinstance(cell, Converted):
        return [cell]  # to be refused, as in any triple
    return [form for form in map(str.strip, re.split(_BETWEEN_FORMS, cell)) if form not in _NO_FORM]


def _cell(row: Row, at: int) -> str:
    return row[1][at].strip() if at < len(row[1]) else ""
