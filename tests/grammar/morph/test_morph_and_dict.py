"""The quick ways of reading plain lines agree with the Lark grammars."""

import attrs
from hypothesis import given
from hypothesis import strategies as st

from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import DictionaryParser, flat_bracket, plain_fields
from morphc.grammar.morph.parser import MorphParser, parse_morph
from morphc.grammar.source import SourceFile, Span

names = st.sampled_from(["a", "Plu", "3sg", "é_1", "start", "none", "ಮರ"])
strings = st.text("a é!;]|#", max_size=3).map("'{}'".format)
spaces = st.sampled_from(["", " ", "  "])


def shape(node):
    if isinstance(node, Span):
        return node.start, node.end
    if attrs.has(type(node)):
        return type(node).__name__, *[
            shape(getattr(node, f.name)) for f in attrs.fields(type(node))
        ]
    return [shape(part) for part in node] if isinstance(node, tuple | list) else node


@given(st.lists(st.tuples(st.none() | names, names | strings), max_size=4), spaces)
def test_flat_brackets(items, space):
    written = [f"{name}:{space}{value}" if name else value for name, value in items]
    source = SourceFile("g.dict", f"x || [{f',{space}'.join(written)}]\n")
    span = source.span(5, len(source.text) - 1)
    assert shape(flat_bracket(span)) == shape(MorphParser(source, Report()).bracket(5, span.end))


pieces = st.sampled_from(["a", "N-x", " ", " ", "||", "|", "::", ":", "[", "]", "'", "#", "\u00a0"])
LINES = DictionaryParser(SourceFile("g.dict", ""), Report())


@given(st.lists(pieces, max_size=3), st.lists(pieces, max_size=7))
def test_plain_lines(before, after):
    line = "".join([*before, "a||", *after, "b"])
    if fields := plain_fields(line, 10):
        assert fields == LINES.parsed_fields(line, 10)


def test_comments_and_separators_inside_a_line():
    text = "C# || N::gloss-a#b # note\nx y || [g: 'a # || b']::k-v || V\n"
    assert [field[:3] for field in DictionaryParser(SourceFile("g", text), Report()).fields()] == [
        ("C#", "N", ("gloss-a#b",)),
        ("x y", "[g: 'a # || b']", ("k-v",)),
        ("x y", "V", ()),
    ]


def test_the_extent_of_lexc():
    lexc = 'LEXICON Root\nEND # ; ! END\nit\'s # "END" ;\n'
    report = Report()
    text = f"A = <'a'>;\n{lexc}END ! back\nB = <'b'>;\nDefinitions\n"
    parsed = parse_morph(SourceFile("g.morph", text), report)
    assert not report.diagnostics
    assert [part.text if isinstance(part, Span) else part.name.text for part in parsed] == [
        "A",
        lexc,
        "B",
        "Definitions\n",
    ]


def read(text):
    report = Report()
    statements = parse_morph(SourceFile("g.morph", text), report)
    return shape(statements), [(each.message, each.column) for each in report.diagnostics]


@given(st.lists(names | strings | st.sampled_from([*",,,:|[]<>", "☃"]), max_size=8))
def test_names_are_read_alike_in_one_token_and_in_several(words):
    """A comment after each word keeps it from joining the next in one NAMES."""
    assert read(f"A = [{'    '.join(words)}    ];") == read(f"A = [{'/**/'.join(words)}/**/];")


def test_a_colon_may_stand_apart_from_its_name():
    assert read("A = [a: b];") == read("A = [a :b];")


def test_an_error_points_at_the_first_name_of_a_token():
    for rest in ("b, c]", "b: c]", "b]"):
        [(message, column)] = read(f"A = [a {rest};")[1]
        assert (message.partition(";")[0], column) == ("unexpected 'b'", 8)
