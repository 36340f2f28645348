"""What a rule file's names mean: its feasible pairs, and each rule with its variables filled in."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice, product

import attrs

from morphc.compiler.rules.twolevel.pairs import ZERO, Pairs, symbol_of
from morphc.compiler.rules.twolevel.terms import EVERY_PAIR, Terms
from morphc.grammar.diagnostics import Report
from morphc.grammar.source import Span
from morphc.grammar.twol.nodes import (
    ANY,
    Context,
    Expression,
    Pair,
    TwoLevelFile,
    TwoLevelRule,
    Variables,
    bottom_up,
)
from morphc.runtime.symbols import parse_flag
from morphc.runtime.text.strings import did_you_mean

MOST_CASES = 10_000  # of one rule

Values = Mapping[str, str]


@attrs.frozen(eq=False)
class Case:
    """A rule with one value for each of its variables."""

    rule: TwoLevelRule
    centre: int  # a term
    pairs: int  # the centre's pairs, each a rule to itself; none for a centre in `<[ ]>`
    context: int  # a term: the strings with a gap that some context matches and no exception
    diacritics: int  # those that it names


class Resolver:
    """A rule file with its names resolved, and its variables multiplied out into cases.

    Reads a file twice: first for its feasible pairs, on which the meaning of `a:` depends.
    """

    def __init__(self, file: TwoLevelFile, report: Report) -> None:
        self.pairs = Pairs()
        self.terms = Terms()
        self.definitions: dict[str, int] = {}  # the term of each
        self._report = report
        self._warnings: dict[str, dict[Span, str]] = defaultdict(dict)
        self._sets: dict[str, list[str]] = {}
        self._diacritics_in: dict[str, int] = {}  # those that each definition names
        self._matches: dict[tuple[str, str], int] = {}  # the pairs that two written sides match
        self._named = 0  # the diacritics named since this was last cleared
        for name, written in file.sets:
            self._sets.setdefault(name, [])
            self._sets[name] = self._spread(written)
        instances = [(rule, values) for rule in file.rules for values in self._instances(rule)]
        self._gather_pairs(file, instances)
        for name, expression in file.definitions:
            self._define(name, expression)
        self.cases = [self._case(rule, values) for rule, values in instances]
        for kind, found in self._warnings.items():
            report.warnings(kind, list(found.items()))

    def _spread(self, written: Iterable[str]) -> list[str]:
        return [member for name in written for member in self._sets.get(name, [name])]

    def _instances(self, rule: TwoLevelRule) -> list[Values]:
        blocks = [list(islice(self._choices(block), MOST_CASES + 1)) for block in rule.where]
        instances: list[Values] = [
            {name: value for values in choice for name, value in values.items()}
            for choice in islice(product(*blocks), MOST_CASES + 1)
        ]
        if len(instances) <= MOST_CASES:
            return instances
        self._report.error(
            rule.span,
            f'the variables of "{rule.name}" make more than {MOST_CASES:,} rules; '
            "is 'matched' missing?",
        )
        return []

    def _choices(self, block: Variables) -> Iterator[Values]:
        names = [name.lexical for name, _ in block.ranges]
        ranges = [self._spread(values) for _, values in block.ranges]
        rows: Iterable[Iterable[str]] = product(*ranges)
        if block.matching == "mixed":
            rows = _mixed(ranges)
        elif block.matching == "matched" and ranges:
            rows = zip(*ranges, strict=False)
            for (name, _), values in zip(block.ranges, ranges, strict=True):
                if len(values) != len(ranges[0]):
                    self._report.error(
                        name.span,
                        f"matched variables need equally many values, but {names[0]} has "
                        f"{len(ranges[0])} and {name.lexical} has {len(values)}",
                    )
        return (dict(zip(map(_variable, names), row, strict=True)) for row in rows)

    def _gather_pairs(
        self, file: TwoLevelFile, instances: list[tuple[TwoLevelRule, Values]]
    ) -> None:
        for symbol in file.diacritics:
            self.pairs.diacritics |= self.pairs.add(symbol_of(symbol.lexical), ZERO, symbol.span)
        for pair in file.alphabet:
            self._add(pair.lexical, pair.surface, pair.span)
        declared = {side for sides in self.pairs.sides for side in sides}
        declared.update(symbol_of(member) for found in self._sets.values() for member in found)
        names = {ANY, *self._sets}

        def gather(expression: Expression, values: Values) -> None:
            for pair in bottom_up(expression):
                if isinstance(pair, Pair) and names.isdisjoint(sides := _sides(pair, values)):
                    self._add(*sides, pair.span)
                    if pair.is_bare and symbol_of(sides[0]) not in declared:
                        self._suspect(sides[0], pair.span, names)

        for name, expression in file.definitions:
            names.add(name)
            gather(expression, {})
        for rule, values in instances:
            centre = rule.centre if isinstance(rule.centre, tuple) else [rule.centre]
            for part in (*centre, *(side for c in rule.contexts + rule.exceptions for side in c)):
                gather(part, values)

    def _add(self, lexical: str, surface: str, span: Span) -> None:
        self.pairs.add(symbol_of(lexical), symbol_of(surface), span)
        if lexical == surface == "0":
            self._warnings["zeros"][span] = (
                "0 alone makes 0:0 a pair, which as in HFST may stand anywhere and so keeps "
                "contexts from matching; write %0 for the digit, or [] for nothing"
            )

    def _suspect(self, written: str, span: Span, names: Iterable[str]) -> None:
        if len(written) > 1 and written[0].isalpha() and written.isalnum():
            self._warnings["undeclared names"][span] = (
                f"'{written}' is no set or earlier definition, nor in the Alphabet, so it is read "
                f"as one new symbol" + did_you_mean(written, names)
            )

    def _define(self, name: str, expression: Expression) -> None:
        self._named = 0
        self.definitions.setdefault(name, self.terms.pairs(0))  # inside itself it matches nothing
        self.definitions[name] = self._term(expression, {})
        self._diacritics_in[name] = self._named

    def _case(self, rule: TwoLevelRule, values: Values) -> Case:
        self._named = pairs = 0
        if isinstance(rule.centre, tuple):
            for pair in rule.centre:
                pairs |= self._centre_pairs(pair, values, pair is rule.centre[0])
            centre = self.terms.pairs(pairs)
        else:
            centre = self._term(rule.centre, values)
        context = self._contexts(rule.contexts, values)
        if rule.exceptions:
            exceptions = self._contexts(rule.exceptions, values)
            context = self.terms.make("difference", context, exceptions)
        return Case(rule, centre, pairs, context, self._named)

    def _centre_pairs(self, pair: Pair, values: Values, is_first: bool) -> int:
        lexical, surface = _sides(pair, values)
        if self._is_definition(lexical) or self._is_definition(surface):
            self._report.error(pair.span, "a definition as a centre needs <[ ]> and a long arrow")
            return 0
        pairs = self._matching(lexical, surface, pair.span) & self.pairs.every
        if lexical == "#":
            reason = "write %# for the symbol"
        elif parse_flag(symbol_of(lexical)) and surface not in (lexical, ANY):
            reason = "a flag is never rewritten"
        elif not pairs:
            reason = "no feasible pair fits it"
        else:
            if pairs.bit_count() > 1 and not is_first:
                self._warnings["sets in centres"][pair.span] = (
                    f"'{pair.span.text}' means all its pairs; after a '|', HFST takes only one"
                )
            return pairs
        self._warnings["idle centres"][pair.span] = (
            f"the centre '{pair.span.text}' has no effect: {reason}"
        )
        return 0

    def _contexts(self, contexts: Iterable[Context], values: Values) -> int:
        sides = [(self._term(left, values), self._term(right, values)) for left, right in contexts]
        return self.terms.make("union", *(self.terms.context(*both) for both in sides))

    def _term(self, expression: Expression, values: Values) -> int:
        done: dict[Expression, int] = {}
        for node in bottom_up(expression):
            if isinstance(node, Pair):
                done[node] = self._leaf(node, values)
            elif node.operator == "power":
                done[node] = self.terms.power(done[node.operands[0]], *node.counts)
            else:
                done[node] = self.terms.make(node.operator, *(done[n] for n in node.operands))
        return done[expression]

    def _leaf(self, pair: Pair, values: Values) -> int:
        lexical, surface = _sides(pair, values)
        if defined := next(filter(self._is_definition, (lexical, surface)), None):
            if lexical != surface:
                self._report.error(
                    pair.span, f"the definition {defined} cannot be one side of a pair"
                )
            self._named |= self._diacritics_in.get(defined, 0)
            return self.definitions[defined]
        if lexical == surface == "0":
            return self.terms.make("sequence")
        pairs = self._matching(lexical, surface, pair.span)
        if lexical == "#":
            pairs |= self.pairs.edge
        if not pairs:
            self._report.error(
                pair.span,
                f"no pair fits '{pair.span.text}'"
                + (f", here {lexical}:{surface}" if (lexical, surface) != _sides(pair, {}) else "")
                + "; a pair must be in the Alphabet, or be written out in a rule",
            )
        return self.terms.pairs(pairs)

    def _is_definition(self, written: str) -> bool:
        return written in self.definitions and written not in self._sets

    def _matching(self, lexical: str, surface: str, span: Span) -> int:
        """The feasible pairs that have these two sides, each a symbol, a set or `?`."""
        if lexical == surface == ANY:
            return EVERY_PAIR
        for side in (lexical, surface):
            if "#" in self._sets.get(side, ()):
                self._warnings["sets with #"][span] = (
                    f"as in HFST, the # in the set {side} matches nothing; "
                    "write %# for the symbol and .#. for the edge"
                )
        if (lexical, surface) not in self._matches:
            self._matches[lexical, surface] = self._match(lexical, surface)
        found = self._matches[lexical, surface]
        self._named |= found & self.pairs.diacritics
        return found

    def _match(self, lexical: str, surface: str) -> int:
        pairs, above, below = self.pairs, self._symbols(lexical), self._symbols(surface)
        found = ~pairs.diacritics
        if lexical != ANY:
            found &= pairs.with_lexical(above)
        if surface != ANY:
            found &= pairs.with_surface(below)
        # A diacritic is matched by its own name, or by a set that has it on both sides.
        named = pairs.diacritics & pairs.with_lexical(
            above & below if lexical in self._sets else above
        )
        named |= pairs.flags & pairs.with_lexical(below if lexical == ANY else set())
        named |= pairs.flags & pairs.with_lexical(above if surface == ANY else set())
        return found | named

    def _symbols(self, written: str) -> set[str]:
        if written not in self._sets:
            return set() if written == ANY else {symbol_of(written)}
        return {symbol_of(member) for member in self._sets[written] if member != "#"}


def _sides(pair: Pair, values: Values) -> tuple[str, str]:
    lexical, surface = (values.get(_variable(side), side) for side in (pair.lexical, pair.surface))
    return lexical, surface


def _variable(written: str) -> str:
    """As in HFST, `%X` and `X` are one variable, though not one set or definition."""
    return written if "%" not in written or written in ("%?", "%#", "%0") else symbol_of(written)


def _mixed(ranges: list[list[str]]) -> Iterator[list[str]]:
    """Every choice in which no two variables take the same place in their lists."""
    order = sorted(range(len(ranges)), key=lambda variable: len(ranges[variable]))
    # With the shortest list first, each variable has a fixed number of places left to it.
    for picks in product(*(range(len(ranges[v]) - taken) for taken, v in enumerate(order))):
        free = list(range(max(map(len, ranges), default=0)))
        places = {variable: free.pop(pick) for variable, pick in zip(order, picks, strict=True)}
        yield [values[places[variable]] for variable, values in enumerate(ranges)]
