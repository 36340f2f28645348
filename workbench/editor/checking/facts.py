"""Gathering from checked sources what a hover will show."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Collection

from morphc.compiler.lexicons.lexc.reader import Lexc
from morphc.compiler.pipeline import Sources
from morphc.compiler.tables.expand.expander import Expander
from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.grammar import deep_recursion_without_gc
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import Table
from morphc.workbench.editor.checking.lexicon_map import LexiconMap
from morphc.workbench.editor.checking.messages import GrammarFacts, RuleFacts, TableFacts


def facts_of(sources: Sources) -> GrammarFacts:
    facts, symbols = GrammarFacts(), sources.compilation.symbols.names
    for lexicons in sources.script_lexicons:
        if heading := lexicons.heading(lexicons.start or ""):
            path = os.path.abspath(heading.source.path)
            facts.lexicons[path] = LexiconMap(lexicons, symbols, lexicons.start, ())
    for lexicon in sources.lexicons:
        if isinstance(lexicon, Lexc):  # whose entries say by themselves where they lead
            start = sources.starting_name(sources.compilation.options.start) or lexicon.root
            facts.lexicons[""] = LexiconMap(lexicon, symbols, start, sources.of_tables)
    if sources.grammar:
        with deep_recursion_without_gc():
            _TableSurvey(sources.grammar.check(sources.of_lexicons)).tell(facts)
    return facts


class _TableSurvey:
    """A pass over the checked tables, for each one's rules and the entries that it takes."""

    def __init__(self, expander: Expander) -> None:
        self._grammar = expander.grammar
        self._selector = expander.selector
        self._tags: dict[Structure, list[str]] = {}

    def tell(self, facts: GrammarFacts) -> None:
        takers: dict[Entry, list[str]] = defaultdict(list)
        for table in self._grammar.tables.values():
            taken = self._taken(table)
            for entry in taken or ():
                takers[entry].append(table.name)
            heirs = [heir.name for heir in table.heirs]
            count = None if taken is None else len(taken)
            facts.tables[table.name] = TableFacts(
                self._rules(table), [*table.removed], heirs, count
            )
        lines: dict[str, list[str]] = defaultdict(list)
        for entry in self._grammar.entries:
            line, tags = entry.source.line_at(entry.start) - 1, ";".join(self._tags_of(entry.head))
            lines[entry.source.path].append(
                f"\n{entry.lemma}\t{line}\t{tags}\t{' '.join(takers.get(entry, ()))}"
            )
        facts.entries = {os.path.normpath(path): "".join(some) for path, some in lines.items()}

    def _taken(self, table: Table) -> Collection[Entry] | None:
        if table.paradigm is not None:
            return self._selector.taken(table)
        asked = [(rule, c) for rule in table.rules.values() for c in rule.adds if c.conditions]
        if table.base or not asked:
            return None
        groups = [g for rule, c in asked for g in self._selector.groups(table, rule, c, False)]
        return {entry: None for group in groups for entry, _ in group.members}

    def _rules(self, table: Table) -> list[RuleFacts]:
        return [
            RuleFacts(
                name,
                " ".join(rule.form.span.text.split()),
                " | ".join(" ".join(self._tags_of(clause.structure)) for clause in rule.adds),
                rule.name.partition(".")[0],
            )
            for name, rule in table.rules.items()
        ]

    def _tags_of(self, structure: Structure) -> list[str]:
        """Without those that describe only the citation form."""
        if structure not in self._tags:
            values = frozenset(held for held in structure.values if not held[1].citation)
            self._tags[structure] = [
                *self._grammar.speller.tags_of(structure._replace(values=values))
            ]
        return self._tags[structure]
