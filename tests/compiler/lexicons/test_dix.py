"""lttoolbox dictionaries: held to lt-comp, and to the graph that `explain` walks."""

import random

import pytest

from morphc.compiler import CompileError, compile_grammar, write_output
from morphc.compiler.lexicons.dix.reader import names_in
from morphc.grammar.source import SourceFile
from support.apertium import needs_lttoolbox, random_dix, saved, short_pairs, walked_pairs
from support.fuzzing import mutated, rounds
from support.lexc import analyses, compiled, errors_of, peer

ACX = '<analysis-chars><char value="\'"><equiv-char value="’"/></char></analysis-chars>'


def dictionary(entries, paradigms=""):
    return (
        f'<dictionary><sdefs><sdef n="noun"/></sdefs><pardefs>{paradigms}</pardefs>\n'
        f'<section id="main" type="standard">\n{entries}\n</section></dictionary>'
    )


def dix(entries, paradigms="", **options):
    return compiled({"g.dix": dictionary(entries, paradigms)}, **options)


def of_lt_comp(folder, direction, options):
    """The pairs of its transducer, whose input is the word in `lr` and the analysis in `rl`."""
    peer(f"lt-comp {options} {direction} g.dix g.bin g.acx && lt-print -H g.bin g.att", folder)
    pairs = short_pairs(compiled({"g.att": (folder / "g.att").read_bytes()}), 9)
    return {pair[::-1] for pair in pairs} if direction == "lr" else pairs


@needs_lttoolbox
@pytest.mark.parametrize("variant", [None, "one"])
def test_random_dictionaries_have_the_words_that_lt_comp_gives_them(variant, tmp_path):
    for seed in range(rounds(10)):
        files = {"g.dix": random_dix(random.Random(seed)), "g.acx": ACX}
        if variant and f'"{variant}"' not in files["g.dix"]:
            continue
        for name, text in files.items():
            saved(tmp_path, name, text)
        morphology = compiled(files, variant=variant)
        options = "-a one" if variant else ""
        options += " -v one" if variant and 'v="one"' in files["g.dix"] else ""
        assert short_pairs(morphology, 9) == of_lt_comp(tmp_path, "lr", options), seed
        assert short_pairs(morphology, 9, True) == of_lt_comp(tmp_path, "rl", options), seed


def test_the_explainers_graph_has_the_words_of_the_network(tmp_path):
    for seed in range(rounds(20)):
        text = random_dix(random.Random(seed), regexes=False)
        walked = walked_pairs(saved(tmp_path, "g.dix", text), 10)
        assert walked == short_pairs(compiled({"g.dix": text}), 10), seed


@pytest.mark.parametrize(
    ("variant", "analysed", "generated"),
    [(None, "abd", "abe"), ("x", "acde", "acde"), ("y,z", "bdf", "bef")],
)
def test_variants(variant, analysed, generated):
    attributes = ['v="x"', 'v="y"', 'alt="x"', 'vl="x"', 'vr="x"', 'alt="w z"']
    entries = "".join(f"<e {a}><i>{c}</i></e>" for a, c in zip(attributes, "abcdef", strict=True))
    morphology = dix(entries, variant=variant)
    assert {word for _, word in short_pairs(morphology, 2)} == set(analysed)
    assert {word for _, word in short_pairs(morphology, 2, True)} == set(generated)


def test_a_weight_counts_once_for_each_entry_on_the_way():
    ending = '<pardef n="p"><e w="2"><i></i></e></pardef>'
    morphology = dix('<e w="0.5"><i>a</i><i>b</i><par n="p"/></e>', ending)
    assert [result.weight for result in morphology.analyze("ab")] == [2.5]


def test_a_bilingual_dictionary_has_tags_on_both_sides():
    morphology = dix('<e><p><l>ki<s n="noun"/></l><r>dog<s n="noun"/></r></p></e>')
    assert analyses(morphology, "ki<noun>") == ["dog<noun>"]


def test_each_dictionary_has_its_own_paradigms():
    files = {
        f"{stem}.dix": dictionary(
            f'<e><i>{stem}</i><par n="p"/></e>', f'<pardef n="p"><e><i>{end}</i></e></pardef>'
        )
        for stem, end in ("ax", "by")
    }
    assert {result.word for result in compiled(files).expand()} == {"ax", "by"}


def test_a_paradigm_that_is_defined_again_grows_for_its_later_users():
    paradigms = """<pardef n="p"><e><i>x</i></e></pardef><pardef n="q"><e><par n="p"/></e></pardef>
        <pardef n="p"><e><i>y</i></e></pardef>"""
    morphology = dix('<e><i>a</i><par n="p"/></e><e><i>b</i><par n="q"/></e>', paradigms)
    assert {result.word for result in morphology.expand()} == {"ax", "ay", "bx"}


def test_a_declared_code_page_is_obeyed():
    text = '<?xml version="1.0" encoding="ISO-8859-1"?>\n' + dictionary("<e><i>été</i></e>")
    assert analyses(compiled({"g.dix": text.encode("latin-1")}), "été") == ["été"]


@pytest.mark.parametrize("suffix", [".att", ".hfst", ".hfstol"])
@pytest.mark.parametrize(("generator", "words"), [(False, "ab"), (True, "ac")])
def test_an_export_has_the_direction_asked_for(suffix, generator, words, tmp_path):
    morphology = dix('<e><i>a</i></e><e r="LR"><i>b</i></e><e r="RL"><i>c</i></e>')
    write_output(morphology, tmp_path / f"g{suffix}", generator=generator)
    again = compiled({f"g{suffix}": (tmp_path / f"g{suffix}").read_bytes()})
    assert {result.word for result in again.expand()} == set(again.info()["symbols"]) == set(words)


@pytest.mark.parametrize(
    ("entry", "error"),
    [
        ('<e><i>a<s n="nuon"/></i></e>', "no <sdef> declares the tag 'nuon'; did you mean 'noun'?"),
        ('<e><par n="cat_n"/></e>', "no <pardef> is called 'cat_n'; did you mean 'cat__n'?"),
        ("<e>a</e>", "the text 'a' cannot stand directly in <e>"),
        ("<e><p><r>a</r><l>a</l></p></e>", "<p> holds one <l> and then one <r>"),
        ("<e><i>a<d/></i></e>", "<d> cannot stand in <i>; it belongs to"),
        ('<e w="heavy"><i>a</i></e>', "a weight is a number"),
        ("<e><re>(a</re></e>", "this ends too early"),
        ("<e><re>&lt;[z-a]</re></e>", "'z-a' is no range"),
        ("<e><i>&word;</i></e>", "this is not well-formed XML: undefined entity"),
        ("<e><i>a</e>", "this is not well-formed XML: mismatched tag"),
    ],
)
def test_an_error_has_its_line(entry, error):
    (found,) = errors_of({"g.dix": dictionary(entry, '<pardef n="cat__n"><e/></pardef>')})
    assert found.startswith(f"g.dix:3: {error}")


def test_a_paradigm_cannot_hold_itself():
    text = dictionary('<e><par n="p"/></e>', '<pardef n="p"><e><i>a</i><par n="p"/></e></pardef>')
    assert "must be defined above its first use" in errors_of({"g.dix": text})[0]


def test_paradigms_that_double_each_other_meet_the_limit():
    doubled = '<pardef n="{0}"><e><par n="{1}"/><i>a</i><par n="{1}"/></e></pardef>'
    paradigms = '<pardef n="0"><e/></pardef>' + "".join(doubled.format(n + 1, n) for n in range(60))
    with pytest.raises(CompileError, match="more than 10,000 states"):
        dix('<e><par n="60"/></e>', paradigms, max_states=10_000)


def test_no_entity_is_expanded_or_fetched(tmp_path):
    secret = saved(tmp_path, "secret", "word").as_uri()
    for declaration in ('"word"', f'SYSTEM "{secret}"'):
        text = f"<!DOCTYPE dictionary [<!ENTITY w {declaration}>]>" + dictionary(
            "<e><i>&w;</i></e>"
        )
        assert "entities are never expanded" in errors_of({"g.dix": text})[0]


def test_an_unknown_variant_is_an_error():
    found = errors_of({"g.dix": dictionary('<e v="val"><i>a</i></e>')}, variant="vall")
    assert found == ["no entry belongs to the variant 'vall'; did you mean 'val'?"]


def test_the_editor_finds_names():
    text = dictionary('<e><i><s n="noun"/></i><par n="p"/></e>', '<pardef n="p"><e/></pardef>')
    found = [(use.span.text, use.defines) for use in names_in(SourceFile("g.dix", text))]
    assert found == [("noun", True), ("p", True), ("main", True), ("noun", False), ("p", False)]


def test_a_mutated_dictionary_compiles_or_is_refused():
    chance, outcomes = random.Random(1), set()
    for _ in range(rounds(100)):
        try:
            compiled({"g.dix": mutated(random_dix(chance).encode(), chance, keep_size=True)})
            outcomes.add("compiled")
        except CompileError:
            outcomes.add("refused")
    assert len(outcomes) == 2


def test_a_column_is_right_after_letters_beyond_the_basic_plane(tmp_path):
    path = saved(tmp_path, "g.dix", dictionary('<e><i>𐐨é𐐩</i><par n="none"/></e>'))
    with pytest.raises(CompileError) as raised:
        compile_grammar(path)
    assert [(found.line, found.column) for found in raised.value.diagnostics] == [(3, 22)]
