"""A long list of rules that only add endings to one stem, kept as rows rather than as rules.

Grammars that programs write have thousands. A table gets its `rules` only if something asks for
them: an explanation, a start, or anything that may have to be said of one.
"""

from __future__ import annotations

from morphc.compiler.tables.features.clauses import Clause, Description
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.read.table import Endings, Rule, Table
from morphc.grammar.dictionary.parser import flat_bracket
from morphc.grammar.morph import nodes


class EndingsReader:
    def __init__(self, describer: Describer) -> None:
        self._describer = describer
        self._clauses: dict[str, Clause] = {}  # by how each is written
        self._descriptions: dict[tuple[str, ...], Description] = {}

    def read(self, table: Table, rules: nodes.PlainRules) -> Endings | None:
        """None unless all is plain and sound."""
        names, variables, texts, brackets = zip(*rules.rows, strict=True)
        if len(set(names)) < len(names) or len(set(variables)) > 1:
            return None
        source = rules.span.source
        for written in dict.fromkeys(brackets):
            if written not in self._clauses:
                if any(written in text for text in texts):
                    return None  # so it would not be found where it is
                start = source.text.index(written, rules.span.start)
                bracket = flat_bracket(source.span(start, start + len(written)))
                found = self._describer.describe(bracket) if bracket else ()
                if len(found) != 1 or found[0].conditions or found[0].structure.links:
                    return None
                self._clauses[written] = found[0]
        kinds = tuple(sorted(set(brackets)))
        if kinds not in self._descriptions:
            self._descriptions[kinds] = tuple([self._clauses[written] for written in kinds])
        added = self._descriptions[kinds]
        stem = nodes.Variable(variables[0], None, rules.span)
        whole = Rule(table.name, rules.span, nodes.Form(stem, rules.span, (stem,)), added, added)
        structures = [self._clauses[written].structure for written in brackets]
        return Endings(whole, list(zip(texts, structures, strict=True)))
