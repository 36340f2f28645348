"""`--hyper-min` keeps the words, and never costs space."""

import pytest
from hypothesis import given, settings

from support.cli import SAMPLES
from support.lexc import analyses, answers, compiled, interpret, lexicons, pairs_of, written

ESPERANTO = (SAMPLES / "esperanto/esperanto.lexc").read_text("utf-8")
INDONESIAN = (SAMPLES / "indonesian/indonesian.lexc").read_text("utf-8")
WORDS = ["malsanulejojn", "ĉevalido", "tablo", "legis", "remalfermiĝos", "xo", "leg", "malo"]


def both(files, **options):
    return compiled(files, **options), compiled(files, hyper_min=True, **options)


def test_recursive_derivation_takes_a_quarter_of_the_space():
    plain, hyper = both(ESPERANTO)
    assert 4 * len(bytes(hyper)) <= len(bytes(plain))
    assert answers(hyper, WORDS) == answers(plain, WORDS)
    assert analyses(hyper, "malsanulejojn")[0] == "malsanulejo+N+Pl+Acc"
    assert [r.word for r in hyper.generate("relegi+V+Pst")] == ["relegis"]


@pytest.mark.parametrize(
    "rules",
    [
        {"g.xfst": "regex {ee} -> e .o. n -> m || _ [b | p] ;"},
        {"g.xfst": "regex ~$[\\[d | o | m]] ;"},  # leaves so little that joiners only cost
        {"g.twol": 'Alphabet n n:m b p ;\nRules\n"m" n:m <=> _ [b | p] ;'},
    ],
)
def test_rules_see_through_joiners_and_the_file_is_no_larger(rules):
    plain, hyper = both({"g.lexc": ESPERANTO, **rules})
    words = [*WORDS, "reklegi", "reeklegi", "domo", "sambo", "sanbo"]
    assert answers(hyper, words) == answers(plain, words) != {}
    assert len(bytes(hyper)) <= len(bytes(plain))


def test_the_file_is_no_larger_than_a_compact_one():
    stems = "".join(f"{letter * 2} Ends ;\n" for letter in "abcdefgh")
    letters = "< [a|b|c|d|e|f|g|h]+ > # ;"
    for text in (ESPERANTO, f"LEXICON Root\n{stems}{letters}\nLEXICON Ends\nx # ;"):
        plain, hyper = both(text, compact=True)
        assert len(bytes(hyper)) <= len(bytes(plain))


def test_where_nothing_is_saved_the_file_is_the_plain_one():
    plain, hyper = both(INDONESIAN)
    assert bytes(hyper) == bytes(plain)
    assert analyses(plain, "kebersihannya") == ["bersih+A+Abstract+N+Poss3"]
    assert not {"kebersih", "bersihan", "perbersihan"} & {word for _, word in pairs_of(plain)}


def test_a_joiner_that_would_slow_lookup_must_halve_the_network():
    loops = f"LEXICON A\n{'a' * 11} A ; # ;\nLEXICON B\n{'a' * 13} B ; # ;"
    plain, hyper = both(f"LEXICON Root\nA ; B ;\n{loops}")
    assert 2 * len(bytes(hyper)) < len(bytes(plain))
    plain, hyper = both(f"LEXICON Root\nA ; B ; {'b' * 150} # ;\n{loops}")
    assert bytes(hyper) == bytes(plain)


def test_a_grammar_may_have_its_own_lexname_flags():
    own = ESPERANTO.replace("+Imp\n", "+Imp @P.LEXNAME.x@ @R.LEXNAME.x@\n", 1)
    own = own.replace("LEXICON Root\n", "LEXICON Root\n@P.LEXNAME.x@ Start ;\nLEXICON Start\n")
    plain, hyper = both(own.replace("Suffixes\nEndings ;", "Suffixes\n@R.LEXNAME.x@ Endings ;"))
    assert len(bytes(hyper)) < len(bytes(plain))
    assert answers(hyper, WORDS) == answers(compiled(ESPERANTO), WORDS)


def test_it_builds_what_is_too_large_without_it():
    steps = "".join(f"LEXICON L{n}\na L{n + 1} ; b L{n + 1} ;\n" for n in range(30))
    text = f"LEXICON Root\na Root ; b Root ; a L0 ;\n{steps}LEXICON L30\n# ;"
    hyper = compiled(text, hyper_min=True, max_states=1000)
    assert analyses(hyper, "ba" + "b" * 30)
    assert not analyses(hyper, "ab" + "b" * 30)


@settings(max_examples=25)
@given(lexicons(loops=True))
def test_random_lexicons(grammar):
    plain, hyper = both(written(grammar))
    words = {word for _, word in interpret(grammar, sides=(), longest=4) if word}
    assert answers(hyper, words) == answers(plain, words)
    assert len(bytes(hyper)) <= len(bytes(plain))
