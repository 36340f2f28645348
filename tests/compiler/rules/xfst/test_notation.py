"""What each operator and arrow means, shown without the peers."""

import pytest

from morphc.compiler.automata.optimize.minimize import minimize
from support.networks import arcs_of, finals_of
from support.random_regex import Writer
from support.scripts import compiled, outputs, script, spelt_pairs, words

# The expression, a word, and all that comes out for it. `∅` is the empty word.
RULES = [
    ("a -> x", "aba", "xbx"),
    ("a (->) x", "aa", "aa ax xa xx"),
    ("a b -> 0", "ab", "∅"),
    ("a+ -> x", "aa", "x xx"),
    ("a+ @-> x", "aaba", "xbx"),
    ("a+ @> x", "aab", "xxb"),
    ("a+ (@->) x", "aa", "aa x"),
    ("a b | b c @-> x", "abc", "xc"),
    ("a b | b c ->@ x", "abc", "ax"),
    ("a b* >@ x", "ab", "x"),
    ("x <- a", "x", "a x"),
    ("x <- a", "a", ""),
    ("x <-@ a a | a", "x", "a aa x"),
    ("a <-> x", "a", "x"),
    ("a <-> x", "x", ""),
    ("[..] -> x", "ab", "xaxbx"),
    ("[..] -> x || a _ , _ b", "ab", "axb"),
    ("0 -> x || a _ b", "ab", "axb"),
    ("[. a* .] -> x", "a", "xxx"),
    ("a -> x ... y", "bab", "bxayb"),
    ("a+ @-> ... x", "aab", "aaxb"),
    ("a:x | b:y -> || c _", "cacb", "cxcy"),
    ("a -> x || .#. _ , b _ .#.", "aaba", "xabx"),
    ("a -> x || _ \\b", "aaba", "xaba"),
    ("a -> x || _ [b | .#.]", "aaba", "axbx"),
    ("a -> x || b/c _", "bcca", "bccx"),
    ("a -> b || b _", "baa", "bba"),
    ("a -> b // b _", "baa", "bbb"),
    ("a -> b \\\\ _ b", "aab", "bbb"),
    ("a -> b \\/ b _ b", "baab", "baab bbbb"),
    ("a -> b , b -> a", "ab", "ba"),
    ("a -> x || _ b ,, b -> y || a _", "abb", "xyb"),
    ("a -> b .o. b -> c", "ab", "cc"),
    ("{ab}:{x} .P. [a -> y]", "ab", "x"),
    ("{ab}:{x} .P. [a -> y]", "ac", "yc"),
    ("[a (->) b] .O. ~$a", "a", "b"),
    ("a => b _ , _ c", "baac", "baac"),
    ("a => b _ , _ c", "baa", ""),
    ("a => \\.#. _", "a", ""),
    ("a => \\b _ .#.", "a", "a"),
    ("`[[a -> b], b, x]", "a", "x"),
    ('%0 -> "%" , %  -> {!;}', "0 ", "%!;"),
    ('"\\u0061" -> “', "a", "“"),
    # foma gets these wrong.
    ("a b (->) a", "ab", "a ab"),
    ("[..] -> x ,, a -> c b", "a", "xcbx"),
    ("a <- c (b) \\\\ _ c", "ac", "ac cbc cc"),
]

# The expression, and its strings of a, b and c, up to two letters long.
LANGUAGES = [
    ("a (b) | c+", "a ab c cc"),
    ("%a(b)", "a ab"),
    ("a^2 | b^<2", "aa ∅ b"),
    ("a^>1 | b^{1,2}", "aa b bb"),
    ("~$a", "∅ b c bb bc cb cc"),
    ("\\a \\[a | b]", "bc cc"),
    ("$.a - ? ?", "a"),
    ("$?a & [a | b]^2", "ab ba bb"),
    ("a | b & b", "b"),
    ("{ab}.r", "ba"),
    ("[a:b c].u | [a:b].l", "ac b"),
    ("[a:b].i.u", "b"),
    ("[a .x. b c].l", "bc"),
    ("a <> b", "ab ba"),
    ("[a < b] & [a | b]^2", "aa ab bb"),
    ("a / b", "a ab ba"),
    ("a ./. b", "a"),
    ("a \\\\\\ {abc}", "bc"),
    ("{abc} /// c", "ab"),
]


def listed(text):
    return {word.strip("∅") for word in text.split()}


def language(text, path="rules.xfst"):
    rules, compilation = script(f"regex [a | b | c]^<3 & [{text}] ;", path)
    return {upper for upper, _ in spelt_pairs(rules.network(None), compilation.symbols.names)}


@pytest.mark.parametrize(("rule", "word", "expected"), RULES)
def test_rules(rule, word, expected):
    assert outputs(f"regex {rule} ;", word) == listed(expected)


@pytest.mark.parametrize(("text", "expected"), LANGUAGES)
def test_languages(text, expected):
    assert language(text) == listed(expected)


@pytest.mark.parametrize("seed", range(6))
def test_mirrored_arrows_mirror_the_rule(seed):
    """The peers are unreliable on these arrows, so they are held to `@->` and `@>`."""
    w = Writer(seed)
    a, b, left, right = w.match(), w.output(), w.symbol(), w.match()
    plain, backwards, upwards = w.pick([("@->", "->@", "<-@"), ("@>", ">@", "<@")])
    texts = [
        f"{a} {plain} {b} || {left} _ {right}",
        f"[{a}.r {backwards} [{b}].r || {right}.r _ {left}].r",
        f"[{b} {upwards} {a} || {left} _ {right}].i",
    ]
    for word in ("abcab", "bbaab", "cbbca", "aaacc"):
        first, *others = (outputs(f"regex {text} ;", word, "rules.xfscript") for text in texts)
        assert others == [first, first]


@pytest.mark.parametrize(
    ("rule", "word", "in_foma", "in_xfst", "in_xfscript"),
    [
        ("a @-> x , a b @-> y", "ab", "xb y", "y", "y"),
        ("a <- b || a _", "aaa", "aaa aab aba abb", "aaa aab aba abb", "aaa aab aba"),
        ("a => ? _", "a", "", "", "a"),
        ("0 -> x || a _ .o. ?^<4", "a", "a ax axx", "ax", "ax"),
        ('b ; define V a ; regex "V" -> x', "aV", "ax", "ax", "xV"),
        ("a -> ε", "ab", "b", "εb", "εb"),
    ],
)
def test_the_extension_settles_whose_reading_counts(rule, word, in_foma, in_xfst, in_xfscript):
    for path, expected in {"r.FOMA": in_foma, "r.xfst": in_xfst, "r.xfscript": in_xfscript}.items():
        assert outputs(f"regex {rule} ;", word, path) == listed(expected), path


@pytest.mark.parametrize(("rule", "warned"), [("a <- b || a _", True), ("a <- b || c _", False)])
def test_a_rule_that_the_peers_read_differently_is_warned_of(rule, warned, tmp_path):
    _, warnings = compiled(tmp_path, {"r.xfst": f"regex {rule} ;"})
    assert ("r.xfst:1:7: warning: foma and HFST" in warnings) == warned


@pytest.mark.parametrize(
    ("signs", "plain"),
    [
        ("a∪b∨ε", "a | b | 0"),
        ("¬a∩Σ∧¬∅", "\\a"),
        ("[a×b∘b:c]⁻¹₁ [a:b]₂", "c b"),
        ("a∥b", "a <> b"),
        ('%ε "Σ"', "{εΣ}"),
    ],
)
def test_a_foma_script_may_use_mathematical_signs(signs, plain):
    rules, _ = script(f"define A {signs} ; define B {plain} ;", "rules.foma")
    first, second = (minimize(rules.network(name)) for name in "AB")
    assert (arcs_of(first), finals_of(first)) == (arcs_of(second), finals_of(second))


def test_functions():
    text = "define Swap(X, Y) X -> Y , Y -> X ; define Twice(X) X X ; regex Swap(Twice(a), b) ;"
    assert outputs(text, "aab") == {"baa"}


def test_weights_order_the_results(tmp_path):
    rules, _ = compiled(tmp_path, {"r.xfst": "regex a -> [x::2 | y::0.5] .o. y -> z ;"})
    assert [(each.word, each.weight) for each in rules.generate("ba")] == [("bz", 0.5), ("bx", 2)]


def test_an_unknown_output_is_printed_as_in_hfst(tmp_path):
    rules, _ = compiled(tmp_path, {"r.xfst": "regex a -> ? || _ .#. ;"})
    assert words(rules, "ba") == {"ba", "b@_UNKNOWN_SYMBOL_@"}


def test_word_lists(tmp_path):
    files = {"r.xfst": 'regex @txt"a.txt" | @stxt"b.txt" ;', "a.txt": "ab\n", "b.txt": "c d\nx 0\n"}
    rules, _ = compiled(tmp_path, files, "r.xfst")
    assert (words(rules, "ab"), words(rules, "cd")) == ({"ab"}, {"x"})
