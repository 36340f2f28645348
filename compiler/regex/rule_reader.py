"""What replace rules and restrictions mean in each dialect."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import concatenate, union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import alphabet_of, is_language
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
_Networks = Mapping[Node, Network]


class RuleReader:
    def __init__(self, algebra: Algebra, dialect: Dialect, report: Report) -> None:
        self._algebra = algebra
        self._dialect = dialect
        self._report = report
        self._contests = count(1)

    def transducer(self, node: Replace, networks: _Networks) -> Network:
        """`networks` holds the network of each of the node's operands."""
        as_written = [each for rule in node.rules for each in self._replacements(rule, networks)]
        if self._dialect.as_foma:
            return self._as_in_foma(node, as_written)
        for_hfst = [_with_contexts_as_in_hfst(each) for each in as_written]
        made = replace(self._algebra, for_hfst if self._dialect is Dialect.HFST else as_written)
        ambiguous = self._dialect is Dialect.EITHER and for_hfst != as_written
        if ambiguous and differ(made, replace(self._algebra, for_hfst)):
            self._report.warning(
                node.span,
                "foma and HFST look for this rule's contexts on opposite sides, and foma is "
                "followed; to choose, name the script .foma or .xfscript",
            )
        return made

    def _as_in_foma(self, node: Replace, as_written: list[Replacement]) -> Network:
        """With two faults of foma's, and a warning wherever one changes the rule."""
        made = minimize(replace(self._algebra, as_written))
        rules, faults = as_written, []
        if any(each.arrow.backwards for each in rules):
            rules = [each._replace(arrow=each.arrow._replace(backwards=False)) for each in rules]
            faults.append((rules, "this rule takes its matches from the left, despite its arrow"))
        if len(rules) > 1 and any(m.dotted for rule in node.rules for m in rule.mappings):
            rules = [each._replace(shuns_tails=True) for each in rules]
            faults.append((rules, "nothing is inserted right after a replacement that lengthens"))
        for rules, fault in faults:
            meant, made = made, minimize(replace(self._algebra, rules))
            if differ(meant, made):
                message = f"as in foma, {fault}; for the usual meaning, name the script .xfscript"
                self._report.warning(node.span, message)
        return made

    def restriction(self, operands: Sequence[Network]) -> Network:
        """The centre, then each context's two sides."""
        algebra = self._algebra
        # Here `?` matches the edge: always for HFST, and for foma if the rule mentions the edge.
        open_edge = self._dialect is Dialect.HFST or any(
            algebra.open_edge in alphabet_of(part) for part in operands
        )
        contexts = list(zip(operands[1::2], operands[2::2], strict=True))
        return restrict(algebra, operands[0], contexts, open_edge)

    def _replacements(self, rule: ReplaceRule, networks: _Networks) -> Iterator[Replacement]:
        contexts = [
            (self._context(left, networks[left]), self._context(right, networks[right]))
            for left, right in rule.contexts
        ]
        groups: dict[tuple[Arrow, int, bool], list[Network]] = {}
        as_foma, sides = self._dialect is Dialect.FOMA, _CONTEXT_SIDES[rule.sides]
        for mapping in rule.mappings:
            arrow = Arrow.parse(mapping.arrow)
            # foma takes the longest match of each mapping, not the longest of them all.
            contest = next(self._contests) if as_foma and arrow.directed else 0
            group = groups.setdefault((arrow, contest, mapping.dotted or not as_foma), [])
            group.append(self._mapping(mapping, [networks[part] for part in mapping.parts]))
        for (arrow, contest, inserts_once), group in groups.items():
            yield Replacement(arrow, union(group), contexts, sides, contest, inserts_once)

    def _context(self, node: Node, network: Network) -> Network:
        network = self._language(node, network, "a context holds")
        algebra = self._algebra
        # For HFST, `?` matches the edge in a context that names the edge.
        if self._dialect is Dialect.HFST and algebra.open_edge in network.symbols():
            return minimize(substitute_symbol(network, algebra.open_edge, [algebra.edge]))
        return network

    def _language(self, node: Node, network: Network, subject: str) -> Network:
        return as_language(node, network, subject, "lower" * self._dialect.as_foma, self._report)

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
        as_language(mapping.parts[0], parts[0], subject, "", self._report)
        parts = [self._language(*part, subject) for part in zip(mapping.parts, parts, strict=True)]
        if len(parts) == 2:
            return self._algebra.cross(*parts)
        before, after = (self._algebra.cross(string([]), mark) for mark in parts[1:])
        return concatenate([before, parts[0], after])


def _with_contexts_as_in_hfst(replacement: Replacement) -> Replacement:
    """For Xerox and HFST, `||` looks at the side that is read; for foma, at the upper side."""
    if UPPER in replacement.arrow.reads or not replacement.contexts:
        return replacement
    left, right = replacement.sides
    return replacement._replace(sides=(LOWER - left, LOWER - right))
