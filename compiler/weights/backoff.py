"""A copy of a network in which every path weighs what a model gives its lemmas and tags."""

from __future__ import annotations

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.weights.analysis_model import EDGE, AnalysisModel
from morphc.runtime.symbols import RESERVED, parse_tag

_DECIMALS = 1  # each weight is a symbol, and equal weights let states merge
_STRANGE = "\0"  # in the place of a lemma that begins as none that was seen


class BackoffCopier:
    """The product of a network and a model, whose state is the lemma so far, or the last tag."""

    def __init__(
        self, model: AnalysisModel, symbols: SymbolDirectory, builder: NetworkBuilder
    ) -> None:
        self.model = model
        self.symbols = symbols
        self.builder = builder
        self.beginnings = {lemma[:end] for lemma in model.lemmas for end in range(len(lemma) + 1)}
        self.contexts = [("", EDGE)]
        self.number_of_context = {("", EDGE): 0}
        self.steps: dict[int, tuple[int, int]] = {}  # context and symbol -> context, and weight
        self.states: dict[int, int] = {}  # context and old state -> new state
        self.weighed: dict[int, int] = {}  # weight and new state -> a state with only that arc
        self.todo: list[tuple[int, int, int]] = []

    def copy(self, network: Network) -> int:
        """Add the copy to the builder, and give its start."""
        builder = self.builder
        start, end = self._state(0, 0), builder.add_final()
        while self.todo:
            old, context, new = self.todo.pop()
            if network.final.data[old]:
                weight = self._weight(context, EDGE)
                builder.add_arc(new, weight, weight, end)
            for arc in range(network.first.data[old], network.first.data[old + 1]):
                upper = network.upper.data[arc]
                after, weight = self.steps.get(context << 31 | upper) or self._step(context, upper)
                target = self._state(network.target.data[arc], after)
                if weight:
                    target = self._through(weight, target)
                builder.add_arc(new, upper, network.lower.data[arc], target)
        return start

    def _state(self, old: int, context: int) -> int:
        new = self.states.get(context << 31 | old)
        if new is None:
            new = self.states[context << 31 | old] = self.builder.add_state()
            self.todo.append((old, context, new))
        return new

    def _through(self, weight: int, target: int) -> int:
        state = self.weighed.get(weight << 31 | target)
        if state is None:
            state = self.weighed[weight << 31 | target] = self.builder.add_state()
            self.builder.add_arc(state, weight, weight, target)
        return state

    def _step(self, context: int, symbol: int) -> tuple[int, int]:
        lemma, tag = after = self.contexts[context]
        name, weight = self.symbols.names[symbol], 0
        if not self.symbols.is_silent(symbol):
            if symbol >= RESERVED and parse_tag(name) is not None:
                after, weight = ("", name), self._weight(context, name)
            else:
                after = (lemma + name if lemma + name in self.beginnings else _STRANGE), EDGE
                weight = self._weight(context, EDGE) if tag else 0
        number = self.number_of_context.setdefault(after, len(self.contexts))
        if number == len(self.contexts):
            self.contexts.append(after)
        step = self.steps[context << 31 | symbol] = number, weight
        return step

    def _weight(self, context: int, tag: str) -> int:
        """The symbol for the weight of a tag, or of the end of the tags; 0 for none."""
        lemma, before = self.contexts[context]
        weight = self.model.of_lemma(lemma, tag) if lemma else self.model.of_tag(before, tag)
        weight = round(weight, _DECIMALS)
        return self.symbols.weight(weight) if weight else 0
