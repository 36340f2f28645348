"""Seeded random rule files, held to the rules' definition and to hfst-twolc."""

from collections import Counter
from random import Random

import pytest

from support.fuzzing import rounds
from support.naive_two_level import NaiveRules
from support.two_level import (
    HAS_HFST,
    RandomRules,
    Rules,
    difference,
    hfst_over_all_strings,
    symbols_to_try,
)


def has_path(rules, network, pairs):
    state = 0
    for pair in pairs:
        label = tuple(0 if side == "0" else rules.numbers(side)[0] for side in pair)
        state = next((arc[2] for arc in network.arcs(state) if arc[:2] == label), None)
        if state is None:
            return False
    return bool(network.final[state])


def test_against_the_definition():
    verdicts = Counter()
    for seed in range(rounds(70)):
        chance = Random(seed)
        text = RandomRules(chance).text()
        if "Diacritics" in text or "<[" in text or (rules := Rules(text)).errors:
            continue
        naive = NaiveRules(text)
        pairs = sorted({*naive.pairs, ("z", "z")})
        network = rules.over_all_strings({lexical for lexical, _ in pairs} - {"0"})
        for _ in range(20):
            string = chance.choices(pairs, k=chance.randrange(5))
            verdict = naive.allows(string)
            assert has_path(rules, network, string) == verdict, f"{string} under\n{text}"
            verdicts[verdict] += 1
    assert min(verdicts[True], verdicts[False]) > 100


@pytest.mark.skipif(not HAS_HFST, reason="hfst-twolc is not installed")
def test_against_hfst(tmp_path):
    compared = 0
    for seed in range(rounds(40)):
        text = RandomRules(Random(seed)).text()
        symbols, rules = symbols_to_try(text), Rules(text)
        theirs = hfst_over_all_strings(text, symbols, tmp_path)
        # Where its first rule forbids every word, HFST forgets that words have edges.
        if theirs is not None and (rules.errors or any(rules.over_all_strings(symbols).final)):
            assert not rules.errors, text
            assert difference(rules.att(symbols), theirs) is None, text
            compared += 1
    assert compared > 25


def test_the_comparison_sees_a_difference():
    one, other = (Rules(f'Alphabet a ; Rules "r" a:b {arrow} c _ ;') for arrow in ("=>", "<=>"))
    assert difference(one.att("ac"), other.att("ac")) == "only morphc has 'c:c a:a'"
