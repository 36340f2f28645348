"""Explaining, glossing, drawing and indexing a grammar with environments and sound rules."""

import pytest

from morphc.grammar.source import SourceFile
from morphc.workbench import draw_outline, gloss
from morphc.workbench.editor.syntax.index import Reading
from morphc.workbench.editor.syntax.languages import index_of
from support.cli import write_files
from support.explaining import at, causes, explainer_of, said, steps

FILES = {
    "g.morph": """dictionary 'g.dict';
feature pos: N;
feature num: Pl;
feature kind: Count | Mass;
Vowel = <'a' | 'e' | 'i' | 'o'>;
Owner = <'m' / _ 'b'
       | '' / _ 'n'
       | 'n'> [gloss: 'my'];
Noun = [paradigm: [lemma: <$s>], rules: [sg: <$s>, pl: <$s ('ta' / Vowel _ | 'ata')> [Pl, Count]]];
Odd = Noun[paradigm: [lemma: 'bo'], rules: [pl: <$s ('k' / 'k' _ | 'ni')>]];
Word = <Owner? Noun>;
Voicing = 'k' -> 'g' / _ + Vowel;
phonology Voicing;
""",
    "g.dict": """bakak || N-Count::gloss-goat
sak || N-Mass
bo || N-Count
nip || N-Count::gloss-cup
  ~ niv / _ Vowel
tep || N-Count
  ~ tev / _ Vowel
""",
}


@pytest.fixture(scope="module")
def explainer(tmp_path_factory):
    return explainer_of(tmp_path_factory.mktemp("sounds"), FILES)


def test_the_environments_and_the_sound_rule_that_made_a_word_are_named(explainer):
    (way,) = explainer.explain("mbakagata").derivations
    chosen = [(at(step.place), step.detail) for step in way.steps if step.kind == "environment"]
    assert chosen == [("g.morph:6", "'m' / _ 'b'"), ("g.morph:9", "'ata' elsewhere")]
    assert steps(way, "sandhi") == [("Voicing", "g.morph:12", "mbakagata")]


@pytest.mark.parametrize(
    ("word", "place", "reason"),
    [
        ("msak", "g.morph:6", "the allomorph 'm' stands only in the environment _ 'b'"),
        ("nnip", "g.morph:7", "the allomorph 'n' gives way to '' in the environment _ 'n'"),
        ("tev", "g.dict:7", "the allomorph 'tev' stands only in the environment _ Vowel"),
        ("tepata", "g.dict:7", "the allomorph 'tep' gives way to tev in the environment _ Vowel"),
    ],
)
def test_the_environment_that_stopped_a_word_is_named(explainer, word, place, reason):
    miss = explainer.explain(word).misses[0]
    assert causes(miss) == [("environment", place)]
    assert said(miss).startswith(reason)


def test_the_sound_rule_that_stopped_a_word_is_named(explainer):
    assert causes(explainer.explain("bakakata").misses[0])[0] == ("rule", "g.morph:12")


def test_a_word_that_a_clash_stopped_goes_through_the_rules_with_its_boundaries(explainer):
    miss = explainer.explain("sagata").misses[0]
    assert (miss.word, causes(miss)[0][0]) == ("sagata", "clash")


def test_an_heir_is_said_to_give_the_allomorph_that_fits(explainer):
    assert said(explainer.explain("bota").misses[0]).endswith("Odd.pl gives boni")


def test_a_gloss_cuts_the_word_between_its_allomorphs(explainer):
    (word,) = gloss(explainer, "mbakagata").words
    assert [morph.form for morph in word.glosses[0].morphs] == ["m", "bakag", "ata"]


def test_an_outline_has_the_sound_rules_and_what_environments_name(tmp_path):
    dot = draw_outline(write_files(tmp_path, FILES)[0]).dot
    assert '"Voicing" [shape=hexagon' in dot
    assert '"Noun" -> "Vowel" [style=dotted]' in dot


@pytest.mark.parametrize(
    ("language", "name", "text"),
    [
        ("morph", "g.morph", "A = <'a' / _ Vowel | 'b'>;"),
        ("morph", "g.morph", "R = 'a' -> 'b' / ~Vowel* _;"),
        ("dictionary", "g.dict", "a || N\n  ~ b / _ Vowel\n"),
        ("sheet", "g.csv", "lemma,~\na,b / _ Vowel\n"),
    ],
)
def test_the_editor_finds_a_class_in_any_environment(language, name, text, tmp_path):
    mentions = index_of(SourceFile(str(tmp_path / name), text), language, Reading()).all_mentions()
    used = [each for each in mentions if each.kind == "definition" and not each.defines]
    assert [text[each.start : each.end] for each in used] == ["Vowel"]
