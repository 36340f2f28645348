"""Explaining the words of tables, and the words that tables do not make."""

import pytest

from support.explaining import at, causes, explainer_of, said, steps

FILES = {
    "g.morph": """dictionary 'g.dict';
feature pos: N | V;
feature num: Sing | Plu;
feature kind: Count | Mass;
Noun = [paradigm: [N, lemma: <$s>],
        rules: [singular: <$s> [Sing],
                plural: <$s 's'> [Plu, Count]]];
Ox = Noun[paradigm: [lemma: 'ox'], rules: [plural: <$s 'en'>]];
News = Noun[paradigm: [lemma: 'gist'], rules: [plural: none]];
Verb = [paradigm: [V, lemma: <$s>], rules: [ing: <$s 'ing'>]];
Agent = [derive: Verb[form: <$w 'ing'>], features: [N], rules: [er: <$w 'er'> [Sing]]];
Word = <(Noun[num: Sing] #)? Noun | Verb | Agent>;
""",
    "g.dict": "cat || N-Count\nrice || N-Mass\nox || N-Count\ngist || N-Count\nread || V\n",
}


@pytest.fixture(scope="module")
def english(tmp_path_factory):
    return explainer_of(tmp_path_factory.mktemp("english"), FILES)


def test_the_entry_and_each_rule_have_their_lines_and_the_structure_grows(english):
    (way,) = english.explain("cats").derivations
    assert (way.analysis, way.morphs) == ("cat+N+Plu+Count", ("cat", "s"))
    assert steps(way) == [
        ("cat", "g.dict:1", "cat"),
        ("Noun.plural", "g.morph:7", "cats"),
        ("Word", "g.morph:12", "cats"),
    ]
    assert [step.detail for step in way.steps[:2]] == [
        "[kind: Count, pos: N]",
        "[kind: Count, num: Plu, pos: N]",
    ]


def test_an_heirs_rule_is_named_and_so_is_one_that_it_inherits(english):
    rules = [steps(english.explain(word).derivations[0])[1] for word in ("oxen", "ox")]
    assert rules == [("Ox.plural", "g.morph:8", "oxen"), ("Noun.singular", "g.morph:6", "ox")]


def test_a_compound_has_an_entry_for_each_member(english):
    (way,) = english.explain("ricecats").derivations
    assert steps(way, "entry") == [("rice", "g.dict:2", "rice"), ("cat", "g.dict:1", "ricecat")]
    assert len(steps(way, "compound")) == 1


def test_a_derivation_starts_a_new_structure(english):
    (way,) = english.explain("reader").derivations
    assert len(steps(way, "derivation")) == 1
    assert (way.steps[0].detail, way.steps[-1].detail) == ("[pos: V]", "[num: Sing, pos: N]")


@pytest.mark.parametrize("analysis", [None, "rice+N+Plu+Count", "rice+N+Plu", "rice[num: Plu]"])
def test_two_values_clash(english, analysis):
    found = english.explain("rices", analysis)
    assert not found.derivations
    assert causes(found.misses[0]) == [("clash", "g.dict:2", "g.morph:7")]
    assert "kind: Mass" in said(found.misses[0])
    assert "kind: Count" in said(found.misses[0])


@pytest.mark.parametrize("analysis", [None, "ox+N+Plu+Count", "ox[num: Plu]"])
def test_an_heir_blocks_its_parent(english, analysis):
    miss = english.explain("oxs", analysis).misses[0]
    assert causes(miss) == [("blocked", "g.morph:8"), ("form",)]
    assert "Ox.plural replaces Noun.plural" in said(miss)
    assert "gives oxen" in said(miss)


@pytest.mark.parametrize("analysis", [None, "gist+N+Plu+Count", "gist[num: Plu]"])
def test_an_heir_removes_a_rule(english, analysis):
    assert causes(english.explain("gists", analysis).misses[0]) == [("removed", "g.morph:9")]


@pytest.mark.parametrize("analysis", [None, "zebra+N+Plu+Count", "zebra[num: Plu]"])
def test_no_dictionary_has_the_stem(english, analysis):
    miss = english.explain("zebras", analysis).misses[0]
    assert (miss.analysis, miss.morphs) == ("zebra+N+Plu+Count", ("zebra", "s"))
    assert causes(miss) == [("stem", "g.dict:1")]
    assert "no dictionary has 'zebra'" in said(miss)


def test_a_stem_is_missing_from_the_last_member_of_a_compound(english):
    misses = english.explain("catzebras").misses
    assert "no dictionary has 'zebra'" in " ".join(map(said, misses))


def test_a_table_does_not_take_the_entry(english):
    miss = english.explain("cating").misses[0]
    assert "g.dict:1" in map(at, miss.obstacles[0].places)
    assert "Verb" in said(miss)
    assert "pos: N" in said(miss)


def test_a_filter_wants_another_value(english):
    said_of_all = " ".join(map(said, english.explain("catsox").misses))
    assert "num: Plu" in said_of_all
    assert "num: Sing" in said_of_all


def test_as_keeps_one_analysis_or_says_what_that_gives(english):
    assert english.explain("cats", "cat[num: Plu]").derivations[0].analysis == "cat+N+Plu+Count"
    found = english.explain("cats", "cat+N+Sing+Count")
    assert (found.derivations, found.misses[0].word) == ((), "cat")
    assert found.notes == ("cats is cat+N+Plu+Count.",)


def test_a_misspelt_tag_or_a_wrong_order_is_pointed_out(english):
    assert "did you mean '+Plu'?" in english.explain("cats", "cat+N+Plur+Count").notes[0]
    assert "another order: cat+N+Plu+Count" in english.explain("cats", "cat+N+Count+Plu").notes[0]


def test_a_letter_that_no_word_has_is_named(english):
    found = english.explain("cаts")
    assert "U+0430 cyrillic small letter a" in found.notes[0]
    assert (found.misses[0].word, causes(found.misses[0])) == ("cats", [("spelling",)])


def test_another_start(english):
    plural = english.starting_at("Noun.plural")
    assert steps(plural.explain("cats").derivations[0])[-1][0] == "Noun.plural"
    assert not plural.explain("cat").derivations
    assert causes(plural.explain("rices").misses[0])[0][0] == "clash"


def test_tables_and_lexicons_in_one_word(tmp_path):
    files = {
        "g.morph": """dictionary 'g.dict';
Noun = [paradigm: [lemma: <$s>], rules: [bare: <$s>]];
Word = <Noun Clitic>;
LEXICON Root
un+:un Word ;
LEXICON Clitic
+Too:que # ;
""",
        "g.dict": "cat || [pos: N]\n",
    }
    (way,) = explainer_of(tmp_path, files).explain("uncatque").derivations
    assert [place for _, place, _ in steps(way)] == [
        "g.morph:5", "g.dict:1", "g.morph:2", "g.morph:7", "g.morph:3",
    ]  # fmt: skip


def nearest(folder, morph, dictionary, word, analysis=None):
    files = {"g.morph": "dictionary 'g.dict';\n" + morph, "g.dict": dictionary}
    return explainer_of(folder, files).explain(word, analysis)


def test_marks_of_two_morphs_that_change_places(tmp_path):
    found = nearest(tmp_path, "A = <$s '\u0323t'> [lemma: <$s>];", "vi\u00ea || V", "vi\u1ec7t")
    assert found.derivations[0].steps


def test_a_listed_form_and_the_regular_one_name_their_line(tmp_path):
    morph = "T = [paradigm: [lemma: <$s>], rules: [pl: <$s 'e'> [Pl], dat: <@pl 'n'> [Dat]]];"
    dictionary = "Stadt || N\n = Städte [Pl]"
    (way,) = nearest(tmp_path, morph, dictionary, "Städten").derivations
    assert ("listed form", "g.dict:2", "Städte") in steps(way)
    misses = nearest(tmp_path, morph, dictionary, "Stadte").misses
    assert causes(misses[0]) == [("listed", "g.dict:2")]


def test_an_entry_in_no_table_is_shown_with_the_nearest_table(tmp_path):
    morph = """V = [paradigm: [V, lemma: <$s 'ar'>], rules: [r: <$s 'o'>]];
        N = [paradigm: [N, lemma: <$s 'o'>], rules: [r: <$s 'os'>]];"""
    misses = nearest(tmp_path, morph, "casa || N\nsaco || N\namar || V", "casas").misses
    assert causes(misses[0]) == [("pattern", "g.dict:1", "g.morph:3")]


def test_an_alternative_that_another_makes_up_for_is_not_blamed(tmp_path):
    morph = """feature n: Sg | Pl; feature c: Nom | Gen;
        S = <$s> [lemma: <$s>, Sg | Pl]; E = <'ler'> [Pl]; W = <S E>;"""
    misses = nearest(tmp_path, morph, "kalem || []", "kalemlerin").misses
    assert "clashes" not in " ".join(map(said, misses))


def test_a_listed_form_is_named_for_what_later_tables_would_have_built(tmp_path):
    morph = """N = [paradigm: [lemma: <$s>], rules: [sg: <$s> [Sg], pl: <$s 's'> [Pl]]];
        G = [base: N[form: <$w>], rules: [gen: <$w '-zeen'> [Gen]]];"""
    misses = nearest(tmp_path, morph, "ox || N\n = oxen [Pl]", "oxs-zeen").misses
    assert causes(misses[0]) == [("listed", "g.dict:2")]
