"""Deep and runaway grammars compile, or are refused by name, within a cap on memory and time."""

import pytest

from support.cli import shell, write_files
from support.tables import compiled, morphology_of

STEM = "T0 = <$s> [lemma: <$s>];"
TABLE = "T0 = [paradigm: [lemma: <$s>], rules: [r: <$s>]];"


def chain(first, link, length):
    """Each link has its own number for `@`, and the one before for `%`."""
    links = [link.replace("@", str(n + 1)).replace("%", str(n)) for n in range(length)]
    return "\n".join([first, *links, ""])


def listed(item, count, separator=" "):
    return separator.join(item.replace("@", str(n)) for n in range(count))


DEEP = {
    "parentheses": lambda n: "T = <" + "('a' " * n + ")?" * n + "> [x: Y];",
    "variables": lambda n: "T = <" + "($s " * n + ")?" * n + "> [lemma: <$s>];",
    "pattern": lambda n: "T = <$s> [lemma: <$s " + "('b' " * n + ")*" * n + ">];",
    "features": lambda n: "T = <'a'> " + "[x: " * n + "Y" + "]" * n + ";",
    "values": lambda n: f"feature T: {listed('V@(', n)} Z{')' * n}; feature pos: N; A = <'a'> [Z];",
    "expressions": lambda n: chain(STEM, "T@ = <T%>;", n),
    "heirs": lambda n: chain(TABLE, "T@ = T%[features: [x: Y]];", n),
    "bases": lambda n: chain(STEM, "T@ = [base: T%[form: <$w>], rules: [r: <$w>]];", n),
    "limits": lambda n: chain(STEM, "T@ = <$s> [lemma: <$s:T%>];", n),
    "lexicons": lambda n: (
        chain("start T0;", "T% = <L%>;\nLEXICON L%\nT@ ;\nEND", n) + f"T{n} = <'a'>;"
    ),
}


def refusal(folder, morph, dictionary="a || N", options=""):
    """The first error of the command, which has 1 GB and 60 s."""
    write_files(folder, {"g.morph": morph, "g.dict": dictionary})
    done = shell(f"ulimit -v 1000000 -t 60; morphc g.morph g.dict -o g.fst {options}", folder)
    assert done.returncode == 1, done.stderr
    return next(line for line in done.stderr.split("\n") if "error" in line)


@pytest.mark.parametrize("kind", DEEP)
def test_some_hundreds_deep(kind):
    assert morphology_of(DEEP[kind](300), "a || N").analyze("a")


@pytest.mark.parametrize("kind", DEEP)
def test_too_deep(kind, tmp_path):
    depth = {"features": 5001, "values": 1001, "lexicons": 502}.get(kind, 2600)
    error = refusal(tmp_path, DEEP[kind](depth))
    assert error.startswith("g.morph:")
    assert " T" in error
    assert " deep" in error or "over 500 definitions" in error


@pytest.mark.parametrize("depth", [1001, 20_000])
def test_an_entry_that_is_too_deep(depth, tmp_path):
    error = refusal(tmp_path, "", "a || " + "[x: " * depth + "Y" + "]" * depth)
    assert error.startswith("g.dict:1:")
    assert "nested more than" in error


def test_named_structures_count_towards_the_depth_of_features():
    nested = "[x: " * 600 + "{}" + "]" * 600
    _, [error] = compiled(f"P = {nested.format('Y')};\nQ = {nested.format('P')};")
    assert error == "g.morph:2: error: features are nested more than 1,000 deep here"


def test_include_depth():
    files = {f"f{n}_morph": f"include 'f{n + 1}.morph';" for n in range(101)}
    files["f101_morph"] = "A = <'a'> [x: Y];"
    assert morphology_of("include 'f2.morph';", **files).analyze("a")
    _, [error] = compiled("include 'f1.morph';", **files)
    assert error == "f100.morph:1: error: includes are nested more than 100 deep"


def test_an_include_cycle_names_its_files():
    files = {"a_morph": "include 'sub/b.morph';", "sub/b_morph": "include '../a.morph';"}
    _, [error] = compiled("include 'a.morph';", **files)
    assert error.endswith("cannot include itself: a.morph → sub/b.morph → sub/../a.morph")


RUNAWAY = {
    "doubling": chain(STEM, "T@ = <T% T%>;", 40),
    "determinising": "Word = <Fine | T>; Fine = <'c'>; T = <AB* 'a'"
    + " AB" * 40
    + ">; AB = <'a' | 'b'>;",
    "features in a loop": listed("A@ = <'a'> [f@: V];", 30) + f"T = <({listed('A@', 30, '|')})*>;",
    "many scopes": chain(
        "T = <A20>; A0 = <$s> [lemma: <$s>];", "F@ = <'f'> [f@: V]; A@ = <A% F@ | A% 'x'>;", 20
    ),
    "matching": f"T = <$v0> [lemma: <{listed('$v@', 15)}>];",
    "matching a base": f"{STEM} T = [base: T0[form: <{listed('$v@', 15)}>],"
    f"rules: [r: <$v14 {listed('$v@', 14)}>]];",
    "reduplicating": chain(STEM, "T@ = [base: T%[form: <$w>], rules: [r: <$w $w>]];", 40),
}


@pytest.mark.parametrize("kind", RUNAWAY)
def test_max_states_names_the_definition(kind, tmp_path):
    error = refusal(tmp_path, RUNAWAY[kind], "abcdefgh" * 5 + " || N", "--max-states 20000")
    assert ": error: T" in error
    assert "needs more than 20,000 states" in error


ONE, OTHER = listed("f@: A | B", 9, ", "), listed("g@: A | B", 9, ", ")


@pytest.mark.parametrize(
    ("grammar", "said"),
    [
        (f"P = [{ONE}]; Q = [{OTHER}]; R = [P, Q];", "over 100,000 alternatives"),
        (f"T = [features: [{ONE}], rules: [r: <'a'> [{OTHER}]]];", "of T have over 100,000"),
        (f"T = [features: [{ONE}], rules: []]; H = T[features: [{OTHER}]];", "of H have over"),
        (chain("S0 = [x: Y];", "S@ = [left: S%, right: S%];", 40), "over 10,000 features"),
    ],
    ids=["named", "rule", "heir", "doubling"],
)
def test_structures_that_multiply(grammar, said, tmp_path):
    assert said in refusal(tmp_path, grammar)


def test_a_pattern_named_many_times_is_matched_once():
    grammar = chain("S0 = [lemma: <$s>];", "S@ = [S%, S%];", 40) + "T = <$s> S40;"
    assert morphology_of(grammar, "a || N").analyze("a")


def test_one_mistake_on_many_lines_of_a_dictionary():
    _, errors = compiled("feature pos: N;", "a || V\n" * 1000 + "b || A\n")
    assert len(errors) == 22
    assert "g.dict:1001: error: 'A' is not a declared value" in errors
    assert any(error.endswith("980 more entries have 'V'") for error in errors)


def test_a_file_that_is_no_dictionary():
    _, errors = compiled(None, "cats\tcat\tN\n" * 1000)
    assert errors[500:] == [
        "g.dict:501: error: after 500 errors, the rest of this file is not read"
    ]
