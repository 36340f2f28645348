"""Deep, huge and damaged rule files end in a result or a message, and can be interrupted."""

import signal
from random import Random

import pytest

from morphc.compiler import CompileError
from morphc.compiler.automata.optimize import size_estimate
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.rules.twolevel import rules as two_level
from morphc.compiler.rules.twolevel.apply.automata import packed
from support.fuzzing import mutated, rounds
from support.two_level import RandomRules, Rules

HEAD = 'Alphabet a b c ;\nRules\n"Small" c:b => b _ ;\n"Big" '
# Each rule remembers one letter, so that together they need a state for every set of letters.
LETTERS = [chr(0x430 + number) for number in range(30)]
REMEMBERING = "Rules " + "\n".join(f'"{x}" {x}:0 => {x} ?* _ ;' for x in LETTERS)


def limited(text, states=2000):
    return Rules(text, Compilation(Options(max_states=states)))


@pytest.mark.parametrize(("opening", "closing"), ["[]", "{}", "()", ("~~", ""), ("[b | ", "]")])
def test_nesting_of_some_hundreds(opening, closing):
    rules = Rules(f"{HEAD} a:b <=> .#. {opening * 500} c {closing * 500} _ ;")
    assert (rules.apply("c a"), rules.apply("z a")) == (["c b"], ["z a"])


def test_a_long_chain_of_definitions():
    chain = " ".join(f"D{n + 1} = D{n} | b ;" for n in range(3000))
    rules = Rules(f'Alphabet a ; Definitions D0 = c ; {chain} Rules "r" a:b <=> D3000 _ ;')
    assert rules.apply("c a") == ["c b"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEAD} a:b <=> {'[c ' * 5000}{']' * 5000} _ ;", '"Big" is nested more than 2,000 deep'),
        (f"Definitions D = {'~' * 5000}c ; Rules", "D is nested more than 2,000 deep"),
        (f"{HEAD} a:b <=> c^{'9' * 5000} _ ;", "at most 10,000"),
        (
            f"{HEAD} a:b => _ ; where {' '.join(f'X{n} in (a b c)' for n in range(40))} ;",
            '"Big" make more than 10,000 rules',
        ),
    ],
    ids=["brackets", "operators", "repeats", "variables"],
)
def test_past_a_limit(text, message):
    (error,) = Rules(text).errors
    assert message in error.message


@pytest.mark.parametrize("context", ["c ?^30 _", "_ ?^30 c", "[c^1000]^1000 _"])
def test_a_rule_that_blows_up_is_named(context):
    with pytest.raises(CompileError, match=r'r.twol:4:1: .*"Big" needs more than 2,000 states'):
        limited(f"{HEAD} a:b <=> {context} ;")


def test_rules_that_blow_up_only_together_still_apply_to_a_lexicon():
    rules = limited(REMEMBERING + '\n"Big" a:b => c ? ? _ ;')
    assert rules.apply("ж д ж") == ["ж д", "ж д ж"]
    with pytest.raises(CompileError, match=r'r.twol:31:1: .*"Big".*--max-states'):
        rules.file.network(None)


def test_long_right_contexts_need_few_states_on_the_way():
    rules = limited(f"{HEAD} a:c => _ ?^0,30 b ;")
    assert rules.apply("a z b") == ["a z b", "c z b"]


def test_many_distant_contexts_need_few_states_on_the_way():
    rules = limited(f"{HEAD} a:c <=> {' '.join(f'{x} ?* _ ;' for x in LETTERS)}")
    assert rules.apply("a ж z a") == ["a ж z c"]


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="no interval timer")
@pytest.mark.parametrize("kernel", ["avoid", "compose_intersect"])
def test_an_interrupt_gets_through(kernel, monkeypatch):
    """Were it held up until the kernel ended, the limit on states would be reached first."""
    monkeypatch.setattr(size_estimate, "FIRST_LOOK", 10**9)
    text = REMEMBERING if kernel != "avoid" else f"{HEAD} a:b => _ ?^30 c ;"

    def interrupt_inside(_, frame):
        while frame and frame.f_code.co_name not in ("without", "realize"):
            frame = frame.f_back
        if frame and (kernel == "avoid") == (frame.f_code.co_name == "without"):
            raise KeyboardInterrupt

    previous = signal.signal(signal.SIGVTALRM, interrupt_inside)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.1, 0.1)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            limited(text, 3_000_000).file.network(None)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    assert any(str(entry.path).endswith(f"{kernel}.py") for entry in caught.traceback)


def test_damaged_files():
    outcomes = set()
    for seed in range(rounds(200)):
        chance = Random(seed)
        text = mutated(RandomRules(chance).text().encode(), chance).decode()
        try:
            rules = limited(text)
            minimize(rules.file.network(None))
            rules.file.tracer.obstacles(rules.numbers("a b"), rules.numbers("b"))
            errors = rules.errors
        except CompileError as error:
            errors = [found for found in error.diagnostics if found.severity == "error"]
        assert all(error.line and str(error) for error in errors), text
        outcomes.add(bool(errors))
    assert outcomes == {True, False}


def test_packing_rules_together_changes_no_result(monkeypatch):
    for seed in range(rounds(40)):
        text, results = RandomRules(Random(seed)).text(), []
        for most_arcs in (-1, 10**6):
            monkeypatch.setattr(
                two_level, "packed", lambda automata, _, most=most_arcs: packed(automata, most)
            )
            results.append(Rules(text).att(["a", "b", "c", "d", "z"]))
        assert results[0] == results[1], text
