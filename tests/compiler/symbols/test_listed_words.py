"""Every word that is listed is analysed, in any equivalent spelling, from every kind of source."""

import itertools
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import compile_grammar, write_output
from support.lexc import analyses, compiled, needs_hfst, pairs_of, peer_answers

ALPHABETS = [
    ["e", "\xe9", "x", "\u0301", "\u0323", "\u0302", "\u1ec7", "\u212b", "x\u0323", "e\u0301"],
    ["\u1100", "\u1161", "\u11a8", "\uac00", "\uac01"],
    ["\u0921", "\u093c", "\u095c", "\u094d", "\u0928", "\u0929", "\u0921\u093c"],
    ["\u05d1", "\u05bc", "\u05b7", "\ufb31", "\u05c1"],
    ["\u0c95", "\u0cc6", "\u0cc2", "\u0cd5", "\u0cca", "\u0ccb"],
    ["s", "z", "sz", "zs", "dzs", "d", "\u0301", "z\u0301"],
]


def nfc(text):
    return unicodedata.normalize("NFC", text)


def spellings(text):
    return {text, nfc(text), unicodedata.normalize("NFD", text)}


@st.composite
def morphs(draw):
    """Stems and suffixes, each a list of symbols."""
    symbols = st.lists(st.sampled_from(draw(st.sampled_from(ALPHABETS))), min_size=1, max_size=3)
    some = st.lists(symbols, min_size=1, max_size=3)
    return draw(some), draw(some)


def lexc(stems, suffixes):
    declared = {symbol for morph in stems + suffixes for symbol in morph if symbol[1:]}
    lines = ["Multichar_Symbols +N", *sorted(declared), "LEXICON Root"]
    lines += [f"{'0'.join(stem)} End ;" for stem in stems]
    lines += ["LEXICON End", *(f"{'0'.join(suffix)} Tag ;" for suffix in suffixes)]
    return {"g.lexc": "\n".join([*lines, "LEXICON Tag", "+N:0 # ;"])}


def xfst(stems, suffixes):
    def either(some):
        return " | ".join(" ".join(f'"{symbol}"' for symbol in morph) for morph in some)

    return {"g.xfst": f'regex [{either(stems)}] [{either(suffixes)}] "+N":0 ;'}


def att(stems, suffixes):
    lines, fresh = [], iter(range(4, 99))
    for begin, some in enumerate([stems, suffixes]):
        for morph in some:
            states = [begin, *(next(fresh) for _ in morph[1:]), begin + 1]
            lines += [f"{states[at]}\t{states[at + 1]}\t{s}\t{s}" for at, s in enumerate(morph)]
    return {"g.att": "\n".join([*lines, "2\t3\t+N\t@0@", "3"])}


def triples(stems, suffixes):
    words = ["".join(stem + suffix) for stem in stems for suffix in suffixes]
    return {"g.tsv": "".join(f"{word}\t{word}\tN\n" for word in words)}


def tables(stems, suffixes):
    rules = ", ".join(f"r{n}: <$s '{''.join(suffix)}'> []" for n, suffix in enumerate(suffixes))
    table = f"T = [paradigm: [N, lemma: <$s>], rules: [{rules}]];"
    return {
        "g.morph": f"dictionary 'g.dict'; feature pos: N; {table}",
        "g.dict": "".join(f"{stem} || N\n" for stem in {nfc("".join(stem)) for stem in stems}),
    }


def assert_finds_all(morphology, pairs):
    expected = {(nfc(analysis), nfc(word)) for analysis, word in pairs}
    assert pairs_of(morphology) == expected
    for analysis, word in pairs:
        for spelt in spellings(word):
            assert nfc(analysis) in analyses(morphology, spelt)
            assert {result.word for result in morphology.search(word=spelt)} == {nfc(word)}
        for spelt in spellings(analysis):
            assert nfc(word) in [result.word for result in morphology.generate(spelt)]


@pytest.mark.parametrize("source", [lexc, xfst, att, triples, tables], ids=lambda f: f.__name__)
@settings(max_examples=15)
@given(parts=morphs())
def test_a_source_and_its_exports(source, parts, tmp_path_factory):
    morphology, folder = compiled(source(*parts)), tmp_path_factory.getbasetemp()
    pairs = {
        ("".join(stem + suffix * (source is not tables)) + "+N", "".join(stem + suffix))
        for stem, suffix in itertools.product(*parts)
    }
    assert_finds_all(morphology, pairs)
    for name in ("listed.att", "listed.fst"):
        write_output(morphology, folder / name)
        assert_finds_all(compile_grammar(folder / name), pairs)


@needs_hfst
@settings(max_examples=12)
@given(parts=morphs())
def test_hfst_finds_every_exported_word(parts, tmp_path_factory):
    morphology, folder = compiled(lexc(*parts)), tmp_path_factory.mktemp("ol")
    pairs = pairs_of(morphology)
    for side, generator in enumerate([True, False]):
        write_output(morphology, folder / "g.hfstol", generator=generator)
        found = peer_answers("hfst-optimized-lookup -q g.hfstol", folder, [p[side] for p in pairs])
        assert set(found) == {(pair[side], pair[1 - side]) for pair in pairs}


def test_a_mark_meets_any_letter():
    guesser = compiled({"g.xfst": 'regex ?+ "+H":\u0301 ;'})
    assert "ba+H" in analyses(guesser, "b\xe1")
    assert "bx+H" in analyses(guesser, "bx\u0301")


def test_a_loop_of_many_marks_stays_small():
    points = " | ".join(map(chr, range(0x5B0, 0x5BE)))
    morphology = compiled({"g.xfst": f"regex \u05d1 [{points}]* ;"})
    assert analyses(morphology, "\u05d1\u05bc\u05b7") == ["\u05d1\u05b7\u05bc"]


def test_longest_match_stays_where_it_loses_nothing():
    rule = compiled({"g.xfst": 'regex "sz" -> x, s -> s, z -> z ;'})
    assert [result.word for result in rule.generate("sz")] == ["x"]
