"""What a start may name."""

from __future__ import annotations

from collections.abc import Collection

from morphc.compiler.tables.catalog import Catalog
from morphc.compiler.tables.declarations import NONE
from morphc.grammar import morph_nodes as nodes
from morphc.grammar.diagnostics import Report, did_you_mean


def start_names(catalog: Catalog) -> set[str]:
    """The definitions that have words, and each `Table.rule`."""
    rules: dict[str, set[str]] = {}
    for name in catalog.order:
        parent = catalog.parents.get(name)
        rules[name] = set(rules.get(parent.text, ()) if parent else ())
        for rule, is_removed in _written_rules(catalog.definitions[name].value):
            (rules[name].discard if is_removed else rules[name].add)(rule)
    for name in reversed(catalog.order):  # a table's name stands for its heirs too
        if (parent := catalog.parents.get(name)) and parent.text in rules:
            rules[parent.text] |= rules[name]
    qualified = {f"{table}.{rule}" for table, found in rules.items() for rule in found}
    return (catalog.definitions.keys() - catalog.structures) | qualified


def check_start(
    start: nodes.Name, catalog: Catalog, lexicons: Collection[str], report: Report
) -> None:
    table, _, rule = start.text.partition(".")
    known = catalog.check_words(nodes.Name(table, start.span), lexicons)
    if known and rule and start.text not in (names := start_names(catalog)):
        hint = did_you_mean(start.text, names - {table})
        report.error(start.span, f"{table} has no rule '{rule}'{hint}")


def _written_rules(value: nodes.Node) -> list[tuple[str, bool]]:
    """The name of each rule in a table as written, and whether it is `none`."""
    table = value.bracket if isinstance(value, nodes.Extension) else value
    for part in table.items if isinstance(table, nodes.Bracket) else ():
        if part.name and part.name.text == "rules" and isinstance(part.value, nodes.Bracket):
            return [
                (item.name.text, isinstance(item.value, nodes.Name) and item.value.text == NONE)
                for item in part.value.items
                if item.name
            ]
    return []
