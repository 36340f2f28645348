"""Expressions with their names resolved, and their networks over classes of pairs.

A few rules can tell few of the file's pairs apart. So their networks have one label for each class
of pairs that they treat alike, which makes every operation on them several times cheaper.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from operator import or_

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.boolean import intersect, subtract
from morphc.compiler.automata.operations.interleave import ignore
from morphc.compiler.automata.operations.rational import concatenate, optional, plus, star, union
from morphc.compiler.automata.operations.substitute import substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.rules.twolevel.avoid import ComplementBuilder
from morphc.compiler.rules.twolevel.pairs import members
from morphc.runtime.search.traversal import reachable
from morphc.runtime.symbols import RESERVED

EVERY_PAIR = -1
GAP = RESERVED  # the label for the `_` of a context; it sorts before those of the classes
MARK = GAP + 1  # stands before a middle that has been put into a gap
FIRST_CLASS = MARK + 1
_UNITED_AT_ONCE = 4


class Terms:
    """A table of the regular expressions over pairs that a rule file uses.

    Numbers expressions, equal ones alike, and each after its operands.
    """

    def __init__(self) -> None:
        # An operator with the numbers of its operands, or ("pairs", (a set of pairs,)).
        self.parts: list[tuple[str, tuple[int, ...]]] = []
        self._numbers: dict[tuple[str, tuple[int, ...]], int] = {}
        self.any_pair = self.pairs(EVERY_PAIR)
        self.anything = self.make("star", self.any_pair)
        self.gap = self._number("gap", ())

    def pairs(self, pairs: int) -> int:
        return self._number("pairs", (pairs,))

    def pairs_of(self, term: int) -> int | None:
        """The set of pairs that a term is, if it is one."""
        operator, operands = self.parts[term]
        return operands[0] if operator == "pairs" else None

    def make(self, operator: str, *operands: int) -> int:
        """Apply an operator of twol.lark. What only picks pairs is worked out at once."""
        first = operands[0] if operands else -1
        if operator == "complement":
            return self.make("difference", self.anything, first)
        if operator == "other_pair":
            return self.make("difference", self.any_pair, first)
        if operator == "containing":
            return self.make("sequence", self.anything, first, self.anything)
        if operator == "containing_once":
            once = self.make("containing", first)
            return self.make("difference", once, self.make("sequence", once, once))
        sets = [pairs for pairs in map(self.pairs_of, operands) if pairs is not None]
        if operator == "union":
            longer = {term for term in operands if self.pairs_of(term) is None}
            single = [self.pairs(reduce(or_, sets, 0))] if sets or not longer else []
            operands = (*single, *sorted(longer))
        if operator in ("union", "sequence") and len(operands) == 1:
            return operands[0]
        if operator in ("intersection", "difference") and len(sets) == 2:
            return self.pairs(sets[0] & (sets[1] if operator == "intersection" else ~sets[1]))
        return self._number(operator, operands)

    def power(self, term: int, least: int, most: int) -> int:
        repeats = [term] * least
        if most > least:
            repeats += [self.make("optional", term)] * (most - least)
        return self.make("sequence", *repeats)

    def context(self, left: int, right: int) -> int:
        """The strings of pairs that have a gap between these two."""
        before = self.make("sequence", self.anything, left)
        return self.make("sequence", before, self.gap, self.make("sequence", right, self.anything))

    def below(self, roots: Iterable[int]) -> list[int]:
        """These terms and all their parts, each after its operands."""
        return sorted(
            reachable(roots, lambda t: self.parts[t][1] if self.pairs_of(t) is None else ())
        )

    def _number(self, operator: str, operands: tuple[int, ...]) -> int:
        number = self._numbers.setdefault((operator, operands), len(self.parts))
        if number == len(self.parts):
            self.parts.append((operator, operands))
        return number


class Classes:
    """A partition of the feasible pairs into the classes that some terms cannot tell apart.

    Makes networks of some terms, over the coarsest classes of pairs that will do for them.
    """

    def __init__(self, terms: Terms, roots: Iterable[int], pair_count: int) -> None:
        self._terms = terms
        self._networks: dict[int, Network] = {}
        self.sets = [(1 << pair_count) - 1]  # the pairs of each class
        for pairs in filter(None, map(terms.pairs_of, terms.below(roots))):
            self.sets = [part for old in self.sets for part in (old & pairs, old & ~pairs) if part]
        self.labels = [0] * pair_count  # the label of each pair's class
        for label, pairs in enumerate(self.sets, FIRST_CLASS):
            for pair in members(pairs):
                self.labels[pair] = label

    def network(self, root: int) -> Network:
        """The minimal network of a term. Its labels are upper symbols, above epsilons."""
        if root not in self._networks:
            for term in self._terms.below([root]):
                if term not in self._networks:
                    self._networks[term] = minimize(self._build(*self._terms.parts[term]))
        return self._networks[root]

    def without(self, middle: int, context: int) -> Network:
        """The minimal network of the strings that nowhere have this middle in this context."""
        marked = minimize(_fill_gap(self.network(context), self.network(middle)))
        return minimize(ComplementBuilder(marked, MARK, FIRST_CLASS + len(self.sets)).run())

    def _build(self, operator: str, operands: tuple[int, ...]) -> Network:
        if operator == "gap":
            return _one_of([GAP])
        if operator == "pairs":
            classes = enumerate(self.sets, FIRST_CLASS)
            return _one_of([label for label, pairs in classes if pairs & operands[0]])
        return _OPERATIONS[operator]([self._networks[term] for term in operands])


def _one_of(labels: Sequence[int]) -> Network:
    made = Network()
    for label in labels:
        made.push_arc(label, 0, 1)
    made.close_state(0)
    made.close_state(1)
    made.deterministic = True
    made.minimal = bool(labels)
    return made


def _unite(parts: list[Network]) -> Network:
    """A few at a time: all at once, contexts like `a ?* _` would each remember having matched."""
    while len(parts) > _UNITED_AT_ONCE:
        starts = range(0, len(parts), _UNITED_AT_ONCE)
        parts = [minimize(union(parts[start : start + _UNITED_AT_ONCE])) for start in starts]
    return union(parts)


def _loosen(network: Network, insertions: Network, *groups: Network) -> Network:
    """Let each label stand for all those of its group, and an insertion also for nothing."""
    alike = {label: sorted(group.symbols() - {0}) for group in groups for label in group.upper}
    alike.update({label: sorted(insertions.symbols()) for label in insertions.upper})
    return substitute(network, lambda label, _: [(other, 0) for other in alike[label]])


def _fill_gap(context: Network, middle: Network) -> Network:
    """Let a mark and `middle` stand wherever the gap does in a deterministic network."""
    middle = concatenate([_one_of([MARK]), middle])
    builder = NetworkBuilder()
    end = builder.add_final()
    base = builder.splice(0, context, end)
    first, labels = context.first.tolist(), context.upper.tolist()
    for state in range(context.state_count):
        arc = first[state]
        if arc < first[state + 1] and labels[arc] == GAP:
            builder.splice(base + state, middle, base + context.target[arc])
    return builder.finish()


_OPERATIONS: dict[str, Callable[[list[Network]], Network]] = {
    "sequence": concatenate,
    "union": _unite,
    "intersection": lambda parts: intersect(*parts),
    "difference": lambda parts: subtract(*parts),
    "ignore": lambda parts: ignore(*parts),
    "loosened": lambda parts: _loosen(*parts),
    "star": lambda parts: star(*parts),
    "plus": lambda parts: plus(*parts),
    "optional": lambda parts: optional(*parts),
}
