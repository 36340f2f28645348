"""Building the network of a paradigm, a section or a whole dictionary."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.lexicons.directions import Pairs
from morphc.compiler.lexicons.dix.classes import DixClass, EntryStretch
from morphc.compiler.lexicons.lexicon import Definitions

Equivalents = Mapping[int, Sequence[int]]  # the letters that are read as each letter, by .acx


class DictionaryBuilder:
    """A paradigm is laid down once for each state that it leads to, and all its users share that.

    One that begins an entry, as a paradigm of prefixes does, is laid once for the state before it.
    """

    def __init__(
        self,
        classes: Mapping[str, DixClass],
        definitions: Definitions,
        equivalents: Equivalents,
        analysis_only: Pairs,
    ) -> None:
        self._classes = classes
        self._definitions = definitions
        self._equivalents = equivalents
        self._analysis_only = analysis_only
        self._builder = NetworkBuilder()
        self._before: dict[tuple[str | Network | Pairs, int], int] = {}
        self._after: dict[tuple[int, str], int] = {}
        self._todo: list[tuple[int, str, int]] = []

    def network(self, name: str) -> Network:
        self._todo.append((0, name, self._builder.add_final()))
        while self._todo:
            source, name, target = self._todo.pop()
            if name not in self._classes:
                self._builder.splice(source, self._definitions[name](), target)
                continue
            for path in self._classes[name].paths:
                self._lay_entry(source, path.stretches, target)
        return self._builder.finish()

    def _lay_entry(self, source: int, stretches: Sequence[EntryStretch], target: int) -> None:
        first = 0
        while first + 1 < len(stretches) and stretches[first][:2] == ((), None):
            source = self._state_after(source, stretches[first].paradigm)
            first += 1
        for place in range(len(stretches) - 1, first - 1, -1):
            pairs, regex, paradigm = stretches[place]
            if paradigm or regex:
                target = self._state_before(paradigm or regex or (), target)
            if place == first:
                self._lay_pairs(source, pairs, target)
            elif pairs:
                target = self._state_before(pairs, target)

    def _state_after(self, source: int, paradigm: str) -> int:
        if (source, paradigm) not in self._after:
            target = self._after[source, paradigm] = self._builder.add_state()
            self._todo.append((source, paradigm, target))
        return self._after[source, paradigm]

    def _state_before(self, part: str | Network | Pairs, target: int) -> int:
        source = self._before.get((part, target))
        if source is None:
            source = self._before[part, target] = self._builder.add_state()
            if isinstance(part, str):
                self._todo.append((source, part, target))
            elif isinstance(part, Network):
                self._builder.splice(source, part, target)
            else:
                self._lay_pairs(source, part, target)
        return source

    def _lay_pairs(self, source: int, pairs: Pairs, target: int) -> None:
        builder, done = self._builder, 0
        for place, (upper, lower) in enumerate(pairs if self._equivalents else ()):
            if lower in self._equivalents:
                before, after = builder.add_state(), builder.add_state()
                builder.add_path(source, pairs[done:place], before)
                builder.add_arc(before, upper, lower, after)
                for other in self._equivalents[lower]:
                    builder.add_path(before, [(upper, other), *self._analysis_only], after)
                source, done = after, place + 1
        builder.add_path(source, pairs[done:], target)
