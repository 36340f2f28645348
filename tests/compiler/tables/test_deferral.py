"""Tags that are carried in flags give the analyses that a plain network gives."""

import random
import runpy
import shutil
import warnings

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from morphc.compiler import WordGraph, compile_grammar
from morphc.runtime.morphology import file_of
from morphc.workbench import diff, paradigm
from support.cli import ROOT, shell, write_files
from support.deferral import deferring
from support.fuzzing import rounds
from support.tables import compiled, morphology_of

SLOTS = runpy.run_path(str(ROOT / "benchmarks" / "prefix_slots.py"))
STYLES, made_up_grammar = SLOTS["STYLES"], SLOTS["made_up_grammar"]
DICTIONARY = "ka || V\nlu || V::a-A1\nmi || N\nno || V\n = went [b: B1]\n - [c: C0]\n"
LEXICONS = "Multichar_Symbols +X\nLEXICON Roots\nro # ;\nLEXICON Clitic\n+X:x # ;\n"
RULES = "regex [..] -> h || a _ [a | k] .o. i -> 0 || _ [k | l | m];"
MOST_WORDS = 300


def random_grammar(chance):
    """Slots round a stem, in any notation, with few features, so that they often meet."""
    loose = chance.random() < 0.4
    lines = ["Stem = [paradigm: [lemma: <$s>], rules: [s: <$s>]];"]

    def structure():
        if loose and chance.random() < 0.6:
            return f"[T{chance.randrange(8)}]"
        names = chance.sample("abcdefg", chance.choice([1, 1, 2]))
        return "[" + ", ".join(f"{n}: {n.upper()}{chance.randrange(3)}" for n in names) + "]"

    def rules(form):
        forms = [form.replace("%", f"'{chance.choice(['a', 'pi', 't', ''])}'") for _ in range(2)]
        return f"rules: [{', '.join(f'r{n}: <{f}> {structure()}' for n, f in enumerate(forms))}]"

    def slot():
        name = f"S{len(lines)}"
        lines.append(f"{name} = [{rules('%')}];")
        if chance.random() < 0.15:
            lines.append(f"{name}x = <{name} {slot()}>;")
            name += "x"
        return chance.choice([name] * 4 + [name + "?"] * 2 + ["n:" + name, name + structure()])

    def layer_on(word):
        base = f"{chance.choice(['base', 'base', 'derive'])}: {word}"
        return chance.choice(
            [
                lambda: f"<{slot()} {word}>",
                lambda: f"<{slot()} {slot()} {word} {slot()}>",
                lambda: f"<{slot()} {word}{structure()} | {word} {slot()}>",
                lambda: f"<{slot()} (Stem[N] #)? {word}>",
                lambda: f"<{slot()} {{{slot()} Stem[N]}}? {word}>",
                lambda: f"<{slot()} {word} (^ {slot()})? {slot()}>",
                lambda: f"<{word} (# {slot()} Stem[N])?>",
                lambda: f"<{slot()} ({word} | Roots) Clitic? {slot()}>",
                lambda: f"[{base}[form: <$w>], {rules('% $w')}]",
                lambda: f"[{base}[form: <$w>], {rules('% $w %')}]",
                lambda: f"[{base}[form: <$w>], {rules(slot() + ' $w ' + slot())}]",
                lambda: f"[{base}[form: <$c:. $w>], {rules('$c % $w')}]",
                lambda: f"[{base}[form: <$w>], {rules('% $w')[:-1]}, q: <'u' @r0> {structure()}]]",
            ]
        )()

    word = "Stem"
    for layer in range(chance.randint(2, 4)):
        value = layer_on(word)
        word = f"W{layer}"
        lines.append(f"{word} = {value};")
    lines += ["hide g;"] if chance.random() < 0.3 else []
    return "\n".join([*lines, f"start {word};", LEXICONS])


def listed(morphology):
    return {(result.word, result.analysis) for result in morphology.expand(limit=MOST_WORDS)}


@settings(max_examples=rounds(25), suppress_health_check=list(HealthCheck))
@given(st.integers(0, 1 << 30), st.booleans(), st.booleans())
def test_random_grammars_keep_their_words(seed, guards, with_rules):
    grammar = random_grammar(random.Random(seed))
    files = {"beside": ["r.xfst"], "r_xfst": RULES} if with_rules else {}
    with deferring(False):
        plain, _ = compiled(grammar, DICTIONARY, **files)
    assume(plain)
    expected = listed(plain)
    assume(len(expected) < MOST_WORDS)
    with deferring(True, guards):
        deferred = morphology_of(grammar, DICTIONARY, **files)
    assert listed(deferred) == expected, grammar
    for word, analysis in sorted(expected)[::20]:
        assert deferred.analyze(word) == plain.analyze(word)
        assert deferred.generate(analysis) == plain.generate(analysis)


@pytest.mark.parametrize("style", STYLES)
def test_size_follows_the_sum_of_the_slots(style):
    few, many = [len(bytes(morphology_of(*made_up_grammar(style, n, 100)))) for n in (2, 8)]
    assert many < 4 * few


def test_a_few_prefixes_need_no_flags():
    assert not file_of(morphology_of(*made_up_grammar("expression", 1, 20))).flags.feature_count


@pytest.fixture(scope="module", params=["expression", "circumfixes"])
def twelve_slots(request):
    """A morphology, and the first result of a word with twelve prefixes."""
    grammar, dictionary = made_up_grammar(request.param, 12, 30)
    morphology = morphology_of(grammar, dictionary)
    tags = "".join(f"+S{slot}v3" for slot in range(1, 13))
    with warnings.catch_warnings(action="error"):
        [result] = morphology.generate(f"{dictionary.split()[0]}+V{tags}")
    return morphology, result


def test_twelve_slots_are_generated_and_inflected_without_trying_them_all(twelve_slots):
    morphology, result = twelve_slots
    features = {f"f{slot:02}": f"S{slot}v3" for slot in range(1, 12)}
    with warnings.catch_warnings(action="error"):
        assert morphology.analyze(result.word) == [result]
        assert result in morphology.generate(result.lemma, features)
        assert result in morphology.search(word=result.word[:-2] + "*", tags=["S1v3", "S12v3"])
        [other] = morphology.inflect(result.word, {"f05": "S5v0"})
    assert other.analysis == result.analysis.replace("S5v3", "S5v0")


def test_words_are_added_and_removed_one_by_one(twelve_slots):
    morphology, result = twelve_slots
    graph = WordGraph(morphology)
    mismatched = result.word, result.lemma, [*result.tags[:-1], "S12v4"]
    assert not graph.add(result.word, result.lemma, result.tags)
    assert not graph.remove(*mismatched)
    assert graph.add(*mismatched)
    assert graph.remove(result.word, result.lemma, result.tags)
    edited = graph.morphology()
    assert [each.tags[-1] for each in edited.analyze(result.word)] == ["S12v4"]
    assert edited.generate(result.analysis.replace("S5v3", "S5v0"))


def test_a_paradigm_begins_with_the_fewest_prefixes():
    grammar, dictionary = made_up_grammar("expression", 12, 30)
    lemma = dictionary.split()[0]
    assert "ba" + lemma in str(paradigm(morphology_of(grammar, dictionary), lemma))


def test_flags_make_no_difference():
    sources = made_up_grammar("circumfixes", 2, 10)
    with deferring(False):
        plain = morphology_of(*sources)
    deferred = morphology_of(*sources)
    assert file_of(deferred).flags.feature_count and not list(diff(plain, deferred))


def test_every_allomorph_is_generated_with_its_weight(tmp_path):
    grammar, dictionary = made_up_grammar("expression", 8, 30)
    grammar = grammar.replace("'> [f02", "' ('x' | 'y')?> [f02").replace("'> [f07", "' 'z'?> [f07")
    paths = write_files(tmp_path, {"g.morph": grammar + "Top = <Word 's'?>;", "g.dict": dictionary})
    analysis = dictionary.split()[0] + "+V+S1v0+S2v1+S5v2+S7v3+S8v4"
    words = [result.word for result in compile_grammar(paths).generate(analysis)]
    assert len(set(words)) == 12
    [counts] = write_files(tmp_path, {"counts.tsv": f"{words[5]}\t9\n{words[2]}\t4\n"})
    weighted = compile_grammar(paths, frequencies=counts)
    results = weighted.generate(analysis)
    assert [result.word for result in results[:2]] == [words[5], words[2]]
    assert [(r.tags, r.weight) for r in results] == [
        (r.tags, r.weight) for each in results for r in weighted.analyze(each.word)
    ]


@pytest.mark.skipif(not shutil.which("hfst-lookup"), reason="needs HFST")
@pytest.mark.parametrize("slots", [2, 8])
def test_hfst_gives_the_same_answers_from_the_exports(tmp_path, slots):
    grammar, dictionary = made_up_grammar("circumfixes", slots, 30)
    write_files(tmp_path, {"g.morph": grammar, "g.dict": dictionary})
    [result] = morphology_of(grammar, dictionary).expand(limit=1)
    done = shell(
        "morphc g.morph g.dict -o g.fst && morphc g.fst -o g.att && morphc g.fst -o g.hfstol"
        " && hfst-txt2fst g.att | hfst-invert -o g.hfst"
        f" && for f in g.hfst g.hfstol; do echo {result.word} | hfst-lookup -q $f; done",
        tmp_path,
    )
    assert [line.split("\t")[1] for line in done.stdout.splitlines() if line] == [
        result.analysis
    ] * 2
    assert ("MORPH_" in (tmp_path / "g.att").read_text()) == (slots == 8)


@pytest.mark.parametrize("style", ["expression", "circumfixes", "an infix"])
def test_a_word_of_many_slots_is_explained(tmp_path, style):
    grammar, dictionary = made_up_grammar(style, 7, 10)
    write_files(tmp_path, {"g.morph": "dictionary 'g.dict';" + grammar, "g.dict": dictionary})
    analysis = dictionary.split()[0] + "+V" + "".join(f"+S{slot}v6" for slot in range(1, 8))
    [result] = morphology_of(grammar, dictionary).generate(analysis)
    shown = shell(["morphc", "explain", "g.morph", result.word], tmp_path).stdout
    assert analysis in shown and all(f"Layer{slot}.r6" in shown for slot in range(1, 8))
