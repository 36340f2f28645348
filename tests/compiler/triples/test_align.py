from hypothesis import given
from hypothesis import strategies as st

from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.align import align


def aligned(word, lemma, *tags):
    symbols = SymbolDirectory()
    pairs = align(symbols.letters(lemma), symbols.letters(word), map(symbols.tag, tags))
    sides = [" ".join(symbols.names[p[side]] if p[side] else "∅" for p in pairs) for side in (1, 0)]
    return "[{}]:[{}]".format(*sides)


def test_a_prefixed_participle_lines_up_with_its_infinitive():
    assert (
        aligned("gesetzt", "setzen", "Verb", "PP")
        == "[g e s e t z ∅ t ∅ ∅]:[∅ ∅ s e t z e n +Verb +PP]"
    )


def test_a_lemma_may_have_the_prefix():
    assert aligned("sitzt", "besitzen") == "[∅ ∅ s i t z ∅ t]:[b e s i t z e n]"


def test_a_changed_vowel_does_not_end_the_stem():
    assert aligned("sang", "singen") == "[s a n g ∅ ∅]:[s i n g e n]"


@given(st.lists(st.integers(5, 7), max_size=7), st.lists(st.integers(5, 7), max_size=7))
def test_alignment_keeps_both_sides_and_matches_as_much_as_any_shift(lemma, word):
    pairs = align(lemma, word)
    assert [upper for upper, _ in pairs if upper] == lemma
    assert [lower for _, lower in pairs if lower] == word
    assert (0, 0) not in pairs
    for shift in range(-7, 8):
        at_shift = sum(
            0 <= i + shift < len(word) and word[i + shift] == s for i, s in enumerate(lemma)
        )
        assert sum(upper == lower for upper, lower in pairs) >= at_shift
