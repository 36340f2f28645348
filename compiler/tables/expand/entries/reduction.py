"""Forgetting what cannot matter about an entry, so that those which inflect alike are one group."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable
from functools import cache

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.check.survey import Survey
from morphc.compiler.tables.features.clauses import Clause, Condition
from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.patterns import Patterns
from morphc.compiler.tables.features.structures import LEMMA, NESTED, Structure, Value, last_name
from morphc.compiler.tables.features.tag_speller import TagSpeller
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import variable_names, variables_of
from morphc.grammar.morph import nodes


class StructureReducer:
    """Tells entries apart only by what some rule, base or filter could notice.

    A gloss or an irregular stem is dropped. A string that is asked about is replaced by the first
    that gives the same answers.
    """

    def __init__(
        self, declarations: Declarations, speller: TagSpeller, patterns: Patterns, survey: Survey
    ) -> None:
        self._declarations = declarations
        self._speller = speller
        self._patterns = patterns
        self._survey = survey
        self._texts: dict[str, set[str]] = {}  # the values written at each path that is asked about
        self._tests: dict[str, dict[nodes.Form, None]] = {}
        self._copied: set[str] = set()  # paths whose very value goes somewhere else
        self._noticed: set[Structure] = set()
        self._stand_ins: dict[tuple[str, tuple[bool, ...]], Value] = {}
        self._of_entries: dict[Hashable, Structure] = {}
        self._is_copied = cache(self._is_within_copied)
        self._is_noticed = cache(self._can_be_noticed)

    def notice(self, grammar: CheckedGrammar) -> None:
        self._copied.update(nesting.feature.text for nesting in grammar.nestings)
        for wanted in [*grammar.filters.values(), [Clause(cell.wanted) for cell in grammar.cells]]:
            self._notice(wanted, frozenset(), on_words=True)
        for table in grammar.tables.values():
            required = table.base.required if table.base else ()
            bound = frozenset().union(
                *map(variable_names, table.base.patterns if table.base else ())
            )
            noticed = set()  # most rules of a table ask nothing of their own
            for rule in table.rules.values():
                used = bound | variable_names(rule.form) if table.base else bound
                for clause in rule.adds:
                    on_words = not self._survey.takes_entries(table, rule, clause)
                    if clause.conditions or clause.variables or (used, on_words) not in noticed:
                        self._notice([clause, *required], used, on_words)
                        noticed.add((used, on_words))
                    else:
                        self._notice_values(clause.structure)

    @property
    def keeps_lemmas(self) -> bool:
        return self._is_copied(LEMMA) or self._speller.is_shown(LEMMA)

    def reduced(self, values: Iterable[tuple[str, Value]], rest: Structure) -> Structure:
        """The structure of these values, with the links and loose tags of `rest`."""
        if rest.links:
            return rest._replace(values=frozenset(values))
        kept = []
        for path, value in values:
            if self._speller.is_tag(path, value) or self._is_copied(path):
                kept.append((path, value))
            elif path in self._texts:
                kept.append((path, self._stand_in(path, value)))
        return Structure(frozenset(kept), rest.links, rest.loose)

    def of_entry(self, entry: Entry) -> Structure:
        """What `reduced` gives, worked out once for entries that differ only in unseen strings."""
        head = entry.head
        if head.links:
            return self.reduced(entry.values.items(), head)
        key = head, *[held for held in entry.values.items() if self._is_noticed(held[0])]
        if key not in self._of_entries:
            self._of_entries[key] = self.reduced(entry.values.items(), head)
        return self._of_entries[key]

    def _notice(self, clauses: Iterable[Clause], used: frozenset[str], on_words: bool) -> None:
        conditions: list[Condition] = []
        for clause in clauses:
            self._notice_values(clause.structure)
            for path, variable in clause.variables:
                self._copied.add(path)
                used = used | {variable.name}
            conditions += clause.conditions if on_words else ()
        if not conditions:
            return
        counts = Counter(v.name for c in conditions for v in variables_of(c.pattern))
        for path, pattern, _ in conditions:
            self._texts.setdefault(path, set())
            self._tests.setdefault(path, {})[pattern] = None
            if any(v.name in used or counts[v.name] > 1 for v in variables_of(pattern)):
                self._copied.add(path)

    def _notice_values(self, structure: Structure) -> None:
        if structure not in self._noticed:
            self._noticed.add(structure)
            for path, value in structure.values:
                self._texts.setdefault(path, set()).add(value.text)
            self._copied.update(*structure.links)

    def _can_be_noticed(self, path: str) -> bool:
        return path in self._texts or self._speller.is_shown(path) or self._is_copied(path)

    def _is_within_copied(self, path: str) -> bool:
        return any(path == other or path.startswith(other + ".") for other in self._copied)

    def _stand_in(self, path: str, value: Value) -> Value:
        declared = self._declarations.values.get(last_name(path), ())
        if value.text in self._texts[path] or value.text in declared:
            return value
        if value.text == NESTED or value.citation:
            return value
        tests = [self._patterns.compiled(pattern) for pattern in self._tests.get(path, ())]
        answers = tuple([bool(test.matches(value.letters)) for test in tests])
        return self._stand_ins.setdefault((path, answers), value)
