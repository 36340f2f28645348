"""The checks on environments, sound rules and `phonology` that need no network."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping

from morphc.compiler.tables.limits import MAX_DEPTH
from morphc.compiler.tables.read.catalog import Catalog
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.runtime.text.strings import did_you_mean


def _edges_in(pattern: nodes.Node) -> list[nodes.Node]:
    parts = nodes.parts_of(pattern)
    return [part for part in parts if isinstance(part, nodes.Boundary | nodes.MorphBoundary)]


def applied_rules(statements: Iterable[nodes.Statement]) -> list[nodes.Name]:
    """The sound rules that `phonology` statements name, in order."""
    named = [rule for each in statements if type(each) is nodes.Phonology for rule in each.rules]
    return [rule for rule in named if isinstance(rule, nodes.Name)]


def boundaries_in(environments: Iterable[nodes.Environment]) -> list[nodes.Node]:
    """Each `+` that stands for a morph boundary."""
    parts = [part for each in environments for side in each.sides for part in nodes.parts_of(side)]
    return [part for part in parts if isinstance(part, nodes.MorphBoundary)]


class SoundChecker:
    """The checker of environments, sound rules and `phonology` statements."""

    def __init__(self, catalog: Catalog, lexicons: Collection[str], report: Report) -> None:
        self._catalog = catalog
        self._lexicons = lexicons
        self._report = report
        self._zeros = {"0", "Ø", "ø"}.difference(catalog.definitions, lexicons)

    def check(self, applied: Iterable[nodes.Name]) -> None:
        """`applied` are the names that `phonology` statements have."""
        catalog = self._catalog
        for environment in catalog.environments:
            self._check_environment(environment)
        for rule in catalog.sound_rules.values():
            for environment in rule.environments:
                self._check_environment(environment)
            for change in rule.changes:
                self._check_change(change)
        self._check_applied({name.text: name for name in applied})

    def _check_applied(self, applied: Mapping[str, nodes.Name]) -> None:
        catalog, report = self._catalog, self._report
        for text, name in applied.items():
            if text in catalog.sound_rules or catalog.unreadable & {text, "include"}:
                continue
            hint = did_you_mean(text, catalog.sound_rules)
            if not hint and text not in catalog.definitions:
                hint = "; a file's name goes in quotes, as in phonology 'name';"
            report.error(name.span, f"'{text}' is not a sound rule" + hint)
        for text in catalog.sound_rules if not report.error_count else ():
            if text not in applied:
                message = f"{text} is never applied; name it in a statement: phonology {text};"
                report.warning(catalog.definitions[text].name.span, message)

    def _check_environment(self, environment: nodes.Environment) -> None:
        for side, outer in ((environment.left, 0), (environment.right, -1)):
            if side is None or not self._check_pattern(side):
                continue
            parts = nodes.in_series(side)
            for part in parts:
                if isinstance(part, nodes.Boundary) and part is not parts[outer]:
                    where = "follow it; a comment begins with '!'" if outer else "come before it"
                    message = f"'#' is the edge of the word, so nothing can {where}"
                    self._report.error(part.span, message)

    def _check_change(self, change: nodes.Change) -> None:
        for side in (change.old, change.new):
            self._check_pattern(side, may_map=side is change.new)
            for edge in _edges_in(side):
                message = f"'{edge.span.text}' is no letter, so it belongs after the '/'"
                self._report.error(edge.span, message)

    def _check_pattern(self, pattern: nodes.Node, may_map: bool = False) -> bool:
        errors = self._report.error_count
        if nodes.depth_of(pattern) > MAX_DEPTH:
            self._report.error(pattern.span, f"this is nested more than {MAX_DEPTH:,} deep")
            return False
        for part in nodes.parts_of(pattern):
            if isinstance(part, nodes.Name) and part.text in self._zeros:
                self._report.error(part.span, "for no letters, write the empty string ''")
            elif isinstance(part, nodes.Name):
                self._catalog.check_words(part, self._lexicons)
            elif isinstance(part, nodes.Mapped) and not may_map:
                message = f"{part.span.text} spells letters, so it can only follow an arrow"
                self._report.error(part.span, message)
            elif isinstance(part, nodes.AnyLetter) and _edges_in(part):
                message = "'~' stands for one letter, so it cannot exclude '#' or '+'"
                self._report.error(part.span, message)
        return self._report.error_count == errors
