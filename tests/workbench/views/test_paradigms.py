"""Paradigm tables, and the gaps in them."""

import csv
import io
import json
from itertools import product

import pytest

from morphc.runtime import MorphcError
from morphc.workbench import find_gaps, paradigm
from support.cli import morphc, write_files
from support.lexc import compiled

NOUNS = """
dictionary 'g.dict';
feature pos: N | V;
feature gen: Masc | Fem;
feature case: Nom | Gen | Acc;
feature num: Sg | Pl;
feature state: Def;
feature der: Agent;
feature kind: Odd;
hide kind;
Noun = [paradigm: [N, lemma: <$s>],
        rules: [a: <$s> [Nom, Sg], b: <$s 'i'> [Gen, Sg], c: <$s 'm'> [Acc, Sg],
                d: <$s 'e'> [Nom, Pl], e: <$s 'rum'> [Gen, Pl], f: <$s 's'> [Acc, Pl]]];
Defective = Noun[paradigm: [Odd], rules: [old: <$s 'is'> [Gen, Sg], f: none]];
Verb = <$s 're'> [V, lemma: <$s>];
Doer = [derive: Verb[form: <$w>], rules: [one: <$w 'r'> [N, Agent]]];
Word = <Noun | Verb | Doer>;
"""
ENTRIES = "via || N-Fem || V\nora || N-Fem-Odd\nnauta || N-Masc\n"
ENDINGS = {"a": "Nom;Sg", "am": "Acc;Sg", "ae": "Nom;Pl", "as": "Acc;Pl"}
ENDLESS = """
Multichar_Symbols +N +V +Sg +Pl +Nom +Gen +Der/Dim +Poss +1 +2 @P.X.Y@ @D.X@
LEXICON Root
cat+N:cat Noun ; dog+N:dog Plural ; run+V:run Person ; < [a|b]+ > Noun ;
LEXICON Noun
+Sg:0 Case ; Plural ; +Der/Dim:y Noun ;
LEXICON Plural
+Pl:s Case ;
LEXICON Case
+Nom:0 # ; +Gen:z # ; +Poss:p Case ;
LEXICON Person
+1+Sg:o # ; +2+Sg:s # ; +1+Pl:mus # ; +2+Pl:tis # ;
@D.X@@P.X.Y@+Poss:@D.X@@P.X.Y@re Person ;
"""


@pytest.fixture(scope="module")
def nouns():
    return compiled({"g.morph": NOUNS, "g.dict": ENTRIES})


@pytest.fixture(scope="module")
def endless():
    return compiled(ENDLESS)


def shown(found):
    return {table.title: [table.heading, *table.body] for table in found.tables}


def test_a_table_for_each_part_of_speech_and_derived_word(nouns):
    assert shown(paradigm(nouns, "via")) == {
        "via: N Fem": [
            ["case", "Sg", "Pl"],
            ["Nom", "via", "viae"],
            ["Gen", "viai", "viarum"],
            ["Acc", "viam", "vias"],
        ],
        "via: V": [["", ""], ["", "viare"]],
        "via: V N Agent": [["", ""], ["", "viarer"]],
    }


def test_features_on_neither_axis_split_the_table(nouns):
    assert shown(paradigm(nouns, "nauta", across=["case"], tags="[case: Nom | Acc]")) == {
        "nauta: N Masc Sg": [["", "Nom", "Acc"], ["", "nauta", "nautam"]],
        "nauta: N Masc Pl": [["", "Nom", "Acc"], ["", "nautae", "nautas"]],
    }


def test_forms_with_an_optional_feature_follow_the_bare_ones():
    grammar = NOUNS.replace("<Noun |", "<Noun Article? |") + "Article = <'que'> [Def];"
    found = shown(paradigm(compiled({"g.morph": grammar, "g.dict": ENTRIES}), "nauta"))
    assert list(found) == ["nauta: N Masc", "nauta: N Masc Def"]
    assert [rows[1] for rows in found.values()] == [
        ["Nom", "nauta", "nautae"],
        ["Nom", "nautaque", "nautaeque"],
    ]


def test_a_nested_feature_is_named_once():
    grammar = """feature num: Sg | Pl; Agree = <'a'> [Sg]; More = <'wa'> [Pl];
    Either = <Agree | More>; See = <'ona'> [lemma: 'ona']; Verb = <subj:Either obj:Either See>;"""
    found = paradigm(compiled({"g.morph": grammar}), "ona", down="subj", across="obj")
    assert shown(found)["ona"] == [
        ["subj.num", "Sg", "Pl"],
        ["Sg", "aaona", "awaona"],
        ["Pl", "waaona", "wawaona"],
    ]


def test_an_axis_nests_its_features_in_the_order_given(nouns):
    (table,) = paradigm(nouns, "nauta", down="num,case").tables
    assert table.down == ("num", "case")
    assert table.rows[2:4] == (("Sg", "Acc"), ("Pl", "Nom"))


def test_tags_as_axes(endless):
    found = paradigm(endless, "run", down="+2,+1,+Sg,+Pl", across="0,Poss")
    assert shown(found)["run: V"][:3] == [
        ["", "", "Poss"],
        ["2 Sg", "runs", "runres"],
        ["2 Pl", "runtis", "runretis"],
    ]
    assert not found.cut  # the flags end its loop
    assert shown(paradigm(endless, "run", down="+1", across="+Pl,+Sg"))["run: V"] == [
        ["", "Pl", "Sg"],
        ["1", "runmus", "runo"],
    ]


def test_nameless_tags_make_features_in_whatever_order_they_come():
    rows = ["a N;SG;NOM", "b N;PL;NOM", "c N;GEN;SG", "d GEN;PL;N", "e N;SG;DAT", "f N;PL;DAT"]
    words = compiled({"g.tsv": "\n".join(row.replace(" ", "\tx\t") for row in rows)})
    assert shown(paradigm(words, "x")) == {
        "x: N": [["", "SG", "PL"], ["NOM", "a", "b"], ["GEN", "c", "d"], ["DAT", "e", "f"]]
    }


def test_unimorphs_nested_tags_are_taken_apart():
    rows = ["a N;NOM(SG)", "b N;NOM(PL)", "c N;GEN(SG)", "d N;GEN(PL)"]
    words = compiled({"g.tsv": "\n".join(row.replace(" ", "\tx\t") for row in rows)})
    assert shown(paradigm(words, "x"))["x: N"][:2] == [["", "SG", "PL"], ["NOM", "a", "b"]]


def words_of(found):
    return {f.word for table in found.tables for row in table.cells for cell in row for f in cell}


def test_an_endless_paradigm_is_cut_between_layers(endless):
    found = paradigm(endless, "cat")
    assert words_of(found) == {"cat", "catz", "cats", "catsz", "catp", "catpz", "catsp", "catspz"}
    for kind in ("text", "markdown", "html", "latex"):
        assert "was cut at 4 tags: these are its 8 simplest forms" in found.format(kind)
    assert json.loads(found.format("json"))["cut"] is True
    assert words_of(paradigm(endless, "cat", limit=7)) == {"cat", "catz", "cats", "catsz"}
    assert words_of(paradigm(endless, "cat", tags="Der/Dim, Pl", limit=2)) == {"catys", "catysz"}


def test_a_loop_of_letters_is_cut_too():
    found = paradigm(compiled("LEXICON Root\no More ;\nLEXICON More\n# ;\n0:h More ;"), "o")
    assert found.cut
    assert {"o", "oh", "ohh"} < words_of(found)


@pytest.mark.parametrize(
    ("lemma", "options", "said"),
    [
        ("nuata", {}, "no lemma 'nuata'; did you mean 'nauta'?"),
        ("Via", {}, "did you mean 'via'?"),
        ("viarum", {}, "it is a form of 'via'"),
        ("via", {"down": "cas"}, "no feature or tag 'cas'; did you mean 'case'?"),
        ("via", {"down": "zzzzz"}, "the features are pos, gen, case, num"),
        ("via", {"across": "kind"}, "kind is a hidden feature"),
        ("via", {"across": "num", "down": "num"}, "both down and across"),
        ("via", {"tags": "[nun: Sg]"}, "did you mean 'num'?"),
        ("ora", {"tags": "Acc, Pl"}, "'ora' has no form with those tags"),
    ],
)
def test_refusals(nouns, lemma, options, said):
    with pytest.raises(MorphcError) as caught:
        paradigm(nouns, lemma, **options)
    assert said in str(caught.value)


def test_a_guess_is_marked_in_every_format_and_a_known_lemma_is_none():
    rows = [f"{s}{e}\t{s}a\tN;{t}\n" for s in ("mens", "ros", "vi") for e, t in ENDINGS.items()]
    words = compiled({"g.tsv": "".join(rows)})
    found = paradigm(words, "porta", guess=True)
    assert shown(found)["porta: N"][1:] == [["Nom", "porta", "portae"], ["Acc", "portam", "portas"]]
    for kind in ("text", "markdown", "csv", "html", "latex"):
        assert "porta: N (guess)" in found.format(kind)
    assert json.loads(found.format("json"))["guess"] is True
    assert words_of(paradigm(words, "porta", down="Acc", guess=True)) == {"portam", "portas"}
    assert paradigm(words, "rosa", guess=True) == paradigm(words, "rosa")


def test_gaps_leave_out_what_the_entry_has(nouns):
    found = [(g.lemma, g.tags, g.forms, g.filled_by, g.among) for g in find_gaps(nouns).gaps]
    assert found == [
        ("ora", ("N", "Gen", "Sg"), ("orai", "orais"), 3, 3),
        ("ora", ("N", "Acc", "Pl"), (), 2, 3),
    ]
    assert find_gaps(nouns, "ora") == find_gaps(nouns)
    assert [gap.tags for gap in find_gaps(nouns, tags="[num: Pl], Fem").gaps] == [found[1][1]]
    assert not find_gaps(nouns, tags="Masc").gaps
    assert str(find_gaps(nouns, "via")) == "No cell is empty or has several forms."


def test_gaps_in_an_endless_grammar_say_what_was_compared(endless):
    report = find_gaps(endless, "dog")
    assert {gap.tags[:2] for gap in report.gaps} == {("N", "Sg")}
    assert "the simplest forms of each lemma were compared" in str(report)
    report = find_gaps(compiled(ENDLESS.replace("[a|b]+ > Noun", "[a|b]+ %+N:0 > Noun")), "dog")
    assert {gap.tags[:2] for gap in report.gaps} == {("N", "Sg")}
    assert "a sample of" in str(report)


def test_one_gap_is_found_among_many_endless_paradigms():
    stems = " ".join(f"{''.join(stem)}+N:x Noun ;" for stem in product("cdefghi", repeat=3))
    lexicon = ENDLESS.replace("< [a|b]+ > Noun ;", stems)
    assert {gap.lemma for gap in find_gaps(compiled(lexicon)).gaps} == {"dog"}


def test_the_command_goes_on_after_an_unknown_lemma_and_warns_of_a_cut(tmp_path):
    write_files(tmp_path, {"g.lexc": ENDLESS})
    done = morphc("paradigm", "g.lexc", "cta", "cat", "dog", "--format", "csv", folder=tmp_path)
    assert done.returncode == 1
    assert "did you mean 'cat'" in done.stderr
    assert "The paradigm of dog is endless" in done.stderr
    assert [row for row in csv.reader(io.StringIO(done.stdout)) if len(row) == 1] == [
        ["cat: N"],
        ["dog: N Pl"],
    ]
