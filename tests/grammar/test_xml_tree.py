import pytest

from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile
from morphc.grammar.xml_tree import declared_encoding, parse_xml


def parsed(text):
    report = Report()
    return parse_xml(SourceFile("a.xml", text), report), report.diagnostics


def test_elements_know_their_place_after_letters_of_several_bytes():
    root, _ = parsed(
        '\ufeff<?xml version="1.0" encoding="latin1"?><a>ə𐐷\n<b m="n=\'" n="é">&lt;<c>d</c></b></a>'
    )
    (b,) = root.children()
    assert (b.span.line, b.span.column, b.span_of("n").text) == (2, 1, "é")
    assert root.text == "ə𐐷\n<d"
    assert [c.span.text for c in root.descendants("c")] == ["<c>"]


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        ("<a>\n<b>\n</a>", 3, "inside the <b> of line 2"),
        ("", 1, "no element found"),
        ('<!DOCTYPE a [\n<!ENTITY e "x">]><a>&e;</a>', 2, "never expanded"),
        ('<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>', 1, "never expanded"),
        ('<!DOCTYPE a SYSTEM "a.dtd">\n<a>&e;</a>', 2, "never expanded"),
        ('<!DOCTYPE a SYSTEM "a.dtd">\n<a n="&e;"/>', 2, "never expanded"),
        ("<a>" * 500, 1, "nested"),
    ],
)
def test_a_fault_is_an_error_with_its_line(text, line, said):
    root, (error,) = parsed(text)
    assert root is None
    assert error.line == line
    assert said in error.message


def test_only_a_code_page_counts_as_a_declared_encoding():
    assert declared_encoding(b"<?xml version='1.0' encoding='ISO-8859-1'?>") == "iso8859-1"
    assert declared_encoding(b'<?xml version="1.0" encoding="UTF-16"?>') is None
    assert declared_encoding(b'<?xml version="1.0" encoding="klingon"?>') is None
