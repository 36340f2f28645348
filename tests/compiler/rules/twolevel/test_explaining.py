"""Which rule made a pair, and which forbids one."""

from random import Random

from support.fuzzing import rounds
from support.two_level import RandomRules, Rules

TEXT = """Alphabet a i k m n p s N:n %+:0 ;
Rules
"Labial" N:m <=> _ %+: p ;
"Palatal" k:s => _ i ;
"No ms" m /<= _ s ;
"Glide" 0:j <=> i %+: _ a ;
"""


def steps(form):
    rules = Rules(TEXT)
    return {
        rules.spell(way.output): [(step.name, step.span.line, step.detail) for step in way.steps]
        for way in rules.file.tracer.trace(rules.numbers(form), 10)
    }


def obstacles(form, wanted=None):
    rules = Rules(TEXT)
    found = rules.file.tracer.obstacles(rules.numbers(form), wanted and rules.numbers(wanted))
    assert all(step.forbids for step in found)
    return [(step.name, step.span.line, step.detail) for step in found]


def test_each_change_has_its_rule_and_line():
    assert steps("a N + p") == {"a m p": [("Labial", 3, "N:m"), ("Alphabet", 1, "+:0")]}
    assert steps("k i") == {"k i": [], "s i": [("Palatal", 4, "k:s")]}
    assert steps("i + a") == {"i j a": [("Alphabet", 1, "+:0"), ("Glide", 6, "0:j")]}


def test_the_steps_lead_from_the_form_to_the_word():
    rules = Rules(TEXT)
    (way,) = rules.file.tracer.trace(rules.numbers("N + p"), 10)
    forms = [(rules.spell(step.before), rules.spell(step.after)) for step in way.steps]
    assert forms == [("N + p", "m + p"), ("m + p", "m p")]


def test_the_rule_that_forbids_a_pair():
    assert obstacles("N + p", "n p") == [("Labial", 3, "N:n in _ +:0 p")]
    assert obstacles("N + a", "m a") == [("Labial", 3, "N:m in _ +:0 a")]
    assert obstacles("i + a", "i a") == [("Glide", 6, "0 in i +:0 _ a")]
    assert [name for name, *_ in obstacles("k a N + p", "s a n p")] == ["Palatal", "Labial"]


def test_a_pair_that_is_not_feasible():
    assert obstacles("k a", "p a") == [("Alphabet", 1, "k:p is not a feasible pair")]
    assert obstacles("j") == [("Alphabet", 1, "j is not a feasible pair")]


def test_why_a_form_has_no_word():
    assert obstacles("a m s") == [("No ms", 5, "m in a _ s")]


def test_nothing_is_blamed_for_a_good_word():
    assert obstacles("N + p", "m p") == obstacles("N + p") == []


def test_flags_are_seen_through():
    assert list(steps("N @P.F.V@ + p")) == ["m @P.F.V@ p"]
    assert obstacles("N @P.F.V@ + p", "n p") == [("Labial", 3, "N:n in _ +:0 p")]


def test_endless_outputs_stop_at_the_limit_shortest_first():
    rules = Rules("Alphabet a 0:b ; Rules")
    outputs = [rules.spell(way.output) for way in rules.file.tracer.trace(rules.numbers("a"), 3)]
    assert (outputs[0], sorted(outputs[1:])) == ("a", ["a b", "b a"])


def test_one_rule_alone():
    rules = Rules(TEXT)
    assert rules.file.only("Nothing") is None
    rules.file = rules.file.only("Palatal")
    assert rules.file.tracer.obstacles(rules.numbers("N a"), rules.numbers("m a")) == []
    (step,) = rules.file.tracer.obstacles(rules.numbers("N k a"), rules.numbers("m s a"))
    assert step.name == "Palatal"


def test_explanations_agree_with_the_compiler():
    blamed = 0
    for seed in range(rounds(60)):
        chance = Random(seed)
        text = RandomRules(chance).text()
        if "0:" in text or (rules := Rules(text)).errors:
            continue
        for _ in range(4):
            form, other = (" ".join(chance.choices("abcz", k=3)) for _ in range(2))
            outputs, symbols = rules.apply(form), rules.numbers(form)
            assert (
                sorted(rules.spell(w.output) for w in rules.file.tracer.trace(symbols, 999))
                == outputs
            )
            assert bool(rules.file.tracer.obstacles(symbols, None)) != bool(outputs), text
            for wanted in [form, other, *outputs[:1]]:
                found = rules.file.tracer.obstacles(symbols, rules.numbers(wanted))
                assert bool(found) != (wanted in outputs), f"{form} as {wanted} under\n{text}"
                blamed += any(step.name.startswith("rule") for step in found)
    assert blamed > 10
