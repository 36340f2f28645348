import datetime

import openpyxl
import pytest

from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.spreadsheets.number_format import shown_number
from morphc.compiler.formats.spreadsheets.sheets import read_sheets
from support.cli import write_files


def read(path):
    """The records, and the errors."""
    compilation = Compilation()
    sheets = read_sheets(str(path), None, compilation, lambda cells: "lemma" in cells)
    records = [row for sheet in sheets for row in sheet.records(compilation.report)]
    return records, [f"{each.line}: {each.message}" for each in compilation.report.diagnostics]


def workbook(folder, rows, merged=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(folder / "a.xlsx")
    return folder / "a.xlsx"


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("name", ["a.csv", "a.tsv"])
def test_titles_empty_rows_and_repeated_headers_are_left_out(tmp_path, name, separator):
    text = "Nouns||\n\nlemma|gender|\n ox |m|\n||\nlemma|gender\ncat\n".replace("|", separator)
    (path,) = write_files(tmp_path, {name: text})
    assert read(path) == ([(4, ["ox", "m"]), (7, ["cat", ""])], [])


def test_a_lost_cell_is_named_by_its_row_and_column(tmp_path):
    rows = [["lemma", "gloss"], ["may", datetime.date(2020, 5, 1)], ["a", "b", "c"]]
    records, errors = read(workbook(tmp_path, rows))
    assert not records
    assert [error.split(": ")[:2] for error in errors] == [
        ["2", "column B (gloss)"],
        ["3", "column C"],
    ]


def test_merged_cells(tmp_path):
    rows = [["lemma", "sg", "pl"], ["Animals"], ["sheep", "sheep"], [None, "ewe", "ewes"]]
    records, errors = read(workbook(tmp_path, rows, ["A2:C2", "B3:C3", "A3:A4"]))
    assert (records, errors) == ([(3, ["sheep"] * 3), (4, ["sheep", "ewe", "ewes"])], [])


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (7, "General", "7"),
        (0.1 + 0.2, "General", "0.3"),
        (-1.5, "@", "-1.5"),
        (7, "000", "007"),
        (0.5, "0%", "50%"),
        (0.12345, "0.00%", "12.35%"),
        (2.5, "0", "3"),
        (1.5, "0.00", "1.50"),
        (0.5, "#.##", ".5"),
        (1234567.891, "#,##0.00", "1,234,567.89"),
        (12, "#,##0", "12"),
        (1234567, '0.0,,"M"', "1.2M"),
        (-5, "#,##0_);[Red](#,##0)", "(5)"),
        (0, '0;-0;"none"', "none"),
        (5, '"$"0.00', "$5.00"),
        (5, "0\\ [$€-407]", "5 €"),
        (5551234, "000-0000", "555-1234"),
        (12345, "0.00E+00", "1.23E+04"),
        (1, '0"st"', "1st"),
        (0.5, "# ?/?", None),
    ],
)
def test_a_number_as_it_is_shown(value, number_format, shown):
    assert shown_number(value, number_format) == shown
