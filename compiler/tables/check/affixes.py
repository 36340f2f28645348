"""What a gloss needs to know of each affix: its own gloss, and whether it is a clitic."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from morphc.compiler.tables.check.survey import Survey
from morphc.compiler.tables.features.clauses import Clause
from morphc.compiler.tables.features.structures import GLOSS, NESTED
from morphc.compiler.tables.read.catalog import Catalog
from morphc.compiler.tables.read.starts import check_start
from morphc.compiler.tables.read.table import Rule, Table, variable_names, variables_of
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes


def take_out_glosses(tables: Mapping[str, Table], survey: Survey, is_read: bool) -> None:
    """Move each affix's gloss from its structure to its rule, so that it clashes with no other.

    If the grammar shows glosses or asks about them, it also stays as a value that others replace.
    """

    def without_gloss(clause: Clause) -> Clause:
        values = dict(clause.structure.values)
        if (gloss := values.pop(GLOSS, None)) and is_read:
            values[GLOSS] = gloss._replace(citation=True)
        return clause._replace(
            structure=clause.structure._replace(values=frozenset(values.items()))
        )

    def glossed(table: Table, rule: Rule) -> Rule:
        glosses = [dict(c.structure.values).get(GLOSS) for c in rule.adds if GLOSS in c.origins]
        if not (glosses and glosses[0] and _is_affix(table, rule, survey)):
            return rule
        if glosses[0].named or glosses[0].text == NESTED:  # then `gloss` is a feature like any
            return rule
        return rule._replace(adds=tuple(map(without_gloss, rule.adds)), gloss=glosses[0].text)

    for table in tables.values():
        table.rules.update({key: glossed(table, rule) for key, rule in table.rules.items()})
        table.referred = {key: glossed(table, rule) for key, rule in table.referred.items()}


def _is_affix(table: Table, rule: Rule, survey: Survey) -> bool:
    """Whether a rule adds letters or a copy to a stem, or is letters that have no stem."""
    clause = rule.adds[0]
    if clause.structure.lemma() is not None:
        return False
    has_letters = nodes.Text in map(type, nodes.parts_of(rule.form))
    if table.base or survey.takes_entries(table, rule, clause):
        names = variable_names(rule.form)
        has_copy = len(variables_of(rule.form)) > len(names)
        return (has_letters or has_copy) and bool(names)
    return has_letters or not survey.of_form(rule.form).has_stem


def mark_clitics(
    tables: Mapping[str, Table], names: Iterable[nodes.Name], catalog: Catalog, report: Report
) -> None:
    """A table's name stands for all its rules, and those of its heirs."""
    for name in names:
        check_start(name, catalog, (), report)
        owner, _, wanted = name.text.partition(".")
        for table in tables[owner].with_heirs() if owner in tables else ():
            for key, rule in table.rules.items():
                if wanted in ("", key):
                    table.rules[key] = rule._replace(is_clitic=True)
