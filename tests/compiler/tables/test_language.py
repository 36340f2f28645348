"""What each construction of the language means."""

import pytest

from support.tables import analyses, diagnostics, morphology_of, words

FEATURES = """
feature pos: N | V;
feature num: Sing | Plu;
feature case: Nom | Obl(Acc | Dat);
"""
STEM = FEATURES + "Stem = <$s> [lemma: <$s>];\n"


@pytest.mark.parametrize(
    ("quoted", "letters"),
    [("'a\"b'", 'a"b'), ('"a\'b"', "a'b"), ("‘a'b’", "a'b"), ("“a!b”", "a!b"), ("`a;b'", "a;b"),
     ("'l’a'", "l’a"), ("'/* a */'", "/* a */")],
)  # fmt: skip
def test_strings(quoted, letters):
    assert words(f"A = <{quoted}> [x: Y]; /* it's */ ! it's") == {f"{letters} +Y"}


def test_names_in_any_script():
    grammar = "feature ವಚನ: ಬಹು | می‌خ | 3-sg; ನಾಮ-1 = <$ಕಾಂಡ 'ಗಳು'> [ಬಹು, lemma: <$ಕಾಂಡ>];"
    assert words(grammar, "ಮರ || []") == {"ಮರಗಳು ಮರ+ಬಹು"}


def test_a_definition_may_be_called_like_a_value():
    grammar = STEM + "Plu = <'s'> [Plu]; Word = <Stem Plu>;"
    assert words(grammar, "cat || N") == {"cats cat+N+Plu"}


def test_named_structures_extend_and_nest():
    grammar = """
        Gone = Part[tense: Past]; Part = [mood: Part2]; Third = [pers: P3];
        A = <'a'> Gone; B = <'b'> [Gone, agr: Third]; C = <'c'> Part[num: Sg | Pl];"""
    assert words(grammar) == {
        "a +Part2+Past",
        "b +Part2+agr.pers=P3+Past",
        "c +Part2+Sg",
        "c +Part2+Pl",
    }


def test_a_paradigm_requires_and_a_rule_only_unifies():
    entries = "a || N-Acc\nb || N-Obl\nc || N\nd || N-Nom"
    assert words(FEATURES + "T = [paradigm: [Obl, lemma: <$s>], rules: [r: <$s>]];", entries) == {
        "a a+N+Acc",
        "b b+N+Obl",
    }
    assert words(FEATURES + "R = <$s> [Acc, lemma: <$s>];", entries) == {
        f"{lemma} {lemma}+N+Acc" for lemma in "abc"
    }


def test_a_paradigm_with_alternatives():
    grammar = FEATURES + "T = [paradigm: [case: Nom | Dat, lemma: <$s>], rules: [r: <$s>]];"
    assert words(grammar, "a || Nom\nb || Acc\nc || Dat") == {"a a+Nom", "c c+Dat"}


def test_a_name_equals_a_string_but_only_names_are_tags():
    grammar = "T = [paradigm: [kind: x, sort: 'y', lemma: <$s>], rules: [r: <$s>]];"
    assert words(grammar, "a || [kind: 'x', sort: y]") == {"a a+y"}


def test_hide_and_show():
    grammar = STEM + "hide case; show TYPE;"
    assert words(grammar, "a || N-Nom::TYPE-kin-ship::LV-x") == {"a a+N+TYPE=kin-ship"}


def test_tag_order_and_shared_values():
    grammar = "A = <'a'> [z: Yes, b: Yes, x: [b: No], a: [b: No], c: C];"
    assert words(grammar) == {"a +a.b=No+Yes+x.b=No+C+z=Yes"}


def test_tags_with_no_feature_stay_as_written():
    assert words("A = <$s 's'> [Plu, a: B, lemma: <$s>];", "c || Z-N.Z") == {"cs c+Z+N+Z+Plu+B"}


def test_a_shared_structure():
    grammar = FEATURES + "A = <'a'> [s: $x, o: $x]; B = <'b'> [s: [Plu], o: [Nom]]; W = <A B>;"
    assert words(grammar) == {"ab +o.num=Plu+s.num=Plu+o.case=Nom+s.case=Nom"}


def test_a_paradigm_shares_a_value_with_a_rule():
    grammar = FEATURES + "T = [paradigm: [num: $n, lemma: <$s>], rules: [r: <$s> [a: [num: $n]]]];"
    assert words(grammar, "x || Plu\ny || N") == {"x x+a.num=Plu+Plu"}


def test_a_pattern_can_fill_a_feature():
    grammar = "show root; A = <$s> [lemma: <$s 'er'>, root: $s];"
    assert words(grammar, "aimer || []") == {"aim aimer+root=aim"}


@pytest.mark.parametrize(
    ("pattern", "form", "expected"),
    [
        ("$a 'a' $b", "$a '-' $b", {"b-nana", "ban-na", "banan-"}),
        ("$a:(. .) $b", "$b $a", {"nanaba"}),
        ("$a $b:Na+", "$a", {"ba", "bana"}),
        ("'b'? ('a' | 'n')* $a:.", "$a $a", {"aa"}),
        ("'ba' $a $a", "$a", {"na"}),
        ("$a 'banana'", "'x' $a", {"x"}),
        ("'ban' $a 'nana'", "$a", set()),
        ("$a 'nana'", "$a ('x' | 'y') $a?", {"bax", "bay", "baxba", "bayba"}),
    ],
)
@pytest.mark.parametrize("composed", [False, True])
def test_patterns(pattern, form, expected, composed):
    grammar = f"Na = <'na'>; start A; A = <{form}> [lemma: <{pattern}>];"
    if composed:
        grammar = f"""Na = <'na'>; start A; Stem = <$s> [lemma: <$s>];
            A = [base: Stem[form: <{pattern}>], rules: [r: <{form}>]];"""
    assert words(grammar, "banana || []") == {f"{word} banana" for word in expected}


def test_a_variable_under_a_closure():
    morphology = morphology_of("A = <$s+> [lemma: <$s>];", "ab || []\ncd || []")
    assert analyses(morphology, "ababab") == {"ab"}
    assert not analyses(morphology, "abcd")


def test_a_rule_may_name_a_table_after_its_stem():
    grammar = FEATURES + "Num = [rules: [p: <'s'> [Plu]]]; A = <$s Num> [N, lemma: <$s>];"
    assert words(grammar, "a || N") == {"as a+N+Plu"}


def test_an_affix_may_give_the_lemma():
    assert words(FEATURES + "A = <'went'> [V, lemma: 'go'];") == {"went go+V"}


def test_two_rules_over_the_dictionary_meet_in_one_entry():
    grammar = STEM + "Es = <'es'> [Plu, lemma: <$x 's'>]; Word = <Stem Es>;"
    assert words(grammar, "bus || N\ngas || N\ncat || N") == {"buses bus+N+Plu", "gases gas+N+Plu"}


def test_filters_require_and_unified_expressions_add():
    entries = "a || N-Sing\nb || N\ncy || N"
    assert words(STEM + "A = <Stem[Sing]>;", entries) == {"a a+N+Sing"}
    assert words(STEM + "A = Stem[lemma: 'b'];", entries) == {"b b+N"}
    assert words(STEM + "A = <Stem[lemma: <$x 'y'>]>;", entries) == {"cy cy+N"}
    assert words(STEM + "A = <Stem 's'> [Plu];", entries) == {"bs b+N+Plu", "cys cy+N+Plu"}


def test_zero_repeats_add_no_features():
    morphology = morphology_of(STEM + "S = <'s'> [Plu]; W = <Stem S*>;", "a || N")
    assert analyses(morphology, "a") == {"a+N"}
    assert analyses(morphology, "asss") == {"a+N+Plu"}


def test_affixes_go_with_the_nearest_member_of_a_compound():
    grammar = STEM + "P = <'p'> [Nom]; S = <'s'> [Acc]; Two = <Stem # Stem>; W = <P Two S>;"
    assert words(grammar, "a || N") == {"paas a+N+Nom#a+N+Acc"}


ER = """
feature pos: V; feature num: Sg | Pl; feature infl: A | B; hide infl;
Er = [paradigm: [A, lemma: <$s 'er'>], rules: [sg: <$s 'e'> [Sg], pl: <$s 'ons'> [Pl]]];
"""


def test_an_heir_keeps_its_parents_pattern_and_replaces_its_values():
    grammar = ER + "Go = Er[paradigm: [lemma: 'aller', B], rules: [sg: <'va'>]];"
    assert words(grammar, "aller || V-B") == {"va aller+V+Sg", "allons aller+V+Pl"}


def test_an_heir_may_bind_a_variable_again():
    grammar = ER + "Strong = Er[paradigm: [stem: <$s>]];"
    assert words(grammar, "lever || V-A::stem-lèv") == {"lève lever+V+Sg", "lèvons lever+V+Pl"}


SIBLINGS = """
G = Er[paradigm: [lemma: <$t 'ger'>], rules: [pl: <$t 'geons'>]];
K = Er[paradigm: [kind: 'k'], rules: [sg: none]];
"""


def test_the_first_sibling_takes_an_entry_with_a_warning():
    entries = "nager || V-A::kind-k\naimer || V-A"
    assert {"nage nager+V+Sg", "nageons nager+V+Pl"} < words(ER + SIBLINGS, entries)
    [warning] = diagnostics(ER + SIBLINGS, entries)
    assert "G and K both match nager (g.dict:1)" in warning


def test_an_heir_can_describe_the_overlap():
    grammar = ER + SIBLINGS + "GK = G[paradigm: [kind: 'k'], rules: [sg: none]];"
    entries = "nager || V-A::kind-k\naimer || V-A"
    assert "nage nager+V+Sg" not in words(grammar, entries)
    assert diagnostics(grammar, entries) == []


def test_starting_at_an_heir_or_a_rule():
    entries = "nager || V-A\naimer || V-A"
    assert words(ER + SIBLINGS, entries, "G") == {"nage nager+V+Sg", "nageons nager+V+Pl"}
    assert words(ER + SIBLINGS, entries, "G.sg") == {"nage nager+V+Sg"}
    assert words(ER + SIBLINGS, entries, "Er.pl") == {"aimons aimer+V+Pl", "nageons nager+V+Pl"}


def test_starting_at_a_rule_that_only_an_heir_has():
    grammar = ER + "G = Er[paradigm: [lemma: 'nager'], rules: [new: <$s>]]; start Er.new;"
    assert words(grammar, "nager || V-A\naimer || V-A") == {"nag nager+V"}


def test_an_heir_with_a_paradigm_blocks_a_table_of_affixes():
    grammar = f"""{STEM} W = <Stem Num>; Num = [rules: [pl: <'s'> [Plu]]];
        Weak = Num[paradigm: [kind: 'weak'], rules: [pl: <'en'>]];"""
    assert words(grammar, "ox || N::kind-weak\ncat || N") == {"oxen ox+N+Plu", "cats cat+N+Plu"}


def test_a_definition_may_be_called_like_a_statement():
    assert words("start = <'a'> [x: Y]; feature = <start 'b'>; start feature;") == {"ab +Y"}


def test_naming_an_heir_names_its_family():
    assert words(ER + SIBLINGS + "W = <'x' G[Sg]>;", "nager || V-A\naimer || V-A") == {
        "xnage nager+V+Sg"
    }


NUMBER = STEM + "Num = [base: Stem[form: <$w>], rules: [sg: <$w> [Sing], pl: <$w 's'> [Plu]]];"


def test_an_heir_of_a_composed_table_takes_words_from_its_parent():
    grammar = f"""{NUMBER}
        Y = Num[base: [form: <$x 'y'>, structure: [N]], rules: [pl: <$x 'ies'>]];"""
    assert words(grammar, "fly || N\ncat || N\nbuy || V", "Num.pl") == {
        "flies fly+N+Plu",
        "cats cat+N+Plu",
        "buys buy+V+Plu",
    }


def test_an_heirs_rule_may_use_its_parents_variable_too():
    grammar = NUMBER + "R = Num[base: [form: <$c:. $r>], rules: [pl: <$c 'a' $w>]];"
    assert words(grammar, "bik || N", "Num.pl") == {"babik bik+N+Plu"}


def test_a_base_binds_strings_of_its_structure():
    grammar = STEM + "T = [base: Stem[form: <$w>, structure: [v: <$v>]], rules: [r: <$w $v>]];"
    assert words(grammar, "a || N::v-x\nb || N::v-y\nc || N") == {"ax a+N", "by b+N"}


def test_derivation_closes_a_structure_and_can_pass_values_on():
    grammar = f"""{NUMBER}
        D = [derive: Num[form: <$w>, structure: [num: $n]], rules: [r: <$w 'y'> [V, num: $n]]];"""
    [result] = morphology_of(grammar, "a || N").analyze("asy")
    assert (result.analysis, result.features) == ("a+N+Plu+V+Plu", {"pos": "V", "num": "Plu"})


def test_a_finite_part_of_an_infinite_base_may_be_repeated():
    grammar = f"""{STEM} Long = <Stem 'z'*>;
        T = [base: Long[form: <$c:. $rest>], rules: [r: <$c 'a' $c $rest $c>]];"""
    assert analyses(morphology_of(grammar, "bi || N\nki || N"), "babizzzb") == {"bi+N"}


def test_a_citation_value_stands_unless_a_rule_replaces_it():
    grammar = f"""{FEATURES} tagset N-(num)-(case);
        T = [paradigm: [Sing, lemma: <$s>], rules: [a: <$s>, b: <$s 's'> [Plu]]];"""
    assert words(grammar, "a || N-Sing-Nom") == {"a a+N+Sing+Nom", "as a+N+Plu+Nom"}


def test_declarations_alone_make_each_entry_a_word():
    assert words(FEATURES, "a || Plu-N || [V, case: Acc | Dat]") == {
        "a a+N+Plu",
        "a a+V+Acc",
        "a a+V+Dat",
    }


def test_includes_are_relative_and_count_once():
    files = {
        "sub/a_morph": "include 'b.morph'; dictionary 'a.dict'; A = <B 'a'>;",
        "sub/b_morph": "B = <$s> [lemma: <$s>];",
        "sub/a_dict": "x || N",
        "w_tsv": "went\tgo\tV\n",
    }
    grammar = "include 'sub/a.morph'; include 'sub/b.morph'; include 'w.tsv';"
    assert words(grammar, **files) == {"xa x+N", "went go+V"}


LEXICONS = """
Multichar_Symbols Neg+ +Foc @P.X.Y@ @R.X.Y@
LEXICON Before
Neg+@P.X.Y@:un@P.X.Y@ # ;
# ;
LEXICON After
+Foc@R.X.Y@:ki@R.X.Y@ # ; ! END
# ;
LEXICON Roots
dog # ;
END
"""


def test_a_lexicon_precedes_the_lemma_or_follows_the_tags():
    grammar = STEM + LEXICONS + "S = <'s'> [Plu]; start W; W = <Before Stem After S?>;"
    assert words(grammar, "a || N") == {
        "a a+N",
        "as a+N+Plu",
        "una Neg+a+N",
        "unas Neg+a+N+Plu",
        "unaki Neg+a+N+Foc",
        "unakis Neg+a+N+Plu+Foc",
    }


def test_a_lexicon_of_roots_serves_as_the_stem():
    grammar = FEATURES + LEXICONS + "S = <'s'> [Plu]; start W; W = <Before Roots S After>;"
    assert words(grammar) == {"dogs dog+Plu", "undogs Neg+dog+Plu", "undogski Neg+dog+Plu+Foc"}


def test_a_pattern_sees_the_letters_of_a_lexicon():
    grammar = f"""{STEM}{LEXICONS} start T; W = <Before Stem After>;
        T = [base: W[form: <$w 'i'>], rules: [r: <$w 'o'> [Plu]]];"""
    assert words(grammar, "a || N") == {"unako Neg+a+N+Plu+Foc"}


def test_a_lexicons_any_symbol_takes_the_letters_of_the_tables():
    grammar = STEM + "start W; W = <Any Stem>;\nLEXICON Any\n< ? > # ;\n"
    morphology = morphology_of(grammar, "a || N")
    assert analyses(morphology, "aa") | analyses(morphology, "qa") == {"aa+N", "qa+N"}


def test_comments_and_strings_do_not_begin_lexc():
    assert words("/*\nLEXICON Root\n*/ A = <'LEXICON'> [x: Y]; ! LEXICON") == {"LEXICON +Y"}


def test_long_chains_of_tables_stay_small():
    """Twelve tables of ten rules have 10**12 endings."""
    lines = ["feature pos: N;", "T0 = <$s> [lemma: <$s>];"]
    for table in range(1, 13):
        lines.append(f"feature f{table}: {' | '.join(f'V{table}_{n}' for n in range(10))};")
        rules = ", ".join(f"r{n}: <$w '{n}'> [V{table}_{n}]" for n in range(10))
        lines.append(f"T{table} = [base: T{table - 1}[form: <$w>], rules: [{rules}]];")
    entries = "".join(f"{stem} || N::gloss-{stem}\n" for stem in "abc")
    morphology = morphology_of("\n".join(lines), entries)
    assert morphology.info()["states"] < 200
    assert analyses(morphology, "b" + "7" * 12) == {
        "b+N" + "".join(f"+V{table}_7" for table in range(1, 13))
    }
