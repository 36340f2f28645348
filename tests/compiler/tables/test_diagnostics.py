"""Each mistake gets one message, on its line."""

import pytest

from support.tables import diagnostics

FEATURES = "feature pos: N | V; feature num: Sing | Plu; feature gen: M | N;\n"
TABLE = "T = [paradigm: [lemma: <$s>], rules: [sg: <$s> [Sing]]]; "


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("feature num: X;", "already declared, at g.morph:1"),
        ("feature form: X;", "'form' is a part of a rule or table"),
        ("feature x: none;", "cannot be a value"),
        ("feature x: A(B) | B;", "'B' is already a value of x"),
        ("Plu = [num: Plu];", "a structure cannot have that name"),
        ("hide num; show num;", "both hidden and shown"),
        ("tagset N-nun;", "did you mean 'num'?"),
        ("A = <'a'>; A = <'b'>;", "already defined"),
        ("A = <'a'> [N];", "both pos and gen"),
        ("A = <'a'> [Plur];", "did you mean 'Plu'?"),
        ("A = <'a'> [x: [num: V]];", "'V' is not a value of num, but of pos"),
        ("A = <'a'> [nun: Plu];", "did you mean 'num'?"),
        ("A = <'a'> [Sing, Plu];", "num: Plu clashes with num: Sing"),
        ("A = <'a'> [x: [rules: 'r']];", "cannot be a feature"),
        ("A = <'a'> [x: $v, x: [y: $v]];", "would have to hold itself"),
        ("A = <'a'> Plu;", "a value goes in brackets"),
        ("P = [Plu]; Q = P[Sing];", "clashes"),
        ("P = [x: Q]; Q = [y: P];", "P → Q → P"),
        ("P = [Plu]; A = <P>;", "'P' is a structure"),
        ("A = <'a' Nuon>; Noun = <'b'>;", "did you mean 'Noun'?"),
        ("start Wrod; Word = <'a'>;", "did you mean 'Word'?"),
        ("A = <$stm> [lemma: <$stem>];", "did you mean '$stem'?"),
        ("A = <$s> [lemma: <$s?>];", "cannot have $s under"),
        ("A = <$s> [lemma: <$s | 'a'>];", "cannot have $s under"),
        ("A = <$s:'a'> [lemma: <$s>];", "a limit only in a pattern"),
        ("A = <'a' .> [Plu];", "only in a pattern"),
        ("A = <'a' .>;", "only in a pattern"),
        ("A = [form: <'a'>, structur: [Plu]];", "did you mean 'structure'?"),
        ("A = [structure: [Plu]];", "needs a form"),
        ("T = [paradigm: [V]];", "has no 'rules'"),
        ("T = [rules: [a: <'a'>, a: <'b'>]];", "already a rule 'a'"),
        ("T = [paradigm: [Sing], rules: [a: <'a'> [Plu]]];", "num: Plu (g.morph:2) clashes"),
        ("T = [paradigm: [Sing], features: [Plu], rules: [a: <'a'>]];", "can never apply"),
        (TABLE + "H = T[rules: [sgg: none]];", "did you mean 'sg'?"),
        (TABLE + "H = T[features: [Plu]];", "T.sg can never apply in H"),
        (TABLE + "H = T[rules: [x: <T>]];", "cannot be recursive"),
        (TABLE + "H = T[base: [form: <$w>]];", "T has no base"),
        (TABLE + "H = Tt[rules: []];", "did you mean 'T'?"),
        (TABLE + "A = <T.sg 'x'>;", "cannot name one rule of a table"),
        ("R = <'r'>; T = [rules: [a: R]];", "as in <R>"),
        ("A = <'a'>; H = A[rules: []];", "not a table"),
        (TABLE + "C = [base: T[form: <$w>], rules: [a: <'x'>]];", "must use a variable"),
        (TABLE + "C = [base: T, rules: [a: <$w>]];", "Name[form: <$word>]"),
        (TABLE + "C = [base: T[form: <$w>], rules: [a: <$w> [Plu]]];", "every rule of its base"),
        ("A = <'a'+>; C = [base: A[form: <$w>], rules: [a: <$w $w>]];", "$w cannot be repeated"),
        ("include 'g.morph';", "cannot include itself"),
        ("include 'x.dict';", "with 'dictionary'"),
        ("include 'gone.morph'; A = <Gone> [Lost];", "cannot read"),
        ("A = <'a'>\nB = <A>;", "a ';' is missing"),
        ("A = <'a'> ! note\n\nstart A;", "a ';' is missing"),
        ("A = <'a'>", "a ';' is missing"),
        ("A = <'a'> B = <A>;", "a ';' is missing"),
        ("A = <'a'>\ndictionary'g.dict';", "a ';' is missing"),
        ("A = <'a'>; ]\nB = <A>;", "unexpected ']'"),
        ("A = <'a'>;;", "unexpected ';'"),
        ("A = <'a'>; # it's; a note\nB = <A>;", "a comment begins with '!'"),
        ("A = <'a';", "a '>' is missing"),
        ("A = <'a' [Plu];", "a '>' is missing before this '['"),
        ("A = <'a'> [Plu\nB = <A>;", "a ']' is missing here"),
        ("A = <'a'> [Plu; ! note\nB = <A>;", "a ']' is missing before"),
        ("T = [rules: [a: <'a'>;\nb: <'b'>;\nc: <'c'>]];\nB = <T>;", "should be a ','"),
        ("A = <'a'> [num = Plu];", "unexpected '='"),
        ("A = <'a'> [agr.num: Plu];", "[outer: [inner: …]]"),
        ("A = <'a'> [Sing] | B; B = <'b'>;", "make a table"),
        ("A = B C;", "between '<' and '>'"),
        ("A = <ons>;", "letters go in quotes"),
        ("feature 'x': Y;", "unexpected string 'x'"),
        ("dictionary g.dict;", "goes in quotes"),
        ("lexicon Root\na # ;", "lexc begins with LEXICON"),
        ("featur x: Y;", "did you mean 'feature'?"),
        ("A = <„a“>;", "cannot begin with „"),
        ("A = <$s> [stem: $s];", "[stem: <$s>]"),
        ("start A; start B; A = <'a'>; B = <'b'>;", "the start is already A"),
        (TABLE + "start T.sgg;", "did you mean 'T.sg'?"),
        ("A = <L[Plu]>;\nLEXICON L\nx # ;", "is a lexicon"),
        ("A = <'a>;\nB = <A>;", "no closing '"),
        ("A = <'a’>;", "no closing '"),
        ("/* A = <'a'>;", "no '*/'"),
        ("A = <'a'> [x: ];\nB = <A> A;", "unexpected ']'"),
        ("A→B = <'a'>;", "a name cannot hold '→'"),
        ("A = <L>; start A; B = <'b'>;\nLEXICON L\nx B ;\nLEXICON B\n# ;", "name of a lexicon"),
    ],
)
def test_one_error(text, said):
    [error] = [line for line in diagnostics(FEATURES + text, "a || V") if "error" in line]
    assert error.startswith("g.morph:2: error")
    assert said in error


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("cat N", "no '||'"),
        ("cat ||", "expected"),
        ("|| V", "expected a lemma"),
        ("cat || V-Plur", "did you mean 'Plu'?"),
        ("cat || V, Plu", "separated by '-' or '.', not by ','"),
        ("cat || V Plu", "not by ' '"),
        ("cat || V--Plu", "a tag is missing"),
        ("cat || V-Sing-Plu", "clashes"),
        ("cat || V::kinship", "::TYPE-kinship"),
        ("cat || V::form-x", "cannot be a feature"),
        ("cat || N-M-Plu-Plu", "the tagset N-gen-num (g.morph:2) has 3 tags, but this has 4"),
        ("a\tb || V", "cannot hold a tab"),
        ("cat || N-Plu-Sing", "'Plu' is not a value of gen"),
        ("cat || [V, stem: 'x'", "ends too early"),
        ("cat || [stem: <$s>]", "not patterns"),
    ],
)
def test_one_error_in_a_dictionary(line, said):
    [error] = diagnostics(FEATURES + "tagset N-gen-num;", f"# fine\n{line}\n")
    assert error.startswith("g.dict:2: error")
    assert said in error


def test_one_run_reports_errors_of_every_stage():
    text = """A = <'a' |>;
        B = [form <'b'>];
        C = <'c'> [Plur];
        S = <'s'> [Sing]
        D = [base: S[form: <$w>], rules: [a: <$w> [Plu]]];
        E = <A | B | Missing>;"""
    found = diagnostics(FEATURES + text, "a || X\nb || X")
    assert sorted(line.partition(": ")[0] for line in found) == [
        "g.dict:1",
        "g.dict:2",
        *[f"g.morph:{line}" for line in range(2, 8)],
    ]


def test_a_definition_after_a_lexicon_needs_end():
    text = "Definitions\nV = [a|e] ;\nLEXICON Root\n< V > A ;\nA = <'a'> [x: Y];"
    assert diagnostics(text) == [
        "g.morph:5: error: a line 'END' must end the lexicon before this definition"
    ]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("A = <$s> [lema: <$s>];", "did you mean 'lemma'?"),
        ("H = T[paradigm: [knid: 'x']];", "did you mean 'kind'?"),
        ("H = T[paradim: [V]];", "did you mean 'paradigm'?"),
        ("hide nmu;", "did you mean 'num'?"),
        ("hide Sing;", "a value of num"),
    ],
)
def test_a_misspelt_feature_gets_a_warning(text, said):
    found = diagnostics(FEATURES + TABLE + text, "a || V::kind-x")
    assert any("warning" in line and line.endswith(said) for line in found), found


def test_a_feature_that_no_entry_has_yet_is_no_misspelling():
    text = "H = T[paradigm: [kind2: 'x']]; K = T[paradigm: [strong: 'x']];"
    assert diagnostics(FEATURES + TABLE + text, "a || V::kind-x::stem-y") == []


def test_undeclared_tags_with_the_wrong_separator():
    [warning] = diagnostics(None, "a || N - Sg\nb || N;Sg\nc || N;Pl")
    assert warning.startswith("g.dict:2: warning: tags are separated by '-' or '.', not by ';'")


def test_a_loop_through_a_definition():
    found = diagnostics("A = <'a' L>;\nLEXICON Root\nA ;\nLEXICON L\nx A ;\n# ;")
    assert any("error" in line and "loop" in line for line in found)


def test_a_rule_that_makes_no_word_gets_a_warning():
    text = "T = [paradigm: [lemma: <$s>], rules: [sg: <$s> [Sing],\npl: <$s> [Plu]]];"
    assert diagnostics(FEATURES + text, "a || V-Sing") == [
        "g.morph:3: warning: T.pl makes no word from this dictionary"
    ]


def test_a_clash_that_comes_from_the_dictionary_is_only_a_warning():
    text = "S = <$s> [lemma: <$s>]; C = [base: S[form: <$w>], rules: [a: <$w> [Plu]]];"
    [rule, entry] = diagnostics(FEATURES + text, "a || V-Sing")
    assert "warning: C.a makes no word" in rule
    assert "warning: nothing inflects 1 entry" in entry


def test_entries_that_nothing_inflects_get_one_warning():
    entries = "a || V\n" + "".join(f"n{n} || M\n" for n in range(20))
    text = "T = [paradigm: [V, lemma: <$s>], rules: [a: <$s>]];"
    [warning] = diagnostics(FEATURES + text, entries)
    assert warning.startswith("g.dict:2: warning: nothing inflects 20 entries: n0 (g.dict:2), n1")


def test_an_entry_that_a_later_stage_drops_is_not_inflected():
    text = "S = <$s> [lemma: <$s>]; W = <S 'x'> [V];"
    assert diagnostics(FEATURES + text, "a || V\nb || [pos: N]\nc || [pos: N | V]") == [
        "g.dict:2: warning: nothing inflects 1 entry: b (g.dict:2)"
    ]


def test_a_missing_comma_between_rules():
    for structure in ("", "[Sing]"):
        [error] = diagnostics(FEATURES + f"T = [rules: [a: <'a'> {structure}\n b: <'b'>]];")
        assert error.endswith("is a ',' missing above?")


def test_a_structure_called_like_its_own_value():
    [error] = diagnostics("Past = [tense: Past];")
    assert "rename the structure" in error


def test_starting_at_a_structure():
    [error] = diagnostics("P = [num: Plu]; A = <'a'> P;", start="P")
    assert "'P' is a structure" in error
