"""Whatever is typed, the quick ways agree with the slow ones, and no answer fails."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.grammar.diagnostics import Report
from morphc.grammar.morph.parser import parse_morph
from morphc.grammar.source import SourceFile
from morphc.workbench.editor.answers.completion import completions
from morphc.workbench.editor.answers.tokens import encoded_tokens
from morphc.workbench.editor.document import Document
from morphc.workbench.editor.files import Files
from morphc.workbench.editor.names import ProjectNames
from morphc.workbench.editor.projects import Project
from morphc.workbench.editor.syntax.index import Reading, faults_of
from morphc.workbench.editor.syntax.lexc import LexcChunk, LexcIndex
from morphc.workbench.editor.syntax.morph import MorphIndex

TEXTS = {
    "morph": "feature n: A | B(C);\nhide n; ! x;\nT = [paradigm: [lemma: <$s>],\n"
    " rules: [a: <$s ';'> [A]]];\n/* y */ U = T[rules: [a: none]];\nW = <T U?>;\nstart T.a;\n",
    "dict": "a b || N-M::k-v || [n: A | 'b'] # c\nc || ::k-v\n",
    "lexc": 'Multichar_Symbols +A\nDefinitions V = a ;\nLEXICON Root\na:b N "g" ;\n< V > # ;\n',
    "xfst": 'define V a | "b" ;\ndefine F(X) X V ;\nsource no.xfst\nregex F(V) -> 0 || _ .#. ;\n',
    "twol": 'Alphabet a:b ;\nSets V = a ;\nRules\n"r" X:b <=> V: _ ; where X in V ;\n',
}
LEXICONS = TEXTS["lexc"] + "LEXICON N\nc:d M ;\nLEXICON M ! e\nf # ;\nEND\nLEXICON O\n:::\n"
KEYS = st.sampled_from(["", *";=[]<>'\"!#%:,.|@$(){}&~-+\n 𐐔", "/*", "*/", "A", "||", "::", "A = "])


def slips(text):
    def typed(edits):
        made = text
        for at, removed, key in edits:
            made = made[:at] + key + made[at + removed :]
        return made

    edit = st.tuples(st.integers(0, len(text)), st.sampled_from([0, 1, 3, 1000]), KEYS)
    return st.lists(edit, min_size=1, max_size=3).map(typed)


@settings(max_examples=20)
@given(slips(TEXTS["morph"]))
def test_parsing_what_changed_finds_the_errors_of_parsing_all(text):
    source, report = Document.of("g.morph", text).source, Report()
    parse_morph(source, report)
    index = MorphIndex(
        source, Reading(), MorphIndex(SourceFile("", "\n" + TEXTS["morph"]), Reading())
    )
    assert sorted(index.faults) == sorted(faults_of(report))
    assert all(source.text[m.start : m.end] == m.name for m in index.all_mentions())


@settings(max_examples=40)
@given(slips(LEXICONS))
def test_lexicons_read_apart_have_the_errors_and_names_of_the_whole(text):
    source = Document.of("g.lexc", text).source
    whole = LexcChunk(source.span(0, len(source.text)))
    index = LexcIndex(source, Reading(), LexcIndex(SourceFile("", "\n" + LEXICONS), Reading()))
    assert bool(index.faults) == bool(whole.faults)
    assert index.faults[:1] == whole.faults[:1]
    assert whole.faults or list(index.all_mentions()) == list(whole.all_mentions())


@pytest.mark.parametrize("suffix", TEXTS)
@settings(max_examples=8)
@given(data=st.data())
def test_every_place_can_be_asked_about(suffix, data):
    path, files = f"/nowhere/g.{suffix}", Files()
    document = files.open[path] = Document.of(path, data.draw(slips(TEXTS[suffix])))
    names, text = ProjectNames(Project((path,), (path,)), files), document.source.text
    index = names.indexes[path]
    assert all(item.mention.end <= item.end <= len(text) for item in index.outline())
    assert all(min(token) >= 0 for token in encoded_tokens(names, document, 0, len(text)))
    for mention in index.all_mentions():
        assert all(each.mention.name == mention.name for each in names.definitions(path, mention))
    for offset in range(len(text)):
        assert 0 <= completions(names, path, offset)[0] <= offset


LETTERS = st.lists(
    st.sampled_from(["a", "e\u0301", "𐐔", "ಕ\u0cc6\u0cc2\u0cd5", "\n", "\r\n", "\f"])
)


@settings(max_examples=40)
@given(LETTERS, LETTERS, LETTERS, LETTERS, st.sampled_from(["utf-8", "utf-16", "utf-32"]))
def test_edits_and_positions(before, old, after, new, units):
    def position(letters):
        text = "".join(letters)
        codec = units if units == "utf-8" else f"{units}-le"
        return text.count("\n"), len(text.split("\n")[-1].encode(codec)) // (int(units[4:]) // 8)

    def as_read(letters):
        return unicodedata.normalize("NFC", "".join(letters)).replace("\r", "")

    document = Document.of("g.morph", "".join(before + old + after), units)
    offset = document.from_editor(position(before))
    assert offset == len(as_read(before))
    assert document.to_editor(document.point_at(offset)) == position(before)
    edited = document.edited(position(before), position(before + old), "".join(new))
    rewritten = document.rewritten("".join(before + new + after))
    assert edited.lines == rewritten.lines == as_read(before + new + after).split("\n")
