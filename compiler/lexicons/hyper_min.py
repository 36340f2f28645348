"""Hyper-minimisation: keeping the joiners between lexicons where they save space.

A joiner is `@P.LEXNAME.x@@R.LEXNAME.x@` on the way into the lexicon x. It always succeeds; its use
is that determinising cannot merge what follows it with what runs beside it. Such merging copies
states, so the lexicons that are copied most are tried first.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence

import attrs

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.compact import compact
from morphc.compiler.automata.optimize.determinize import Determinizer
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import relabel
from morphc.compiler.compilation import Compilation
from morphc.compiler.errors import CompileError
from morphc.compiler.formats.fst import pack
from morphc.compiler.lexicons.lexicon import Joiner
from morphc.compiler.lexicons.lookup_effort import StepCounter
from morphc.compiler.symbols.normal_form import normalize
from morphc.grammar.diagnostics import Report
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import EPSILON

# Without joiners, a network past both of these counts as too large to build.
LEAST_TOO_LARGE = 500_000  # states
TOO_LARGE_A_GROWTH = 20  # times the states that it has with every joiner
LEAST_SAVING = 0.02  # of the size, for one more joiner
# Lookup may slow down only for a network of at most half the size, and a joiner that saves much.
GREAT_SAVING = 0.5
GREAT_STEP = 0.25
MOST_FAILURES = 6  # joiners in a row that are tried in vain
MOST_SLOWDOWN = 1.2  # as estimated, which leaves a margin below the 1.25 that is promised
EFFORT_A_WORD = 5  # reading a word and writing its answer, in states entered
SAMPLE_WORDS = 300
LONGEST_WALK = 60  # arcs


def hyper_minimize(
    words: Network,
    joiners: Sequence[Joiner],
    complete: Callable[[Network], Network],
    compilation: Compilation,
) -> Network:
    """The completed network with some of the joiners of `words`, or with none if that is best.

    `complete` adds the other sources and applies the rules, which may undo a saving.
    """
    with compilation.building("the hyper-minimal network"):
        search = _Search(minimize(words), joiners, compilation)
        plain = search.attempt(frozenset())
        best = search.run(plain)

    def finish(network: Network) -> Network:
        made = complete(network)
        # The file would list even the joiners that it does not use.
        made.known = made.known.difference(*joiners)
        return made

    joined = finish(best)
    if plain.network is None or plain.network is best:
        return joined
    report, compilation.report = compilation.report, Report()
    try:
        unjoined = finish(plain.network)
    except CompileError:  # too many states, as all else has just passed
        return joined
    finally:
        compilation.report = report
    if _file_size(joined, compilation) >= _file_size(unjoined, compilation):
        return unjoined
    return joined if _LookupCost(unjoined, joined, compilation).allows(joined) else unjoined


def _file_size(network: Network, compilation: Compilation) -> int:
    with compilation.building("the finished network"):
        network = normalize(network, compilation.symbols)
        stored = compact(network) if compilation.options.compact else network
    return len(bytes(pack(stored, compilation.symbols)))


@attrs.frozen
class _Attempt:
    """The network that one choice of joiners gives."""

    kept: frozenset[Joiner]
    network: Network | None  # minimal; None if it was too large to build
    promising: list[Joiner]  # the other joiners whose lexicons were copied, most copied first


class _Search:
    """A greedy search for the joiners to keep."""

    def __init__(self, words: Network, joiners: Sequence[Joiner], compilation: Compilation) -> None:
        self._words = words
        self._joiners = joiners
        self._compilation = compilation
        self._regions = _regions(words, joiners)
        too_large = max(LEAST_TOO_LARGE, TOO_LARGE_A_GROWTH * words.state_count)
        self._most_states = min(compilation.options.max_states, too_large)

    def run(self, plain: _Attempt) -> Network:
        """Add joiners one by one, for as long as they pay."""
        best, batch = plain, 1
        while best.network is None:
            if not best.promising:
                return self._words
            best = self.attempt(best.kept.union(best.promising[:batch]))
            batch *= 2
        network = best.network
        cost = _LookupCost(plain.network, self._words, self._compilation) if plain.network else None
        tried: set[Joiner] = set()
        failures = 0
        while failures < MOST_FAILURES and (left := [j for j in best.promising if j not in tried]):
            tried.add(left[0])
            attempt = self.attempt(best.kept | {left[0]})
            made = attempt.network
            failures += 1
            saving = 1 - _size(made) / _size(network) if made else 0
            if made and saving >= LEAST_SAVING and (cost is None or cost.allows(made, saving)):
                best, network, failures = attempt, made, 0
        return network

    def attempt(self, kept: frozenset[Joiner]) -> _Attempt:
        numbers = Ints(range(len(self._compilation.symbols)))
        others = [joiner for joiner in self._joiners if joiner not in kept]
        for setter, tester in others:
            numbers[setter] = numbers[tester] = EPSILON
        determinizer = Determinizer(relabel(self._words, numbers, numbers))
        try:
            with state_limit(self._most_states):
                network = minimize(determinizer.run())
        except TooManyStatesError:
            network = None
        copies = determinizer.copies().tolist()
        waste = {
            joiner: sum([(copies[s] - 1) * size for s, size in self._regions[joiner] if copies[s]])
            for joiner in others
        }
        promising = sorted(filter(waste.get, others), key=waste.__getitem__, reverse=True)
        return _Attempt(kept, network, promising)


def _size(network: Network) -> int:
    return network.state_count + network.arc_count


def _regions(words: Network, joiners: Sequence[Joiner]) -> dict[Joiner, list[tuple[int, int]]]:
    """The states between each joiner and the next, with their sizes. A shared one counts once."""
    setters = {setter for setter, _ in joiners}
    starts: dict[int, list[int]] = {tester: [] for _, tester in joiners}
    for symbol, target in zip(words.upper, words.target, strict=True):
        if symbol in starts:
            starts[symbol].append(target)
    seen = {state for states in starts.values() for state in states}
    regions: dict[Joiner, list[tuple[int, int]]] = {}
    for joiner in joiners:
        region = regions[joiner] = []
        states = starts[joiner[1]]
        for state in states:
            arcs = words.arcs(state)
            region.append((state, 1 + len(arcs)))
            for upper, _, target in arcs:
                if upper not in setters and target not in seen:
                    seen.add(target)
                    states.append(target)
    return regions


class _LookupCost:
    """Compares the effort of analysing some words with that in the plain network.

    The words come from a network with joiners, in which a guesser does not crowd out the rest.
    """

    def __init__(self, plain: Network, sampled: Network, compilation: Compilation) -> None:
        symbols = compilation.symbols
        self._silent = Ints(map(symbols.is_silent, range(len(symbols))))
        chance = random.Random(0)
        self._sample = [self._random_word(sampled, chance) for _ in range(SAMPLE_WORDS)]
        self._plain_size = _size(plain)
        self._plain_efforts = self._efforts(plain)

    def allows(self, network: Network, step: float = 1) -> bool:
        """`step` is the share of the size that the network's last joiner saved."""
        is_great = step >= GREAT_STEP and 1 - _size(network) / self._plain_size >= GREAT_SAVING
        return is_great or self._slowdown(network) <= MOST_SLOWDOWN

    def _slowdown(self, network: Network) -> float:
        efforts = zip(self._efforts(network), self._plain_efforts, strict=True)
        return sum(effort / plain for effort, plain in efforts) / SAMPLE_WORDS

    def _efforts(self, network: Network) -> list[int]:
        effort = StepCounter(network, self._silent)
        return [EFFORT_A_WORD + effort.of_word(word) for word in self._sample]

    def _random_word(self, network: Network, chance: random.Random) -> Ints:
        word, state = Ints(), 0
        for _ in range(LONGEST_WALK):
            first, end = network.first[state], network.first[state + 1]
            arc = first + int(chance.random() * (end - first + network.final[state]))
            if arc == end:
                break
            if not self._silent[network.lower[arc]]:
                word.push(network.lower[arc])
            state = network.target[arc]
        return word
