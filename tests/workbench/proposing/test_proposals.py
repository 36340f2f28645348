import pytest

from morphc.compiler import compile_grammar
from morphc.compiler.compilation import Compilation
from morphc.runtime import MorphcError
from morphc.workbench.proposing.proposals import propose
from support.cli import morphc, write_files


def proposed(folder, files, text, sources=1):
    paths = list(map(str, write_files(folder, files)))[:sources]
    proposals, left = propose(paths, [text], Compilation())
    return [(each.line, each.words) for each in proposals], left


VERBS = """dictionary 'g.dict';
feature pos: V;
feature cell: Pres | Past | Sup;
Regular = [paradigm: [V, lemma: <$s 'o'>], rules: [a: <$s 'at'> [Pres], b: <$s 'avit'> [Past]]];
Strong = Regular[paradigm: [perfect: <$p>], rules: [a: <$s 'it'>, b: <$p 'it'>]];
"""
ENTRIES = "amo || V::gloss-do\nlaudo || V::gloss-do\ncarpo || V::perfect-carps::gloss-pluck\n"


def test_entries_are_ranked_by_the_words_they_explain(tmp_path):
    text = "Portat portat portat, sculpit, sculpsit; amat 42 xyz."
    found, left = proposed(tmp_path, {"g.morph": VERBS, "g.dict": ENTRIES}, text)
    assert found == [
        ("sculpo || V::perfect-sculps", ["sculpit", "sculpsit"]),
        ("porto || V", ["portat"]),
    ]
    assert left == ["xyz"]
    assert (tmp_path / "g.dict").read_text() == ENTRIES


def test_a_spreadsheet_dictionary_gives_models_too(tmp_path):
    files = {"g.morph": VERBS.replace("g.dict", "g.csv"), "g.csv": "lemma,tags\namo,V\n"}
    assert proposed(tmp_path, files, "portavit")[0] == [("porto || [pos: V]", ["portavit"])]


LEXC = """Multichar_Symbols +N +V +Pl +Past ^E
LEXICON Root
Nouns ; Verbs ;
LEXICON Nouns
cat Noun ;
bus Noun "a gloss" ;
LEXICON Verbs
walk+V:walk Verb ;
LEXICON Noun
+N:0 # ;
+N+Pl:^Es # ;
LEXICON Verb
# ;
+Past:ed # ;
"""
RULES = 'regex "^E" -> e || s _ .o. "^E" -> 0 ;'


def test_lexc_entries_pass_through_the_rules_and_work_when_pasted(tmp_path):
    text = "kiss kisses blorked o'clock o'clocks"
    paths = write_files(tmp_path, {"a.lexc": LEXC, "a.xfst": RULES})
    printed = morphc("guess", *paths, stdin=text).stdout
    assert printed.split("\n") == [
        "",
        "LEXICON Nouns",
        "kiss Noun ;  ! kiss, kisses",
        "o'clock Noun ;  ! o'clock, o'clocks",
        "",
        "LEXICON Verbs",
        "blork+V:blork Verb ;  ! blorked",
        "",
    ]
    write_files(tmp_path, {"a.lexc": LEXC + printed})
    assert all(compile_grammar(paths, on_warning=print).analyze_many(text.split()))


def test_a_lexicon_that_a_script_reads_gets_entries(tmp_path):
    script = f"read lexc a.lexc\ndefine Words;\n{RULES.replace('regex', 'regex Words .o.')}"
    found, _ = proposed(tmp_path, {"a.foma": script, "a.lexc": LEXC}, "kiss kisses")
    assert found == [("kiss Noun ;", ["kiss", "kisses"])]


def test_triples_have_no_entries_to_imitate(tmp_path):
    with pytest.raises(MorphcError, match="morphc learn"):
        proposed(tmp_path, {"a.tsv": "cat\tcat\tN\n"}, "dog")


@pytest.mark.parametrize(
    ("entries", "lemma"), [("Tisch || N\nHund || N\n", "Berg"), ("tisch || N\nhund || N\n", "berg")]
)
def test_a_capital_is_kept_where_the_dictionary_has_them(entries, lemma, tmp_path):
    grammar = """dictionary 'g.dict';
    Noun = [paradigm: [lemma: <$s>], rules: [sg: <$s> [Sg], pl: <$s 'e'> [Pl]]];"""
    found, _ = proposed(tmp_path, {"g.morph": grammar, "g.dict": entries}, "Berg, Berge")
    assert found == [(f"{lemma} || N", ["Berg", "Berge"])]


def test_information_is_left_out_where_the_words_do_not_call_for_it(tmp_path):
    grammar = VERBS + "Often = Regular[paradigm: [use: 'often'], rules: [c: <$s 'atum'> [Sup]]];"
    stems = [a + b for a in ("can", "por", "mu", "ha", "ci", "no") for b in ("t", "rt", "nt")]
    entries = "amo || V\n" + "".join(f"{stem}o || V::use-often\n" for stem in stems)
    found, _ = proposed(tmp_path, {"g.morph": grammar, "g.dict": entries}, "saltat captatum")
    assert sorted(line for line, _ in found) == ["capto || V::use-often", "salto || V"]


def test_words_that_share_a_stem_need_no_example_of_their_endings(tmp_path, monkeypatch):
    monkeypatch.setattr("morphc.workbench.proposing.proposals.examples_of", lambda _: ([], True))
    found, _ = proposed(tmp_path, {"g.morph": VERBS, "g.dict": ENTRIES}, "portat portavit")
    assert found == [("porto || V", ["portat", "portavit"])]
