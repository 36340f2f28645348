"""Explaining what replace rules and two-level rules did, and what they forbid."""

import pytest

from support.explaining import at, causes, explainer_of, said

LEXC = """Multichar_Symbols +Pl
LEXICON Root
fox N ;
cat N ;
spy N ;
LEXICON N
# ;
+Pl:%^s # ;
"""
XFST = """# An e keeps two sibilants apart.
define Epenthesis %^ -> e || x _ s ;
# define Old y -> i ;
define Y y -> i e || _ %^ ;
define Clean %^ -> 0 ;
regex Epenthesis .o. Y .o. Clean ;
"""
TWOL = """Alphabet a c e f o p s t x y y:i %^:0 %^:e ;
Rules
"e between sibilants"
%^:e <=> [ x | y: ] _ s ;
"y to i"
y:i <=> _ %^: ;
"""


def with_rules(folder, name, rules):
    return explainer_of(folder, {"g.lexc": LEXC, name: rules}, "g.lexc", name)


@pytest.fixture(scope="module")
def replacing(tmp_path_factory):
    return with_rules(tmp_path_factory.mktemp("xfst"), "r.xfst", XFST)


@pytest.fixture(scope="module")
def two_level(tmp_path_factory):
    return with_rules(tmp_path_factory.mktemp("twol"), "r.twol", TWOL)


def sandhi(way):
    changes = [step for step in way.steps if step.kind == "sandhi"]
    return [(s.name, at(s.place), s.before, s.after, s.detail) for s in changes]


def test_only_the_rules_that_changed_something_are_told(replacing):
    assert sandhi(replacing.explain("spies").derivations[0]) == [
        ("Y", "r.xfst:4", "spy^s", "spie^s", "y becomes ie"),
        ("Clean", "r.xfst:5", "spie^s", "spies", "^ is dropped"),
    ]
    assert sandhi(replacing.explain("cat").derivations[0]) == []


def test_a_rule_comes_with_its_text_and_its_comment_but_not_with_old_code(replacing):
    lesson = str(replacing.explain("foxes"))
    assert "fox^s → foxes   Epenthesis: ^ becomes e" in lesson
    assert "An e keeps two sibilants apart." in lesson
    assert "%^ -> e || x _ s ;" in lesson
    assert "Old" not in str(replacing.explain("spies"))


@pytest.mark.parametrize("analysis", [None, "fox+Pl"])
def test_a_rule_gives_another_form(replacing, analysis):
    miss = replacing.explain("foxs", analysis).misses[0]
    assert (miss.word, causes(miss)) == ("foxes", [("rule", "r.xfst:2"), ("form",)])
    assert "turns fox^s into foxes" in said(miss)


def test_a_rule_that_the_word_needs_does_not_apply(replacing):
    miss = replacing.explain("cates").misses[0]
    assert (miss.word, causes(miss)[0]) == ("cats", ("rule", "r.xfst:2"))
    assert "does not apply here" in said(miss)


def test_an_earlier_rule_takes_the_context_of_a_later_one(tmp_path):
    rules = XFST.replace("Epenthesis .o. Y .o. Clean", "Clean .o. Epenthesis")
    miss = with_rules(tmp_path, "r.xfst", rules).explain("foxes").misses[0]
    assert causes(miss) == [("rule", "r.xfst:5"), ("rule", "r.xfst:2"), ("form",)]


def test_a_filter_lets_nothing_through(tmp_path):
    rules = "define NoX ~$[x %^] ;\nregex NoX .o. %^ -> 0 ;\n"
    miss = with_rules(tmp_path, "r.xfst", rules).explain("foxs").misses[0]
    assert causes(miss) == [("rule", "r.xfst:1")]
    assert "does not let fox^s through" in said(miss)


def test_an_optional_rule_is_told_only_where_it_applied(tmp_path):
    explainer = with_rules(tmp_path, "r.xfst", "define E a (->) e ;\nregex E ;\n")
    assert [len(sandhi(explainer.explain(w).derivations[0])) for w in ("cat", "cet")] == [0, 1]


def test_a_mark_is_shown_on_a_dotted_circle(tmp_path):
    explainer = with_rules(tmp_path, "r.xfst", "regex t -> ್ ;\n")
    assert sandhi(explainer.explain("ca್").derivations[0])[0][-1] == "t becomes ◌್"


def test_each_two_level_pair_has_the_rule_that_licenses_it(two_level):
    assert sandhi(two_level.explain("spies").derivations[0]) == [
        ("y to i", "r.twol:5", "spy^s", "spi^s", "y becomes i"),
        ("e between sibilants", "r.twol:3", "spi^s", "spies", "^ becomes e"),
    ]
    assert sandhi(two_level.explain("cats").derivations[0])[0][:2] == ("Alphabet", "r.twol:1")


@pytest.mark.parametrize(
    ("word", "analysis", "line", "pair", "instead"),
    [
        ("foxs", "fox+Pl", 3, "^:0 in f o x _ s", "foxes"),
        ("cates", "cat+Pl", 3, "^:e in c a t _ s", "cats"),
        ("spyes", "spy+Pl", 5, "y in s p _ ^:e s", "spies"),
    ],
)
def test_a_two_level_rule_forbids_a_pair(two_level, word, analysis, line, pair, instead):
    for asked in (None, analysis):
        miss = two_level.explain(word, asked).misses[0]
        assert causes(miss) == [("pair", f"r.twol:{line}"), ("form",)]
        assert f"forbids {pair}" in said(miss)
        assert (miss.analysis, miss.word) == (analysis, instead)


def test_a_pair_is_not_in_the_alphabet(two_level):
    assert "o:a is not a feasible pair" in said(two_level.explain("fax", "fox").misses[0])


def test_two_level_rules_and_then_replace_rules(tmp_path):
    files = {"g.lexc": LEXC, "r.twol": TWOL, "r.xfst": "define Z s -> z || _ .#. ;\nregex Z ;"}
    explainer = explainer_of(tmp_path, files, *files)
    assert [step[1] for step in sandhi(explainer.explain("foxez").derivations[0])] == [
        "r.twol:3",
        "r.xfst:1",
    ]
    assert causes(explainer.explain("foxz").misses[0])[0] == ("pair", "r.twol:3")
    assert causes(explainer.explain("foxes").misses[0])[0] == ("rule", "r.xfst:1")


@pytest.mark.parametrize(
    ("name", "rules", "start", "line"),
    [
        ("r.xfst", XFST, None, 2),
        ("r.xfst", XFST, "Epenthesis", 2),
        ("r.twol", TWOL, None, 3),
        ("r.twol", TWOL, "e between sibilants", 3),
    ],
)
@pytest.mark.filterwarnings("ignore::morphc.runtime.MorphcWarning")  # of endless analyses
def test_a_rule_file_alone(tmp_path, name, rules, start, line):
    explainer = explainer_of(tmp_path, {name: rules}, start=start)
    (way,) = explainer.explain("foxes", "fox^s").derivations
    assert [step[1:4] for step in sandhi(way)] == [(f"{name}:{line}", "fox^s", "foxes")]
    miss = explainer.explain("fox^s" if start == "Epenthesis" else "foxs", "fox^s").misses[0]
    assert (miss.word, causes(miss)[0][1]) == ("foxes", f"{name}:{line}")
    assert "fox^s" in {way.analysis for way in explainer.explain("foxes").derivations}
    assert str(explainer.explain("cat", "cat")) == "cat is cat\n  No rule changes it."
