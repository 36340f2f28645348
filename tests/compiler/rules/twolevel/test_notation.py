"""What each part of the notation does. `ca>cb,ca` says that ca comes out as cb and as ca."""

import pytest

from support.two_level import Rules


def check(text, examples):
    rules = Rules(text)
    assert not rules.errors
    for example in examples.split():
        form, outputs = example.split(">")
        got = [output.replace(" ", "") for output in rules.apply(" ".join(form))]
        assert got == sorted(filter(None, outputs.split(","))), example


@pytest.mark.parametrize(
    ("rule", "examples"),
    [
        ("a:b => c _ ;", "ca>ca,cb a>a"),
        ("a:b <= c _ ;", "ca>cb a>a,b"),
        ("a:b <=> c _ ;", "ca>cb a>a"),
        ("a:b /<= c _ ;", "ca>ca a>a,b"),
        ("a:b <=> c _ ; _ d ;", "ca>cb ad>bd ac>ac"),
        ("a:b <=> c _ ; except _ d ; d c _ ;", "ca>cb cad>cad dca>dca"),
        ("a:b <=> _ ;", "aca>bcb"),
        ("a:0 <=> c _ ;", "cad>cd"),
        ("0:a <=> c _ d ;", "cd>cad dc>dc"),
        ("0:a => c _ d ;", "cd>cad,cd"),
        ("0:a <=> .#. _ c ;", "cc>acc"),
        ("a:b <=> :b _ ;", "baa>bbb"),
        ("a:b | c:d <=> _ b ;", "ab>bb cb>db ca>ca"),
        ("[ a:b | a:c ] => d _ ;", "da>da,db,dc a>a"),
        ("{ a:b | c:d } <=> d _ ;", "da>db dc>dd"),
        ('a:b => _ ; "s" c:b => _ ; "t" :b /<= d _ ;', "da>da dc>dc a>a,b"),
        ("<[ a:b b:a ]> ==> c _ ;", "cab>caa,cab,cba,cbb ab>aa,ab,bb"),
        ("<[ a:b b:a ]> <== c _ ;", "cab>cba ab>aa,ab,ba,bb"),
        ("<[ a:b b:a ]> <==> c _ ;", "cab>cba ab>aa,ab,bb"),
        ("<[ a:b b:a ]> /<== c _ ;", "cab>caa,cab,cbb"),
    ],
)
def test_rules(rule, examples):
    check(f'Alphabet a b c d ; Rules "r" {rule}', examples)


@pytest.mark.parametrize(
    ("left", "matching", "others"),
    [
        ("c d", "cd dcd", "dc d"),
        ("c | d b", "c db", "b d"),
        ("c { d | b }", "cd cb", "b"),
        ("c [ d | b ]", "cd cb", "b"),
        ("c (d) b", "cb cdb", "cddb"),
        ("c d*", "c cdd", "d"),
        ("c d+", "cd cdd", "c"),
        ("c d^2", "cdd", "cd cddd"),
        ("c d^2,3", "cdd cddd", "cd cdddd"),
        ("c [] d", "cd", "cbd"),
        ("[c d]/b", "cd cbbdb", "cb"),
        ("c d/b", "cbd", "bd"),
        (".#. $d", "d cdcd", "c"),
        (".#. $.d", "d cdc", "c dcd"),
        (".#. ~[c d]", "c dcd", "cd"),
        ("c \\d", "cb cz", "cd"),
        ("c ?", "cd cz", "c"),
        ("c :", "cd cz", "c"),
        ("c [? - d]", "cb", "cd"),
        ("[c | d] & [d | b]", "d", "b c"),
        ("c | d - c", "d", "c"),
        ("x:", "x", "d y"),
        ("x:?", "x", "d"),
        (":d", "x d", "c"),
        ("Stop", "c d", "x"),
        (":Stop", "c d x", "b"),
        ("Stop:", "c d", "x"),
        ("All", "b c d", "z"),
        ("Cluster b", "cdb", "cb"),
        ("%; | %0", "; 0", "c"),
        ("c: d", "cd", "c"),
    ],
)
def test_expressions(left, matching, others):
    rules = Rules(
        "Alphabet a b c d x:d ; Sets Stop = c d ; All = Stop b ; Definitions Cluster = Stop^2 ;"
        f'Rules "r" a:e <=> {left} _ ; ! a comment; with "marks"'
    )
    for befores, last in ((matching, "e"), (others, "a")):
        for before in befores.split():
            assert [output[-1] for output in rules.apply(" ".join(before + "a"))] == [last], before


@pytest.mark.parametrize(
    ("left", "examples"),
    [
        ("#", "a>b c#a>c#b ca>ca"),
        ("#:", "a>b c#a>c#b"),
        (".#.", "a>b c#a>c#a"),
        (".#.:", "a>a ca>cb"),
        ("%#", "a>a c#a>c#b"),
        ("?", "a>b"),
        ("? ?", "a>a ca>cb"),
        ("\\c", "a>b ca>ca"),
    ],
)
def test_edges(left, examples):
    check(f'Alphabet a c # ; Rules "r" a:b <=> {left} _ ;', examples)


@pytest.mark.parametrize(
    ("where", "matching"),
    [
        ("X in (c d) Y in (c d)", "cc cd dc dd"),
        ("X in (c d) Y in (c d) freely", "cc cd dc dd"),
        ("X in (c d) Y in (c d) matched", "cc dd"),
        ("X in (c d) Y in (c d) mixed", "cd dc"),
        ("X in Stop Y in (d c) matched", "cd dc"),
        ("X in (Stop) matched and Y in (d) matched", "cd dd"),
    ],
)
def test_variables(where, matching):
    check(
        "Alphabet a ; Rule-variables X Y ; Sets Stop = c d ;"
        f'Rules "r" a:b <=> X Y _ ; where {where} ;',
        " ".join(f"{x}a>{x}{'ab'[x in matching.split()]}" for x in ("cc", "cd", "dc", "dd")),
    )


def test_variables_in_the_centre_and_in_exceptions():
    check(
        'Alphabet p t ; Rules "r" X:Y <=> a _ ; except _ X ; where X in (p t) Y in (b d) matched ;',
        "ap>ab at>ad app>app apt>abt",
    )


@pytest.mark.parametrize(("used", "declared"), [("%X", "X"), ("X", "%X"), ("%^X", "%^%X")])
def test_an_escape_does_not_hide_a_variable(used, declared):
    rule = f'"r" a:b <=> {used} _ ; where {declared} in (c) ;'
    check(f"Alphabet a c X ; Rules {rule}", "ca>cb Xa>Xa")


def test_an_escape_hides_a_set():
    check('Alphabet a c X ; Sets X = c ; Rules "r" a:b <=> %X _ ;', "ca>ca Xa>Xb")


def test_only_pairs_are_feasible_but_unlisted_symbols_pass():
    check('Alphabet ; Rules "r" a:b <=> c _ ;', "zca>zcb zz>zz a> b>")


def test_the_alphabet_may_stand_alone_or_be_left_out():
    check("Alphabet a:b a:c ; Rules", "a>b,c")
    check('Rules "r" a:b => c _ ; "s" a => _ ;', "ca>ca,cb")


def test_a_diacritic_is_dropped_and_seen_only_by_rules_that_name_it():
    check(
        'Alphabet a c d ; Diacritics \' ; Rules "r" a:b <=> c _ ; "s" d:e <=> c \' _ ;',
        "c'a>cb c'd>ce cd>cd",
    )


@pytest.mark.parametrize(
    "declared", [";", "@P.F.V@ ;", "@P.F.V@:0 ;", "; Diacritics @P.F.V@ ;", "x:@P.F.V@ ;"]
)
def test_rules_see_through_a_flag_and_keep_it_however_it_is_declared(declared):
    rules = Rules(f'Alphabet a {declared} Rules "r" a:b <=> c _ ;')
    assert rules.apply("c @P.F.V@ a") == ["c @P.F.V@ b"]


@pytest.mark.parametrize("named", ["@P.F.V@", "@P.F.V@:", ":@P.F.V@", "Flag", "Flag:"])
def test_only_a_rule_that_names_a_flag_sees_it(named):
    rules = Rules(
        "Alphabet a d @P.F.V@ ; Sets Flag = @P.F.V@ ;"
        f'Rules "r" a:b <=> c {named} _ ; "s" d:e <=> c _ ;'
    )
    assert rules.apply("c @P.F.V@ @P.F.W@ a c a") == ["c @P.F.V@ @P.F.W@ b c a"]
    assert rules.apply("c @P.F.V@ d") == ["c @P.F.V@ e"]


def test_symbols_of_several_letters():
    rules = Rules('Alphabet %{A%}:a ; Rules "r" %{A%}:ä <=> X1:0 _ ;')
    assert rules.apply("X1 {A} {A}") == ["ä a"]


def test_an_escaped_space_stays_at_the_end_of_a_line():
    rules = Rules('Alphabet a % \n;\nRules "r" a:b <=> % \n_ ;')
    form = [rules.compilation.symbols.number(letter) for letter in "a a"]
    assert [rules.spell(way.output) for way in rules.file.tracer.trace(form, 5)] == ["a   b"]
