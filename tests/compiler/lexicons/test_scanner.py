"""The bulk scanner reads just what the Lark grammar does."""

from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler.automata.operations.rational import nothing
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.lexc.contents import Contents
from morphc.compiler.lexicons.lexc.entries import Entries, Scanner
from morphc.grammar.source import SourceFile
from support.cli import SAMPLES

WORDS = ["a", "B", "#", "é語", "0", "%;", "% ", "%%", "%!", "x>", "=", "\xa0", "\x7f"]
KEYWORDS = ["END", "ENDS", "LEXICON", "Lexicon", "Definitions", "Multichar_Symbols", "NOFLAGS"]
OTHERS = [*' \t\n\f:;"%<', "! c ;", '"g;!"', '"weight: 2"', "<a>"]

word = st.sampled_from(WORDS * 3 + KEYWORDS)
gap = st.sampled_from(["", " ", " ", " ", "\t", "\n"])
entry = st.tuples(
    word | gap,
    st.just("") | st.tuples(gap, st.just(":"), gap, word | gap).map("".join),
    gap,
    word,
    gap,
    st.sampled_from(["", "", '"g"', '"weight: 1" ']),
    st.sampled_from([";", ";\n", "; ! c\n"]),
).map("".join)
texts = st.lists(entry | st.sampled_from(WORDS + KEYWORDS + OTHERS), max_size=6).map("".join)


class IdleScanner:
    def __init__(self, *_):
        self.scan = lambda position: position


class Script:
    def expression(self, span, name):
        return nothing()


def read(text, scanner, as_foma=False):
    compilation, whole = Compilation(), SourceFile("g.lexc", text).span(0, len(text))
    with mock.patch("morphc.compiler.lexicons.lexc.contents.Scanner", scanner):
        contents = Contents([whole], compilation, Script() if as_foma else None)
    entries = contents.entries
    return (
        [
            (
                contents.span(number).start,
                contents.span(number).end,
                contents.continuation_span(number).start,
                entries.names[entries.lexicon[number]],
                entries.names[entries.continuation[number]],
                contents.alignments.path(number),
            )
            for number in range(len(entries))
        ],
        compilation.symbols.names,
        [str(found) for found in compilation.report.diagnostics],
    )


@settings(max_examples=300)
@given(texts, st.booleans())
def test_any_text(text, as_foma):
    text = f"LEXICON Root\n{text}\n"
    assert read(text, Scanner, as_foma) == read(text, IdleScanner, as_foma)


@pytest.mark.parametrize("as_foma", [False, True])
def test_no_statement_is_cut_by_the_window_that_lark_is_given(as_foma):
    symbols = " ".join(f"+Tag{number}" for number in range(900))
    comment, name = "! c ;\n" * 900, "N" * 5000
    text = f"Multichar_Symbols {symbols}\nLEXICON Root\n<a> {comment} {name} ;\nLEXICON {name}\n# ;"
    found = read(text, Scanner, as_foma)
    assert [entry[3:5] for entry in found[0]] == [("Root", name), (name, "#")]
    with mock.patch("morphc.grammar.lexc.parser._WINDOW", len(text)):
        assert read(text, Scanner, as_foma) == found


def test_a_sample():
    text = (SAMPLES / "esperanto/esperanto.lexc").read_text("utf-8")
    assert read(text, Scanner) == read(text, IdleScanner)


def test_plain_entries_are_not_left_to_lark():
    text, entries = 'a:b C ; ! note\n: # "gloss" ;\nD;\n<a> # ;', Entries()
    assert Scanner(entries, text, len(text)).scan(0) == text.index("<")
    assert len(entries) == 3
