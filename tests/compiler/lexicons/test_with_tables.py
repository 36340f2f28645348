"""Lexicons inside `.morph`, and beside other sources."""

from support.lexc import analyses, compiled, errors_of, pairs_of

TABLE = """dictionary 'g.dict';
feature pos: N;
feature num: Sg | Pl;
Noun = [paradigm: [N, lemma: <$s>], rules: [sg: <$s> [Sg], pl: <$s 's'> [Pl]]];
"""


def grammar(text, **others):
    named = {f"g.{suffix}": content for suffix, content in others.items()}
    return {"g.morph": TABLE + text, "g.dict": "cat || N", **named}


def test_a_lexicon_continues_to_a_table_and_its_upper_side_comes_first():
    morphology = compiled(grammar("Multichar_Symbols Neg+\nLEXICON Root\nNeg+:non Noun ;"))
    assert pairs_of(morphology) == {("Neg+cat+N+Sg", "noncat"), ("Neg+cat+N+Pl", "noncats")}
    assert morphology.analyze("noncats")[0].lemma == "cat"


def test_an_expression_names_a_lexicon_whose_upper_side_follows_the_tags():
    text = "Word = <Noun Clitic>;\nMultichar_Symbols +Q\nLEXICON Clitic\n+Q:ko # ;\nEND\n"
    assert pairs_of(compiled(grammar(text))) == {("cat+N+Sg+Q", "catko"), ("cat+N+Pl+Q", "catsko")}


def test_flags_hold_across_a_table():
    text = """Host = <Noun End>;
Multichar_Symbols @P.G.E@ @R.G.E@ @D.G@
LEXICON Root
Host ; @P.G.E@:@P.G.E@ge Host ;
LEXICON End
@D.G@ # ; @R.G.E@:@R.G.E@t # ;"""
    assert {word for _, word in pairs_of(compiled(grammar(text)))} == {
        *("cat", "cats", "gecatt", "gecatst")
    }


def test_a_lexicon_may_loop_before_a_table():
    for hyper_min in (False, True):
        morphology = compiled(grammar("LEXICON Root\nNoun ;\nex Root ;"), hyper_min=hyper_min)
        assert analyses(morphology, "exexcats") == ["exexcat+N+Pl"]


def test_a_lexc_file_beside_a_grammar_continues_to_its_tables():
    assert analyses(compiled(grammar("", lexc="LEXICON Root\nex Noun ;")), "excat") == [
        "excat+N+Sg"
    ]


def test_a_loop_through_a_definition_is_an_error():
    [error] = errors_of(grammar("Host = <Noun Root>;\nLEXICON Root\n# ;\na Host ;"))
    assert error.startswith("g.morph:")
    assert "Host" in error


def test_an_undefined_continuation_is_an_error_in_morph():
    assert errors_of(grammar("LEXICON Root\nNoun ;\nex Nuon ;")) == [
        "g.morph:7: there is no lexicon 'Nuon'; did you mean 'Noun'?"
    ]


def test_words_in_plain_letters_are_found_beside_a_symbol_that_they_spell():
    files = {"g.lexc": "Multichar_Symbols ch\nLEXICON Root\nchi # ;", "g.tsv": "echo\techo\tN"}
    assert analyses(compiled(files), "echo") == ["echo+N"]
    assert analyses(compiled(files), "chi") == ["chi"]


def test_a_rule_about_a_symbol_reaches_words_in_plain_letters():
    files = {"g.tsv": "echo\techo\tN\nace\tace\tN", "g.xfst": 'regex "ch" -> k .o. c -> s ;'}
    assert pairs_of(compiled(files)) == {("echo+N", "eko"), ("ace+N", "ase")}
