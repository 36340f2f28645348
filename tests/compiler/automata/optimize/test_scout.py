"""Hopeless subset constructions are refused early, and those that fit the limit never are."""

import traceback

import pytest

from morphc.compiler import CompileError
from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.optimize import scout
from morphc.compiler.automata.optimize.determinize import Determinizer, determinize
from support.networks import build
from support.scripts import compiled, words

A, B = 5, 6
TWOL = 'Alphabet a b c a:b ; Rules "r" a:b '


@pytest.fixture(autouse=True)
def look_soon(monkeypatch):
    monkeypatch.setattr(scout, "FIRST_LOOK", 600)


def remembering(letters):
    """[a|b]* a [a|b]^(letters - 1), which has 2 ** letters subsets."""
    later = [(n, s, s, n + 1) for n in range(1, letters) for s in (A, B)]
    return build([(0, A, A, 0), (0, B, B, 0), (0, A, A, 1), *later], [letters])


def by_scout(error):
    return any(
        at.filename.endswith("/scout.py") for at in traceback.extract_tb(error.__traceback__)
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
    assert by_scout(raised.value.__context__)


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


def test_a_run_whose_copies_are_wanted_goes_on_to_the_limit():
    with state_limit(3000), pytest.raises(TooManyStatesError) as raised:
        Determinizer(remembering(30)).run()
    assert not by_scout(raised.value)
