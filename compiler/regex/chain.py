"""Joining a network with a chain of others: in few passes, and knowing which made it grow."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import trim
from morphc.compiler.compilation import Compilation
from morphc.grammar.regex.nodes import Node
from morphc.grammar.source import Span

_GROWTH = 1.25  # minimising costs several compositions, so it waits until there is this much more
# A pass over a large lexicon costs more than composing small rules with each other first.
_ARCS_A_STATE = 200  # of the lexicon, for each state that a run of rules may come to
_LARGEST_RUN = 1000  # states
_LARGEST_ATTEMPT = 20_000  # states, before minimising
_SHOWN_OF_A_RULE = 60

Compose = Callable[[Network, Network], Network]


class ChainProgress:
    """Names each step of a chain while it runs, and blames the right one if the chain blows up.

    That is the rule that multiplied the states most, which is seldom the one at work by then.
    """

    def __init__(self, compilation: Compilation, whole: str) -> None:
        self._compilation = compilation
        self._whole = whole
        self._last: tuple[int, str, Span] | None = None  # with the states before it
        self._worst: tuple[float, str, Span] | None = None  # with its growth

    @contextmanager
    def step(self, so_far: Network, name: str, span: Span) -> Iterator[None]:
        states = so_far.state_count
        if self._last:
            growth = states / self._last[0]
            if not self._worst or growth > self._worst[0]:
                self._worst = growth, self._last[1], self._last[2]
        self._last = states, name, span
        advice = f"simplify {name}"
        if self._worst and self._worst[0] > self._compilation.options.max_states / states:
            growth, worst, span = self._worst
            advice = f"simplify {worst}, which multiplied the states by {growth:,.0f}"
        with self._compilation.building(f"{self._whole} with {name} applied", span, advice):
            yield


def as_written(node: Node) -> str:
    """A name for a part of an expression."""
    text = " ".join(node.span.text.split())
    return text if len(text) <= _SHOWN_OF_A_RULE else text[:_SHOWN_OF_A_RULE] + "…"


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


def join_chain(
    networks: Sequence[Network], nodes: Sequence[Node], join: Compose, compilation: Compilation
) -> Network:
    """Join from the left, minimising after each step. `nodes` are what the networks came from."""
    if len(networks) == 2:  # the definition itself is then the one to look at
        return join(minimize(networks[0]), networks[1])
    made, progress = networks[0], ChainProgress(compilation, compilation.at_work)
    for network, node in zip(networks[1:], nodes[1:], strict=True):
        with progress.step(made, as_written(node), node.span):
            made = minimize(join(minimize(made), network))
    return made


def compose_chain(
    networks: Sequence[Network], nodes: Sequence[Node], compose: Compose, compilation: Compilation
) -> Network:
    """`join_chain` for a `compose` that is associative, so that small rules can meet first."""
    if len(networks) == 2:
        return compose(*networks)
    made, progress = networks[0], ChainProgress(compilation, compilation.at_work)
    tidy_size, end = made.arc_count, 1
    while end < len(networks):
        begin, run, most_states = end, networks[end], largest_run(made)
        end += 1
        while end < len(networks) and (both := if_small(run, networks[end], most_states, compose)):
            run, end = both, end + 1
        name = " to ".join(map(as_written, dict.fromkeys([nodes[begin], nodes[end - 1]])))
        with progress.step(made, name, nodes[begin].span):
            made = compose(made, run)
            if end < len(networks):
                made, tidy_size = tidied(made, max(tidy_size, run.arc_count))
            else:
                made = minimize(made)
    return made
