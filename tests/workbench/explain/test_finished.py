"""Explaining sources that hold finished words: triples and transducers."""

from morphc.compiler import compile_grammar
from morphc.workbench.explain import load_explainer
from support.cli import write_files
from support.explaining import causes, explainer_of, steps

TRIPLES = {"w.tsv": "word\tlemma\ttags\nwent\tgo\tV;Past\ngoes\tgo\tV;Pres\n"}


def test_a_triple_has_its_row(tmp_path):
    explainer = explainer_of(tmp_path, TRIPLES)
    assert steps(explainer.explain("goes").derivations[0]) == [("row", "w.tsv:3", "goes")]
    miss = explainer.explain("goed", "go+V+Past").misses[0]
    assert (causes(miss), steps(miss)) == ([("form",)], [("row", "w.tsv:2", "went")])
    assert "Nothing was found near it" in str(explainer.explain("soon"))
    assert explainer.explain("wend").misses[0].word == "went"


def test_included_triples_bypass_the_phonology_but_not_a_rule_file_given_beside(tmp_path):
    files = {
        "g.morph": "include 'w.tsv';\nphonology 'r.xfst';\nLEXICON Root\nten # ;\n",
        "r.xfst": "regex e -> i ;",
        **TRIPLES,
    }
    explainer = explainer_of(tmp_path, files)
    assert steps(explainer.explain("went").derivations[0]) == [("row", "w.tsv:2", "went")]
    assert steps(explainer.explain("tin").derivations[0])[-1][1:] == ("r.xfst:1", "tin")
    way = explainer_of(tmp_path, files, "w.tsv", "r.xfst").explain("wint").derivations[0]
    assert [step[1] for step in steps(way)] == ["w.tsv:2", "r.xfst:1"]


def test_a_compiled_file_shows_its_arcs_and_flags_and_says_what_it_lacks(tmp_path):
    lexc = """Multichar_Symbols +Pl @P.N.SG@ @D.N.SG@
LEXICON Root
@P.N.SG@rice N ;
cat N ;
LEXICON N
# ;
@D.N.SG@+Pl:@D.N.SG@s # ;
"""
    compile_grammar(*write_files(tmp_path, {"g.lexc": lexc})).save(tmp_path / "g.fst")
    explainer = load_explainer(tmp_path / "g.fst")
    found = explainer.explain("cats")
    (step,) = found.derivations[0].steps
    assert (step.detail, step.flags) == ("c a t +Pl:s", ("@D.N.SG@",))
    assert "Explain its sources" in found.notes[-1]
    assert causes(explainer.explain("rices").misses[0]) == [("flag",)]


def test_a_transducer_in_att_text(tmp_path):
    explainer = explainer_of(tmp_path, {"t.att": "0\t1\ta\tb\n1\n"})
    assert explainer.explain("b").derivations[0].steps[0].detail == "a:b"
