"""Errors and warnings about two-level rule files."""

import pytest

from support.two_level import Rules

HEAD = "Alphabet a b c ;\nRules\n"


def said(text):
    return [(found.severity, found.line, found.message) for found in Rules(text).diagnostics]


def test_right_arrows_for_one_pair_pool_their_contexts():
    text = HEAD + '"After c" a:b => c _ ;\n"After b" a:b => b _ ;'
    ((severity, line, message),) = said(text)
    assert (severity, line) == ("warning", 4)
    assert '"After c" (line 3) and "After b" each restrict a:b' in message
    rules = Rules(text)
    assert [rules.apply(f"{x} a") for x in "cbz"] == [["c a", "c b"], ["b a", "b b"], ["z a"]]


def test_left_arrows_that_clash_lose_the_word():
    text = HEAD + '"General" a:b <= c _ ;\n"Special" a:c <= b c _ ;'
    ((severity, line, message),) = said(text)
    assert (severity, line) == ("warning", 4)
    assert '"General" (line 3) and "Special" conflict: in \'b c _\'' in message
    assert "one demands a:b and the other a:c" in message
    assert (Rules(text).apply("c a"), Rules(text).apply("b c a")) == (["c b"], [])


@pytest.mark.parametrize(
    "rules",
    [
        '"General" a:b <= c _ ; except b c _ ; "Special" a:c <= b c _ ;',
        '"One" a:b <= c _ ; "Other" a:c <= b _ ;',
        '"First" a:b <= .#. _ ; "Later" a:c <= \\.#. _ ;',
        '"Cases" a:b <=> X _ ; where X in (b c) ;',
        '"Prothesis" 0:c <=> .#. _ ? ;',
    ],
)
def test_rules_that_agree_get_no_warning(rules):
    assert said(HEAD + rules) == []


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (HEAD + '"r" a:X <= c _ ; where X in (b c) ;', 3, 'two cases of "r" conflict'),
        (HEAD + '"r" 0:c <=> .#. _ ;', 3, "beyond the edge"),
        (HEAD + '"r" 0:c <= _ # ;', 3, "beyond the edge"),
        (HEAD + '"r" a:b <=> c\n0 _ ;', 4, "write %0 for the digit"),
        (HEAD + '"r" a:b<=> c _ ;', 3, "put a space before <=>"),
        (HEAD + '"r" #:0 <=> c _ ;', 3, "write %# for the symbol"),
        (HEAD + '"r" @P.F.V@:0 <=> c _ ;', 3, "a flag is never rewritten"),
        (HEAD + '"r" z: => c _ ;', 3, "no feasible pair fits"),
        ('Alphabet a a:c ; Rules "r" b:c | a: => c _ ;', 1, "takes only one"),
        ('Sets Vowel = a ;\nRules "r" a:b <=> Vowl _ ;', 2, "did you mean 'Vowel'?"),
        ('Alphabet a # ; Sets S = a # ;\nRules "r" a:b <=> S _ ;', 2, "the # in the set S"),
    ],
)
def test_warnings(text, line, words):
    ((severity, found_line, message),) = said(text)
    assert (severity, found_line) == ("warning", line)
    assert words in message


def test_a_no_break_space_is_a_letter_with_a_warning_but_not_in_comments_or_names():
    text = 'Alphabet a b c d ; !\xa0\nSets S = b c\xa0d ;\nRules "r\xa0s" a:e <=> S _ ;'
    rules = Rules(text)
    assert [(found.line, found.column) for found in rules.diagnostics] == [(2, 13)]
    assert "no-break space" in rules.diagnostics[0].message
    assert (rules.apply("b a"), rules.apply("c a")) == (["b e"], ["c a"])


def test_curly_quotes_are_letters():
    assert Rules('Alphabet a ; Rules "r" a:b <=> “ _ \u2019 ;').apply("“ a \u2019") == [
        "“ b \u2019"
    ]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("Alphabet a b\nRules\n", 1, "a ';' is missing"),
        ("Sets\nV = a ! no end\n\nC = b ;\nRules", 2, "a ';' is missing"),
        (HEAD + '"r" a:b <=> c _\n\n"s" a:c <=> b _ ;', 3, "a ';' is missing"),
        (HEAD + '"r" a:b <=> c _\n  b _ ;', 3, "a ';' is missing"),
        (HEAD + '"r" a:b <=> c _', 3, "a ';' is missing"),
        (HEAD + "“r” a:b <=> c _ ;", 3, "straight double quotes"),
        (HEAD + "a:b <=> c _ ;", 3, "a rule's name"),
        (HEAD + '"r" a:b ==> c _ ;', 3, "'<=>'"),
        (HEAD + '"r" a:b <=> [ c _ ;', 3, "unexpected '_'"),
        (HEAD + '"r" a:b <=> z: _ ;', 3, "no pair fits 'z:'"),
        (HEAD + '"r" a:b <=> X: _ ; where X in (c z) ;', 3, "here z:?"),
        (HEAD + '"r" a:b <=> c^3,2 _ ;', 3, "the smaller one comes first"),
        (HEAD + '"r" X:Y => _ ;\nwhere X in (a b)\nY in (c) matched ;', 5, "X has 2 and Y has 1"),
        ("Alphabet a: ; Rules", 1, "needs a symbol on each side"),
        ("Sets V = a:b ; Rules", 1, "not the pair 'a:b'"),
        ('Definitions D = c ;\nRules "r" a:b => D: _ ;', 2, "cannot be one side"),
        ('Definitions D = c ;\nRules "r" D => a _ ;', 2, "needs <[ ]>"),
        ("", 1, "ends too early"),
    ],
)
def test_errors(text, line, words):
    ((severity, found_line, message),) = said(text)
    assert (severity, found_line) == ("error", line)
    assert words in message


def test_every_faulty_statement_is_reported():
    text = 'Sets\nV = ( ;\nC = ) ;\nRules\n"r" a:b <=> ] _ ;\n"s" a:b => _ ;\n"t" a:b c _ ;\n'
    assert [line for _, line, _ in said(text)] == [2, 3, 5, 7]
