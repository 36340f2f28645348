"""Glossing whole texts: choosing by the sentence, guessing, and the formats of other tools."""

import gc
from xml.etree import ElementTree

import pytest

from morphc.workbench import Glosser, gloss
from morphc.workbench.views.glosses import glosser
from support.cli import morphc, write_files
from support.explaining import explainer_of

FILES = {
    "g.morph": """dictionary 'g.dict';
        Noun = [paradigm: [N, lemma: <$s>], rules: [sg: <$s>, pl: <$s 'ta'> [Pl]]];
        Verb = [paradigm: [V, lemma: <$s>], rules: [av: <$c 'um' $r> [AV, lemma: <$c:. $r>],
                i: <'ni' $s> [gloss: '1SG']]];""",
    "g.dict": "pala || N::gloss-river || N::gloss-tongue\nice cream || N\nkomi || V::gloss-see\n"
    "lesa || V::gloss-bite\nsok’ || N::gloss-dog\nmi || N::gloss-I",
}
TEXT = "".join(
    f"\\t {verb} pala\n\\m ni-{verb[2:]} pala\n\\g 1SG-{glosses}\n\n"
    for verb, glosses in [("nikomi", "see river"), ("nilesa", "bite tongue")] * 6
)


@pytest.fixture(scope="module")
def explainer(tmp_path_factory):
    return explainer_of(tmp_path_factory.mktemp("g"), FILES)


def best(line):
    return [word.glosses[0].gloss for word in line.words]


def test_the_sentence_chooses_between_homonyms(explainer, tmp_path):
    write_files(tmp_path, {"t.txt": TEXT})
    trained = Glosser(explainer, train=tmp_path / "t.txt")
    assert best(trained.gloss("nikomi pala")) == ["1SG-see", "river"]
    assert best(trained.gloss("Nilesa pala")) == ["1SG-bite", "tongue"]
    assert len(trained.gloss("palata", every=True).words[0].glosses) == 2


def test_a_line_is_glossed_alike_whatever_came_before_it(explainer):
    lines = ["ice", "cream palata", "Palata ice creamta", "", "ice"]
    used = Glosser(explainer)
    assert [used.gloss(line) for line in lines] == [Glosser(explainer).gloss(x) for x in lines]


def test_guessing_needs_no_training_and_serves_lexc(explainer, tmp_path):
    assert best(Glosser(explainer, guess=True).gloss("bukuta niwoko xyz")) == ["?-PL", "1SG-?", "?"]
    lexicon = "Multichar_Symbols +Pl\nLEXICON Root\ncat N ;\nLEXICON N\n# ;\n+Pl:s # ;"
    assert best(Glosser(explainer_of(tmp_path, {"g.lexc": lexicon}), guess=True).gloss("dogs")) == [
        "?-PL"
    ]


def test_toolbox_has_a_gloss_for_each_stretch_between_spaces(explainer):
    record = gloss(explainer, "« Palata, ice creamta — mi/zz »").format("toolbox")
    assert [" ".join(row.split()) for row in record.splitlines()] == [
        "\\t « Palata, ice creamta — mi/zz »",
        "\\m « pala-ta ice cream-ta — mi-zz »",
        "\\g « river-PL ice.cream-PL _ — I-? »",
        "",
    ]


def test_an_apostrophe_closes_a_quotation_but_does_not_cut_a_word(explainer):
    assert best(gloss(explainer, "‘sok’ta pala’ pala’ mi’mi")) == ["dog-PL", "river", "?", "?"]


def test_flextext_keeps_text_and_translations_and_can_be_read_again(tmp_path):
    write_files(tmp_path, FILES)
    text = "\\ref a&b\n\\t (Palata) kumomi <zz>.\n\\ft Rivers & <more>.\n"
    done = morphc("gloss", "g.morph", "--format", "flextext", folder=tmp_path, stdin=text)
    (phrase,) = ElementTree.fromstring(done.stdout).iter("phrase")
    assert [child.text.strip() for child in phrase] == [
        "(Palata) kumomi <zz>.",
        "a&b",
        "",
        "Rivers & <more>.",
    ]
    morphs = [(morph.get("type"), morph[0].text, morph[-1].text) for morph in phrase.iter("morph")]
    assert morphs == [
        ("stem", "pala", "river"),
        ("suffix", "-ta", "PL"),
        ("infix", "-um-", "AV"),
        ("stem", "komi", "see"),
    ]
    write_files(tmp_path, {"t.flextext": done.stdout})
    again = morphc("gloss", "g.morph", "t.flextext", "--format", "toolbox", folder=tmp_path)
    assert again.stdout.split("\n")[::4] == ["\\ref a&b", "\\l Rivers & <more>."]
    assert morphc("learn", "t.flextext", "-o", "h.morph", folder=tmp_path).returncode == 0


def test_a_prefix_that_rules_share_is_cut_in_one_way(tmp_path):
    grammar = """dictionary 'g.dict';
        Stem = <'a' $s> [Impf, lemma: <$s>];
        Verb = [base: Stem[form: <$w>], rules: [m: <'t' $w 'u'> [M], f: <'t' $w 'i'> [F]]];"""
    explainer = explainer_of(tmp_path, {"g.morph": grammar, "g.dict": "ktub || V"})
    assert best(gloss(explainer, "taktubu taktubi")) == ["M-IMPF-ktub-M", "F-IMPF-ktub-F"]


def test_a_grammar_that_is_let_go_takes_its_glosser_along(tmp_path):
    gc.collect()
    kept = len(glosser._GLOSSERS)
    gloss(explainer_of(tmp_path, FILES), "palata")
    gc.collect()
    assert len(glosser._GLOSSERS) == kept
