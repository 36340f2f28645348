"""Hopeless constructions are refused early, and those that fit the limit never are."""

import traceback

import pytest

from morphc.compiler import CompileError
from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.optimize import size_estimate
from morphc.compiler.automata.optimize.determinize import Determinizer, determinize
from support.networks import build
from support.scripts import compiled, words

A, B = 5, 6
TWOL = 'Alphabet a b c a:b ; Rules "r" a:b '


@pytest.fixture(autouse=True)
def look_soon(monkeypatch):
    monkeypatch.setattr(size_estimate, "FIRST_LOOK", 600)


def remembering(letters):
    """[a|b]* a [a|b]^(letters - 1), which has 2 ** letters subsets."""
    later = [(n, s, s, n + 1) for n in range(1, letters) for s in (A, B)]
    return build([(0, A, A, 0), (0, B, B, 0), (0, A, A, 1), *later], [letters])


def by_estimate(error):
    return any(
        at.filename.endswith("/size_estimate.py")
        for at in traceback.extract_tb(error.__traceback__)
    )


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("r.xfst", "regex ?* a ?^30 ;"),
        ("r.xfst", "regex a -> b || c ?^30 _ ;"),
        ("r.xfst", "regex a -> b || _ ?^30 c ;"),
        ("r.twol", f"{TWOL} => _ ?^30 c ;"),
        ("r.twol", f"{TWOL} => c ?^30 _ ;"),
    ],
)
def test_a_hopeless_rule_is_refused_before_the_limit(name, text, tmp_path):
    with pytest.raises(CompileError, match="needs more than 4,000 states") as raised:
        compiled(tmp_path, {name: text}, max_states=4000)
    assert by_estimate(raised.value.__context__)


def test_what_just_fits_is_built_as_if_nobody_had_looked():
    network = remembering(11)
    with state_limit(2**11):
        looked_at, plain = determinize(network), Determinizer(network).run()
    assert looked_at.state_count == 2**11
    for column in ("first", "final", "upper", "lower", "target"):
        assert getattr(looked_at, column).tolist() == getattr(plain, column).tolist()


def test_a_two_level_rule_that_fits_is_built(tmp_path):
    morphology, _ = compiled(tmp_path, {"r.twol": f"{TWOL} => _ ?^9 c ;"}, max_states=8000)
    assert words(morphology, f"a{'b' * 9}c") == {f"a{'b' * 9}c", f"{'b' * 10}c"}


def rule_set(distance):
    """Each rule is small, but together they remember every letter for that distance."""
    rules = " ".join(f'"{a}" {a}:0 <=> {a} ?^{distance} _ ;' for a in "abcdef")
    return f"Alphabet a b c d e f a:0 b:0 c:0 d:0 e:0 f:0 ; Rules {rules}"


def test_rules_that_are_hopeless_only_together_are_refused_before_the_limit(tmp_path):
    with pytest.raises(CompileError, match=r"largest rule.* more than 30,000 states") as raised:
        compiled(tmp_path, {"r.twol": rule_set(9)}, max_states=30_000)
    assert by_estimate(raised.value.__context__)


def test_rules_that_fit_together_are_built_as_if_nobody_had_looked(tmp_path, monkeypatch):
    looked_at, _ = compiled(tmp_path, {"r.twol": rule_set(3)}, max_states=30_000)
    monkeypatch.setattr(size_estimate, "FIRST_LOOK", 10**9)
    assert bytes(looked_at) == bytes(compiled(tmp_path, {"r.twol": rule_set(3)})[0])
    assert words(looked_at, "abcdae") == {"abcde"}


def test_a_run_whose_copies_are_wanted_goes_on_to_the_limit():
    with state_limit(3000), pytest.raises(TooManyStatesError) as raised:
        Determinizer(remembering(30)).run()
    assert not by_estimate(raised.value)
