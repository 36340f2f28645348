"""Interlinear glosses."""

import json
import re

import pytest

from morphc.workbench import gloss
from support.cli import morphc, write_files
from support.explaining import explainer_of

TABLES = """
dictionary 'g.dict';
feature pos: N | V;
feature gen: Fem;
feature pers: First | Third;
feature case: Nom | Acc | Dat;
feature num: Sg | Pl;
feature form2: Part | Actor;
feature pol: Neg;
feature der: Agent;
feature stem: Past;
hide stem;
label First: '1', Third: '3', Part: 'PTCP', Nom: '';

Infix = <$c 'um' $rest> [V, lemma: <$c:. $rest>, Actor];
Participle = <'ge' $s 't'> [V, lemma: <$s>, Part];
Not = <'ne'> [Neg];
Never = <'pas'> [Neg];
Root = <$s> [V, lemma: <$s>];
Theme = <'i'> [Past];
Agree = <'mu' 's'> [subj: [First, Pl], obj: [Third, Sg]];
Went = <'went'> [lemma: 'go', V, Third, Sg];
Doer = [derive: Root[form: <$w>], rules: [er: <$w 'er'> [N, Agent]]];

Noun = [paradigm: [N, lemma: <$s>],
        rules: [sg: <$s 'a'> [Nom, Sg], acc: <@sg> [Acc, Sg],
                pl: <$s 'e'> [Nom, Pl], dat: <@pl 'n'> [Dat, Pl]]];
Umlaut = Noun[paradigm: [lemma: <$a 'a' $b>, umlaut: 'yes'], rules: [pl: <$a 'ä' $b 'er'>]];
Compound = <Noun[Sg] 's' # Noun>;
Word = <Infix | Not? Participle | Not Root Never | Root Theme Agree | Went | Doer | Noun | Compound
        | Not Noun>;
"""
ENTRIES = """
sag || V::gloss-say
hund || N-Fem::gloss-hunting dog
mann || N::umlaut-yes
ox || N
  = oxen [Nom, Pl]
"""


def lines(explainer, text, every=False):
    return [
        row.split("\t")[1:]
        for row in gloss(explainer, text, every=every).format("tsv").splitlines()
    ]


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    return explainer_of(tmp_path_factory.mktemp("g"), {"g.morph": TABLES, "g.dict": ENTRIES})


@pytest.mark.parametrize(
    ("segmented", "glossed"),
    [
        ("s<um>ag", "<ACTOR>say"),
        ("ne-ge-sag-t", "NEG-PTCP-say-PTCP"),
        ("ne-sag-pas", "NEG-say-NEG"),
        ("sag-imus", "say-3SG.OBJ.1PL.SUBJ"),
        ("went", "go.3SG"),
        ("sag-er", "say-AGENT"),
        ("hund-a", "hunting.dog-ACC.SG"),
        ("hund-e-n", "hunting.dog-PL-DAT"),
        ("männ-er", "mann-PL"),
        ("oxen", "ox.PL"),
        ("ne-oxen-n", "NEG-ox.PL-DAT"),
        ("Mann-as-oxen", "mann-ACC.SG-ox.PL"),
    ],
)
def test_tables(tables, segmented, glossed):
    assert lines(tables, re.sub("[-<>]", "", segmented)) == [[segmented, glossed]]


def test_every_analysis(tables):
    assert lines(tables, "oxa", every=True) == [["ox-a", "ox-ACC.SG"], ["ox-a", "ox-SG"]]


def test_a_line_of_text(tables):
    line = gloss(tables, " “Oxen, went (zzz)!” ")
    assert str(line).split("\n") == [
        "“Oxen,  went    (zzz)!”",
        "Oxen    went    zzz",
        "ox.PL   go.3SG  ?",
    ]
    first, _, unknown = json.loads(line.format("json"))["words"]
    assert first["glosses"][0]["analysis"] == "ox+N+Nom+Pl"
    assert (unknown["word"], unknown["glosses"][0]["analysis"]) == ("zzz", None)
    assert max(map(len, str(gloss(tables, "oxen " * 50)).split("\n"))) <= 100


@pytest.mark.parametrize(
    ("stem", "suffix", "rules", "segmented"),
    [
        ("bake", "ed", "e -> 0 || _ e d", "bak-ed"),
        ("bake", "ed", "e -> 0 || e _ d", "bake-d"),
        ("bake", "ing", "{eing} -> {ing}", "bak-ing"),
        ("try", "^s", "y %^ -> i e", "tri-es"),
        ("fox", "^s", "[..] -> e || x _ %^ s .o. %^ -> 0", "fox-es"),
        ("fox^", "s", "[..] -> e || x _ %^ s .o. %^ -> 0", "fox-es"),
        ("beg", "^ing", "[..] -> g || g _ %^ .o. %^ -> 0", "begg-ing"),
        ("masa", "Im", "a I -> ı", "mas-ım"),
        ("kitap", "{I}m", 'p -> b , "{I}" -> ı', "kitab-ım"),
        ("cafe", "\u0301s", "x -> y", "café-s"),
        ("ka", "a", "a a -> a", "ka"),
    ],
)
def test_boundaries_after_replace_rules(tmp_path, stem, suffix, rules, segmented):
    suffix = suffix.replace("{I}", "%{I%}")
    lexicon = (
        f"Multichar_Symbols +X %{{I%}}\nLEXICON Root\ns:{stem} A ;\nLEXICON A\n+X:{suffix} # ;"
    )
    files = {"g.lexc": lexicon, "r.xfst": f"regex {rules} ;"}
    found = lines(explainer_of(tmp_path, files, *files), segmented.replace("-", ""))
    assert found == [[segmented, "s-X" if "-" in segmented else "s.X"]]


@pytest.mark.parametrize(("context", "segmented"), [("_ e:e d", "bak-ed"), ("e:e _ d", "bake-d")])
def test_boundaries_after_two_level_rules(tmp_path, context, segmented):
    files = {
        "g.lexc": "Multichar_Symbols +Pst\nLEXICON Root\nbake A ;\nLEXICON A\n+Pst:ed # ;",
        "r.twol": f'Alphabet a b d e k ;\nRules\n"elision" e:0 <=> {context} ;',
    }
    assert lines(explainer_of(tmp_path, files, *files), "baked") == [[segmented, "bake-PST"]]


LEXICON = """
Multichar_Symbols Neg+ +V +1 +Sg +Pl +Loc %<cop%> %<p3%>
LEXICON Root
Stem ; Neg+:un Stem ;
LEXICON Stem
cant:cant Class ; ice% cream Number ; mother-in-law Number ;
LEXICON Class
ar+V:0 Vowel ;
LEXICON Vowel
0:a Person ;
LEXICON Person
+1:m Number ;
LEXICON Number
+Sg:0 # ; +Pl:0 Ending ; +Loc:ta Copula ;
LEXICON Ending
0:s # ;
LEXICON Copula
+i%<cop%>%<p3%>:0 # ;
"""


def test_lexc(tmp_path):
    words = "uncantam cantams ice creams mother-in-lawta"
    assert lines(explainer_of(tmp_path, {"g.lexc": LEXICON}), words) == [
        ["un-canta-m", "NEG-cantar.V-1SG"],
        ["canta-m-s", "cantar.V-1-PL"],
        ["ice cream-s", "ice.cream-PL"],
        ["mother-in-law-ta", "mother-in-law-LOC.i.COP.P3"],
    ]


def test_labels_for_the_tags_of_a_lexc(tmp_path):
    files = {"g.morph": "include 'g.lexc';\nlabel V: '', Pl: 'DU';", "g.lexc": LEXICON}
    assert lines(explainer_of(tmp_path, files), "cantams") == [["canta-m-s", "cantar-1-DU"]]


def test_a_word_that_a_rule_makes_of_nothing(tmp_path):
    files = {"g.lexc": "LEXICON Root\n0 # ;", "r.xfst": "regex [..] -> a ;"}
    assert lines(explainer_of(tmp_path, files, *files), "a") == [["a", "a"]]


def test_whole_words_have_one_morph(tmp_path):
    explainer = explainer_of(tmp_path, {"g.tsv": "geese\tgoose\tN;PL\nam\tbe\tV;PRS;1;SG\n"})
    for grammar in (explainer, explainer.morphology):
        assert lines(grammar, "geese am") == [["geese", "goose.PL"], ["am", "be.PRS.1SG"]]


def test_the_command_says_that_a_compiled_file_has_no_morphs(tmp_path):
    explainer_of(tmp_path, {"g.lexc": LEXICON}).morphology.save(tmp_path / "g.fst")
    done = morphc("gloss", "g.fst", "--format", "tsv", folder=tmp_path, stdin="cantams\n\n")
    assert done.stdout == "cantams\tcantams\tcantar.1PL\n"
    assert "give its sources" in done.stderr


def test_each_argument_with_a_space_is_an_example(tmp_path):
    write_files(tmp_path, {"g.lexc": LEXICON})
    done = morphc("gloss", "g.lexc", "canta x", "cantas", "--format", "json", folder=tmp_path)
    assert [json.loads(line)["text"] for line in done.stdout.splitlines()] == ["canta x", "cantas"]
