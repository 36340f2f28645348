"""Composing a large network with a chain of small ones, in few passes over it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import trim

_GROWTH = 1.25  # minimising costs several compositions, so it waits until there is this much more
# A pass over a large lexicon costs more than composing small rules with each other first.
_ARCS_A_STATE = 200  # of the lexicon, for each state that a run of rules may come to
_LARGEST_RUN = 1000  # states
_LARGEST_ATTEMPT = 20_000  # states, before minimising

Compose = Callable[[Network, Network], Network]


def largest_run(lexicon: Network) -> int:
    """The most states that rules may have together, for it to pay to compose them first."""
    return min(lexicon.arc_count // _ARCS_A_STATE, _LARGEST_RUN)


def if_small(first: Network, second: Network, most_states: int, compose: Compose) -> Network | None:
    if max(first.state_count, second.state_count) > most_states:
        return None
    try:
        with state_limit(_LARGEST_ATTEMPT):
            both = minimize(compose(first, second))
    except TooManyStatesError:
        return None
    return both if both.state_count <= most_states else None


def tidied(lexicon: Network, tidy_size: int) -> tuple[Network, int]:
    """Shrink a network that has grown since it had so many arcs. Also gives the new measure."""
    if lexicon.arc_count > _GROWTH * tidy_size:  # often a right context's wrong guesses
        lexicon = trim(lexicon)
    if lexicon.arc_count > _GROWTH * tidy_size:
        lexicon = minimize(lexicon)
        return lexicon, lexicon.arc_count
    return lexicon, min(tidy_size, lexicon.arc_count)


def compose_chain(networks: Sequence[Network], compose: Compose) -> Network:
    """`compose` must be associative."""
    made, *waiting = networks
    tidy_size = made.arc_count
    waiting.reverse()
    while waiting:
        run, most_states = waiting.pop(), largest_run(made)
        while waiting and (longer := if_small(run, waiting[-1], most_states, compose)):
            run = longer
            waiting.pop()
        made = compose(made, run)
        if waiting:
            made, tidy_size = tidied(made, max(tidy_size, run.arc_count))
    return made
