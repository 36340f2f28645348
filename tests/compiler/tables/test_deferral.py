"""Tags that are carried in flags give the analyses that a plain network gives."""

import random
import runpy

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from morphc.runtime.morphology import file_of
from support.cli import ROOT
from support.deferral import deferring
from support.fuzzing import rounds
from support.tables import compiled, morphology_of

SLOTS = runpy.run_path(str(ROOT / "benchmarks" / "prefix_slots.py"))
STYLES, made_up_grammar = SLOTS["STYLES"], SLOTS["made_up_grammar"]
DICTIONARY = "ka || V\nlu || V::a-A1\nmi || N\nno || V\n = went [b: B1]\n - [c: C0]\n"
LEXICONS = "Multichar_Symbols +X\nLEXICON Roots\nro # ;\nLEXICON Clitic\n+X:x # ;\n"
RULES = "regex [..] -> h || a _ [a | k] .o. i -> 0 || _ [k | l | m];"
MOST_WORDS = 800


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


@settings(max_examples=rounds(40), suppress_health_check=list(HealthCheck))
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
