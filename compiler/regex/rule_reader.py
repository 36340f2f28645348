"""What replace rules and restrictions mean in each dialect."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.boolean import subtract
from morphc.compiler.automata.operations.rational import concatenate, union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import alphabet_of, is_language, is_open
from morphc.compiler.regex.algebra import Algebra, differ, string, substitute_symbol
from morphc.compiler.regex.replace import Arrow, Replacement, replace
from morphc.compiler.regex.scope import Dialect, RefusalError, as_language
from morphc.compiler.regex.tape import LOWER, UPPER, restrict
from morphc.grammar.diagnostics import Report
from morphc.grammar.regex import nodes
from morphc.grammar.regex.nodes import Node, Replace, ReplaceRule

_CONTEXT_SIDES = {
    "||": (UPPER, UPPER),
    "//": (LOWER, UPPER),
    "\\\\": (UPPER, LOWER),
    "\\/": (LOWER, LOWER),
}
_EDGE_DOUBT = "whether '?' matches the edge of the word here"
_Networks = Mapping[Node, Network]


class RuleReader:
    """Builds the rules of one script, and warns where the other dialect would build others."""

    def __init__(self, algebra: Algebra, dialect: Dialect, report: Report) -> None:
        self._algebra = algebra
        self._dialect = dialect
        self._report = report
        self._contests = count(1)

    def transducer(self, node: Replace, networks: _Networks) -> Network:
        """`networks` holds the network of each of the node's operands."""
        dialect = self._dialect
        rules = [each for rule in node.rules for each in self._replacements(rule, networks)]
        if dialect is Dialect.HFST:
            rules = [_with_contexts_as_in_hfst(each) for each in rules]
        made = minimize(replace(self._algebra, rules))
        for faulty, fault in _faults_of_foma(node, rules) if dialect.as_foma else ():
            meant, made = made, minimize(replace(self._algebra, faulty))
            if not dialect.is_guessed and differ(meant, made):
                message = f"as in foma, {fault}; for the usual meaning, give --dialect hfst"
                self._report.warning(node.span, message)
        if dialect.is_guessed and (doubt := self._doubt(node, networks)):
            self._compare(node, doubt, made, lambda other: other.transducer(node, networks))
        return made

    def restriction(self, node: Node, operands: Sequence[Network]) -> Network:
        """The centre, then each context's two sides."""
        algebra = self._algebra
        # Here `?` matches the edge: always for HFST, and for foma if the rule mentions the edge.
        open_edge = self._dialect is Dialect.HFST or any(
            algebra.open_edge in alphabet_of(part) for part in operands
        )
        contexts = list(zip(operands[1::2], operands[2::2], strict=True))
        made = restrict(algebra, operands[0], contexts, open_edge)
        if self._dialect.is_guessed and not open_edge and any(map(is_open, operands)):
            self._compare(node, _EDGE_DOUBT, made, lambda other: other.restriction(node, operands))
        return made

    def _doubt(self, node: Replace, networks: _Networks) -> str:
        """What foma and HFST might disagree on here. Only then is the rule built both ways."""
        arrows = [Arrow.parse(mapping.arrow) for rule in node.rules for mapping in rule.mappings]
        if any(arrow.backwards for arrow in arrows):
            return "the end from which this rule takes its matches"
        if sum(arrow.directed for arrow in arrows) > 1:
            return "which of this rule's matches is the longest"
        for rule in node.rules:
            for mapping in rule.mappings:
                reads, parts = Arrow.parse(mapping.arrow).reads, mapping.parts
                if rule.contexts and UPPER not in reads:
                    return "the side on which this rule's contexts are sought"
                if not all(any(networks[part].final) for part in parts):
                    return "what a replacement by the empty language does"
                matches = [networks[parts[min(side, len(parts) - 1)]] for side in reads]
                may_be_empty = len(parts) == 1 or any(match.final[0] for match in matches)
                if may_be_empty and (len(arrows) > 1 or not mapping.dotted):
                    return "where and how often this rule inserts"
            for side in (networks[side] for context in rule.contexts for side in context):
                if is_open(side) and self._algebra.open_edge in side.symbols():
                    return _EDGE_DOUBT
        return ""

    def _compare(
        self, node: Node, doubt: str, made: Network, build: Callable[[RuleReader], Network]
    ) -> None:
        for other in (Dialect.HFST,) if self._dialect.as_foma else (Dialect.HFST, Dialect.FOMA):
            try:
                theirs = build(RuleReader(self._algebra, other, Report()))
            except RefusalError:  # so the script was not written for that one
                return
            if differ(made, theirs):
                followed = "foma" if other is Dialect.HFST else "HFST"
                message = f"foma and HFST differ on {doubt}, and {followed} is followed"
                self._report.warning(node.span, message + self._dialect.advice)
                return

    def _replacements(self, rule: ReplaceRule, networks: _Networks) -> Iterator[Replacement]:
        contexts = [
            (self._context(left, networks[left]), self._context(right, networks[right]))
            for left, right in rule.contexts
        ]
        groups: dict[tuple[Arrow, int, bool], list[Network]] = {}
        unreplaceable: dict[tuple[Arrow, int, bool], list[tuple[int, Network]]] = {}
        as_foma, sides = self._dialect.as_foma, _CONTEXT_SIDES[rule.sides]
        for mapping in rule.mappings:
            arrow = Arrow.parse(mapping.arrow)
            # foma takes the longest match of each mapping, not the longest of them all.
            contest = next(self._contests) if as_foma and arrow.directed else 0
            key = arrow, contest, mapping.dotted or not as_foma
            parts = [networks[part] for part in mapping.parts]
            groups.setdefault(key, []).append(self._mapping(mapping, parts))
            unreplaceable.setdefault(key, []).extend(self._unreplaceable(arrow, parts))
        for key, group in groups.items():
            arrow, contest, inserts_once = key
            yield Replacement(
                arrow, union(group), contexts, sides, contest, inserts_once, unreplaceable[key]
            )

    def _unreplaceable(
        self, arrow: Arrow, parts: Sequence[Network]
    ) -> Iterator[tuple[int, Network]]:
        """The matches of a mapping to the empty language, each with its side."""
        if len(parts) == 1 or all(any(part.final) for part in parts):
            return
        as_foma = self._dialect.as_foma
        if as_foma or (len(parts) == 2 and not arrow.directed):
            for side in arrow.reads:
                match = parts[side if len(parts) == 2 else 0]
                yield side, match if as_foma else minimize(subtract(match, string([])))

    def _context(self, node: Node, network: Network) -> Network:
        network = self._language(node, network, "a context holds")
        algebra = self._algebra
        # For HFST, `?` matches the edge in a context that names the edge.
        if self._dialect is Dialect.HFST and algebra.open_edge in network.symbols():
            return minimize(substitute_symbol(network, algebra.open_edge, [algebra.edge]))
        return network

    def _language(self, node: Node, network: Network, subject: str) -> Network:
        return as_language(node, network, subject, "lower", self._dialect, self._report)

    def _mapping(self, mapping: nodes.Mapping, parts: Sequence[Network]) -> Network:
        if any(self._algebra.edge in part.symbols() for part in parts):
            self._report.warning(mapping.span, "'.#.' can only be matched in a context, after '||'")
        if len(parts) == 1:
            if is_language(parts[0]):
                message = f"'{mapping.arrow}' needs a replacement; to delete, write 0"
                if not self._dialect.as_foma:
                    raise RefusalError(mapping.span, message)
                self._report.warning(mapping.span, f"{message}. As in foma, this changes nothing")
            return parts[0]
        subject = f"'{mapping.arrow}' works on"
        as_language(mapping.parts[0], parts[0], subject, "", self._dialect, self._report)
        parts = [self._language(*part, subject) for part in zip(mapping.parts, parts, strict=True)]
        if len(parts) == 2:
            return self._algebra.cross(*parts)
        before, after = (self._algebra.cross(string([]), mark) for mark in parts[1:])
        return concatenate([before, parts[0], after])


def _faults_of_foma(
    node: Replace, rules: list[Replacement]
) -> Iterator[tuple[list[Replacement], str]]:
    """The rules with one, and then both, of two faults that foma has; and what each fault is."""
    if any(each.arrow.backwards for each in rules):
        rules = [each._replace(arrow=each.arrow._replace(backwards=False)) for each in rules]
        yield rules, "this rule takes its matches from the left, despite its arrow"
    if len(rules) > 1 and any(m.dotted for rule in node.rules for m in rule.mappings):
        rules = [each._replace(shuns_tails=True) for each in rules]
        yield rules, "nothing is inserted right after a replacement that lengthens"


def _with_contexts_as_in_hfst(replacement: Replacement) -> Replacement:
    """For Xerox and HFST, `||` looks at the side that is read; for foma, at the upper side."""
    if UPPER in replacement.arrow.reads or not replacement.contexts:
        return replacement
    left, right = replacement.sides
    return replacement._replace(sides=(LOWER - left, LOWER - right))
