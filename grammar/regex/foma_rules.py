"""How foma groups mappings and contexts into rules, whatever their order and separators."""

from __future__ import annotations

from collections.abc import Sequence

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import Mapping, Node, ReplaceRule
from morphc.grammar.source import Span

_Clause = Mapping | tuple[Node, Node] | Node  # a mapping, a context, or a plain expression


def foma_rules(
    clauses: Sequence[_Clause], joints: Sequence[Span], report: Report
) -> list[ReplaceRule]:
    """Only a `,,` before a mapping begins another rule. With no mapping there is none."""
    rules: list[ReplaceRule] = []
    for joint, clause in zip([None, *joints], clauses, strict=True):
        if isinstance(clause, Mapping) and (not rules or (joint and joint.text == ",,")):
            rules.append(ReplaceRule((clause,), "", ()))
        elif rules and joint:
            rules[-1] = _extended(rules[-1], joint, clause, report)
    if not isinstance(clauses[0], Mapping):
        kept = "what is written out" if rules else "the first"
        message = f"',,' cannot join finished networks, so as in foma only {kept} counts"
        report.warning(joints[0], message)
    for at, rule in enumerate(rules[:-1]):
        parts = rule.mappings[-1].parts
        ends_open = len(parts) == 1 or parts[-1].span.text == "..."
        if ends_open and not rule.contexts and rules[-1].contexts:
            message = "as in foma, this takes the last rule's contexts; end it with '|| _'"
            report.warning(rule.mappings[-1].span, message)
            rules[at] = attrs.evolve(rules[-1], mappings=rule.mappings)
    return [attrs.evolve(rule, sides=rule.sides or "||") for rule in rules]


def _extended(rule: ReplaceRule, joint: Span, clause: _Clause, report: Report) -> ReplaceRule:
    if joint.text not in (",", ",,") and not rule.sides:
        rule = attrs.evolve(rule, sides=joint.text)
    if isinstance(clause, Mapping):
        if rule.sides:
            message = "as in foma, the mappings on both sides of this share all their contexts"
            report.warning(joint, f"{message}; between rules that each have contexts, write ',,'")
        return attrs.evolve(rule, mappings=(*rule.mappings, clause))
    if not isinstance(clause, tuple):
        message = "this has neither an arrow nor a '_', so as in foma it is dropped"
        report.warning(clause.span, message)
        return rule
    if not rule.sides:
        report.error(joint, "'||' is missing before the contexts")
    elif joint.text == ",,":
        report.warning(
            joint, "as in foma, this ',,' only parts two contexts of one rule; write ','"
        )
    return attrs.evolve(rule, contexts=(*rule.contexts, clause))
