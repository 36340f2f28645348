"""Tables of text in each format. The first cell of a row heads it."""

from __future__ import annotations

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from morphc.runtime import MorphcError
from morphc.runtime.errors import quoted
from morphc.workbench.views.escaping import (
    aligned,
    in_html,
    in_latex,
    in_markdown,
    in_spreadsheet,
    printable,
)


class TextTable(NamedTuple):
    """A table of plain strings, ready for any format."""

    title: str
    heading: Sequence[str]
    body: Sequence[Sequence[str]]


def written(tables: Sequence[TextTable], notes: Sequence[str], kind: str) -> str:
    """CSV has no place for notes."""
    if kind not in _WRITERS:
        raise MorphcError(f"there is no format {quoted(kind)}; choose from {', '.join(FORMATS)}")
    write_table, write_note = _WRITERS[kind]
    blocks = ["\n".join(write_table(table)) for table in tables]
    blocks += filter(None, map(write_note, notes))
    return "\n".join(f"{block}\n" for block in blocks)


def _trimmed(table: TextTable) -> TextTable:
    """Without the row or the column of headings, where that says nothing."""
    begin = 0 if any(row[0] for row in table.body) else 1
    heading = table.heading[begin:] if any(table.heading[1:]) else ()
    return TextTable(table.title, heading, [row[begin:] for row in table.body])


def _text(table: TextTable) -> Iterator[str]:
    title, heading, body = _trimmed(table)
    if title:
        yield printable(title)
    yield from aligned([heading, *body] if heading else body)


def _markdown(table: TextTable) -> Iterator[str]:
    title, heading, body = _trimmed(table)
    if title:
        yield from (f"**{in_markdown(title)}**", "")
    rows = [heading or [""] * len(body[0]), *body]
    lines = [f"| {' | '.join(map(in_markdown, row))} |" for row in rows]
    yield from [lines[0], "|---" * len(body[0]) + "|", *lines[1:]]


def _csv(table: TextTable) -> Iterator[str]:
    rows = [table.heading, *table.body]
    for row in [[table.title], *rows] if table.title else rows:
        line = io.StringIO()
        csv.writer(line, lineterminator="").writerow(map(in_spreadsheet, row))
        yield line.getvalue()


def _html(table: TextTable) -> Iterator[str]:
    def cell(tag: str, text: str, scope: str = "") -> str:
        scope = scope and f' scope="{scope}"'
        return f'<{tag}{scope} dir="auto">{in_html(text)}</{tag}>'

    title, heading, body = _trimmed(table)
    heads = len(body[0]) == len(table.heading)
    yield "<table>"
    if title:
        yield cell("caption", title)
    if heading:
        yield f"<thead><tr>{''.join(cell('th', text, 'col') for text in heading)}</tr></thead>"
    yield "<tbody>"
    for row in body:
        cells = [cell("th", text, "row") for text in row[:heads]]
        yield f"<tr>{''.join(cells + [cell('td', text) for text in row[heads:]])}</tr>"
    yield from ("</tbody>", "</table>")


def _latex(table: TextTable) -> Iterator[str]:
    def line(row: Sequence[str]) -> str:
        # A rule takes a parenthesis after it for its own argument.
        text = " & ".join(map(in_latex, row))
        return rf"{{}}{text} \\" if text.startswith("(") else rf"{text} \\"

    title, heading, body = _trimmed(table)
    width = len(body[0])
    yield rf"\begin{{tabular}}{{{'l' * width}}}"
    if title:
        yield rf"\multicolumn{{{width}}}{{l}}{{{in_latex(title)}}} \\"
    yield r"\toprule"
    yield from [line(heading), r"\midrule"] if heading else []
    yield from map(line, body)
    yield from (r"\bottomrule", r"\end{tabular}")


_WRITERS: dict[str, tuple[Callable[[TextTable], Iterator[str]], Callable[[str], str]]] = {
    "text": (_text, printable),
    "markdown": (_markdown, in_markdown),
    "csv": (_csv, lambda note: ""),
    "html": (_html, lambda note: f"<p>{in_html(note)}</p>"),
    "latex": (_latex, in_latex),
}
FORMATS = (*_WRITERS, "json")
