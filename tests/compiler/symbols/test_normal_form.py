import unicodedata

import pytest
from hypothesis import given, settings

from morphc.compiler.formats.fst import pack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.normal_form import normalize
from support.lookup import acyclic_arcs, network_of, relation

LATIN = ["", "e", "é", "x", "\u0301", "\u0323", "\u0307"]
KANNADA = ["", "ಕ", "\u0cc6", "\u0cc2", "\u0cd5", "\u0ccd"]
HANGUL = ["", "\u1100", "\u1161", "\u11a8", "가"]


def nfc(text):
    return unicodedata.normalize("NFC", text)


@pytest.mark.parametrize("letters", [LATIN, KANNADA, HANGUL], ids=["latin", "kannada", "hangul"])
def test_every_word_is_found_however_its_marks_arrive(letters):
    pairs = [(a, b) for a in letters for b in letters] + [("<t>", ""), ("@P.F.A@", "@P.F.A@")] * 3

    @settings(max_examples=60)
    @given(acyclic_arcs(pairs, states=5))
    def check(network):
        symbols = SymbolDirectory()
        morphology = pack(normalize(network_of(*network, symbols), symbols), symbols)
        expected = {(nfc(analysis), nfc(word)) for analysis, word in relation(*network)}
        for side, look_up in enumerate([morphology.generate, morphology.analyze]):
            texts = {unicodedata.normalize("NFD", pair[side]) for pair in expected}
            assert {(r.analysis, r.word) for text in texts for r in look_up(text)} == expected

    check()


def test_a_network_that_is_nfc_is_left_as_it_is():
    symbols = SymbolDirectory()
    network = network_of(
        [(0, "x", "x", 1), (0, "e", "e", 2), (1, "\u0301", "\u0301", 2)], {2}, symbols
    )
    assert normalize(network, symbols) is network
