"""Constructions that run away are stopped by the limit on states, and by Ctrl-C."""

import signal
from functools import partial

import pytest

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.operations.boolean import subtract
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.cross import cross
from morphc.compiler.automata.operations.interleave import ignore, shuffle
from morphc.compiler.automata.operations.rational import path
from morphc.compiler.automata.optimize.determinize import determinize
from morphc.compiler.automata.relabel import widen
from morphc.runtime.symbols import UNKNOWN
from support.networks import build

A = 5


def ring(length):
    """Two of these, of lengths with no common factor, meet in every pair of their states."""
    return build([(state, A, A, (state + 1) % length) for state in range(length)], [0])


def optional_letters(count):
    """Its subsets are as many as the letters, and on average half as large."""
    return build([(n, s, s, n + 1) for n in range(count) for s in (0, A)], [count])


# Each makes millions of states, arcs or members of subsets.
RUNAWAYS = {
    **{
        operation.__name__: partial(operation, ring(3000), ring(3001))
        for operation in (compose, subtract, cross, shuffle, ignore)
    },
    "many arcs": partial(widen, path([(UNKNOWN, UNKNOWN)]), range(A, 5000)),
    "large subsets": partial(determinize, optional_letters(9000)),
}


@pytest.mark.parametrize("name", RUNAWAYS)
def test_the_limit_stops_it(name):
    with state_limit(20_000), pytest.raises(TooManyStatesError):
        RUNAWAYS[name]()


@pytest.mark.parametrize("name", RUNAWAYS)
def test_signals_are_handled_all_along(name):
    """A kernel that was deaf to them would hear of all its signals as one, at its end."""
    heard = []

    def interrupt_in_the_end(*_):
        heard.append(1)
        if len(heard) == 8:
            raise InterruptedError

    before = signal.signal(signal.SIGPROF, interrupt_in_the_end)
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    try:
        with pytest.raises(InterruptedError):
            RUNAWAYS[name]()
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)
