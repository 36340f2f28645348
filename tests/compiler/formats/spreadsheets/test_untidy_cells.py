"""Cells and sheets that could pass for something else."""

import csv
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphc.compiler import CompileError, compile_grammar
from morphc.compiler.formats.spreadsheets.delimited import delimited_rows
from morphc.compiler.triples.header import is_header
from support.workbooks import workbook

HEADER = ["word", "lemma", "tags"]


def words(path, **options):
    return {result.word for result in compile_grammar(path, **options).expand()}


def rewritten(path, *replacements):
    with zipfile.ZipFile(path) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    for old, new in replacements:
        assert any(old in part for part in parts.values())
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    with zipfile.ZipFile(path, "w") as book:
        for name, part in parts.items():
            book.writestr(name, part)
    return path


class Lines(list):
    write = list.append


@given(st.lists(st.lists(st.text('a,;"', min_size=1, max_size=3), min_size=3, max_size=3)))
def test_what_a_csv_writer_writes_is_read_back(rows):
    lines = Lines()
    csv.writer(lines, lineterminator="").writerows([HEADER, *rows])
    assert [cells for _, cells in delimited_rows(iter(lines), ",", is_header, 3)][1:] == rows


def test_a_bare_quotation_mark_is_still_a_word(tmp_path):
    (tmp_path / "w.csv").write_text('word,lemma,tags\n",",PUNCT\nquot,",PUNCT\n",quot,PUNCT\n')
    found = {(result.word, result.lemma) for result in compile_grammar(tmp_path / "w.csv").expand()}
    assert found == {('"', '"'), ("quot", '"'), ('"', "quot")}


@pytest.mark.parametrize("value", ["#NAME?", "#¿NOMBRE?", "#DIV/0!", "#N/A", "Err:509"])
def test_a_formula_that_failed_is_no_word(tmp_path, value):
    (tmp_path / "w.tsv").write_text(f"#tag\t#tag\tX\n{value}\tciel\tN;Pl\n", "utf-8")
    with pytest.raises(CompileError, match=r"w\.tsv:2.*format it as text") as failure:
        words(tmp_path / "w.tsv")
    assert len(failure.value.diagnostics) == 1


@pytest.mark.parametrize("mark", ["n/a", "N/A", "n.a."])
def test_not_applicable_is_no_form(tmp_path, mark):
    (tmp_path / "n.csv").write_text(f"lemma,pos,SG,PL\ncat,N,cat,cats\nmilk,N,milk,{mark}\n")
    assert words(tmp_path / "n.csv") == {"cat", "cats", "milk"}


def test_a_formula_needs_a_stored_value(tmp_path):
    path = workbook(tmp_path / "w.xlsx", [HEADER, ['=B2&"s"', "cat", "N;Pl"]])
    with pytest.raises(CompileError, match="no stored value"):
        words(path)
    with zipfile.ZipFile(path) as book:
        empty = b"<v />" if b"<v />" in book.read("xl/worksheets/sheet1.xml") else b"<v></v>"
    with pytest.raises(CompileError, match="no stored value"):
        words(rewritten(path, (empty, b"<v>0</v>")))
    rewritten(path, (b"<v>0</v>", b"<v>cats</v>"), (b'<c r="A2"', b'<c r="A2" t="str"'))
    assert words(path) == {"cats"}


def test_a_hidden_sheet_is_left_out_by_name(tmp_path):
    old, new = [HEADER, ["oxes", "ox", "N;Pl"]], [HEADER, ["oxen", "ox", "N;Pl"]]
    path = workbook(tmp_path / "w.xlsx", New=new, Old=old)
    book = openpyxl.load_workbook(path)
    book["Old"].sheet_state = "hidden"
    book.save(path)
    said = []
    assert words(path, on_warning=said.append) == {"oxen"}
    assert ["'Old' is hidden" in warning.message for warning in said] == [True]


def test_strict_open_xml_is_read(tmp_path):
    path = workbook(tmp_path / "w.xlsx", [HEADER, ["oxen", "ox", "N;Pl"]])
    usual, strict = b"schemas.openxmlformats.org/%s/2006/", b"purl.oclc.org/ooxml/%s/"
    rewritten(
        path, *((usual % kind, strict % kind) for kind in (b"spreadsheetml", b"officeDocument"))
    )
    assert words(path) == {"oxen"}
