"""Which rule each referral of a table stands for, and whether any go round in a circle."""

from __future__ import annotations

from graphlib import CycleError, TopologicalSorter

from morphc.compiler.tables.read.table import Rule, Table, referrals_of
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph.nodes import Referral
from morphc.grammar.source import Span
from morphc.runtime.text.strings import did_you_mean


def bind_referrals(table: Table, report: Report) -> None:
    """Fills `table.referred`. It stays empty after an error, so that no referral gives words."""
    referred: dict[str, Rule] = {}
    todo = [rule for rule in table.rules.values() if referrals_of(rule.form)]
    lenders: dict[Span, list[Span]] = {}
    rules = {rule.span: rule for rule in todo}
    for rule in todo:
        for referral in referrals_of(rule.form):
            if rule.is_written_in(table):
                _check(table, referral, report)
            if lender := _lender(table, referral):
                lenders.setdefault(rule.span, []).append(lender.span)
                referred[referral.name] = lender
                if lender.span not in rules:
                    todo.append(rules.setdefault(lender.span, lender))
    try:
        TopologicalSorter(lenders).prepare()
        table.referred = referred
    except CycleError as error:
        circle = [rules[span] for span in error.args[1][:0:-1]]
        first = circle.index(min(circle, key=lambda rule: (rule.span.start, rule.name)))
        names = [rule.name for rule in (*circle[first:], *circle[: first + 1])]
        message = f"rules cannot refer to each other in a circle: {' → '.join(names)}"
        key = names[0].partition(".")[2]
        if len(circle) == 1 and table.parent and key in table.parent.rules:
            message += f"; the parent's rule is @{table.parent.name}.{key}"
        report.error(circle[first].span, message)


def _lender(table: Table, referral: Referral) -> Rule | None:
    if not referral.table:
        return table.rules.get(referral.rule)
    owner = next((each for each in table.lineage() if each.name == referral.table), None)
    rule = owner.rules.get(referral.rule) if owner else None
    return rule and table.with_own_variables(rule)


def _check(table: Table, referral: Referral, report: Report) -> None:
    """`@rule` may name one that the table has removed, or that only its heirs have."""
    lineage = {each.name: each for each in table.lineage()}
    if "" in table.rules:
        report.error(referral.span, f"{referral.name} names a sister rule, so it needs a table")
    elif referral.table and referral.table not in lineage:
        hint = did_you_mean(referral.table, lineage)
        report.error(referral.span, f"{referral.table} is not an ancestor of {table.name}" + hint)
    elif table.sound and (referral.table or referral.rule not in table.rules):
        owner = lineage.get(referral.table, table)
        related = [owner] if referral.table else [*lineage.values(), *table.with_heirs()]
        if not any(referral.rule in each.rules for each in related):
            hint = did_you_mean(referral.rule, [key for each in related for key in each.rules])
            report.error(referral.span, f"{owner.name} has no rule '{referral.rule}'" + hint)
