"""From a written feature structure to its alternatives, checked against the declarations."""

from __future__ import annotations

from morphc.compiler.tables.features.clauses import Clause, Condition, Description, combine
from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.structures import (
    NESTED,
    Clash,
    Structure,
    Unifier,
    Value,
    last_name,
)
from morphc.compiler.tables.limits import MAX_ALTERNATIVES, MAX_FEATURE_DEPTH, MAX_FEATURES
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.text.strings import did_you_mean


class _PartialClause:
    """A clause being read."""

    def __init__(self) -> None:
        self.values: dict[str, Value] = {}
        self.origins: dict[str, Span] = {}
        self.conditions: tuple[Condition, ...] = ()
        self.variables: tuple[tuple[str, nodes.Variable], ...] = ()
        self.links: frozenset[tuple[str, str]] = frozenset()
        self.loose: tuple[str, ...] = ()

    def copy(self) -> _PartialClause:
        made = _PartialClause()
        vars(made).update(vars(self), values=dict(self.values), origins=dict(self.origins))
        return made


class Describer:
    """The reader of written structures, which gives each as its alternatives.

    `named` holds the named structures so far; one with an error is empty.
    """

    def __init__(self, declarations: Declarations, unifier: Unifier, report: Report) -> None:
        self.named: dict[str, Description] = {}
        self.declarations = declarations
        self._unifier = unifier
        self._report = report
        self._lists_of_values: dict[str, Clause] = {}
        self._failed = False
        self._clash: tuple[Span, Clash] | None = None

    def describe(self, node: nodes.Node) -> Description:
        """The alternatives that do not clash with themselves; none after an error."""
        if not isinstance(node, nodes.Bracket) or (text := node.span.text)[:1] != "[":
            return self._describe(node)
        # Tables repeat the same few lists of values, such as `[Plu, First]`.
        if known := self._lists_of_values.get(text):
            return (Clause(known.structure, dict.fromkeys(known.origins, node.span)),)
        found = self._describe(node)
        if len(found) == 1 and "\n" not in text and self._only_values(node):
            self._lists_of_values[text] = found[0]
        return found

    def _only_values(self, bracket: nodes.Bracket) -> bool:
        values = nodes.children(bracket)
        return all(isinstance(v, nodes.Name) and v.text not in self.named for v in values)

    def _describe(self, node: nodes.Node) -> Description:
        self._failed, self._clash = False, None
        if isinstance(node, nodes.Name) and node.text not in self.named:
            partials = self._not_a_structure(node)
        else:
            partials = self._read(node, "", [_PartialClause()], bare=False)
        clauses = [clause for partial in partials if (clause := self._finish(partial, node.span))]
        if not clauses and self._clash and not self._failed:
            self._report.error(self._clash[0], str(self._clash[1]))
        return () if self._failed else tuple(clauses)

    def _finish(self, partial: _PartialClause, span: Span) -> Clause | None:
        structure = Structure(frozenset(partial.values.items()), partial.links, partial.loose)
        clause = Clause(structure, partial.origins, partial.conditions, partial.variables)
        if not partial.variables and not partial.links:
            return clause
        linked = combine(self._unifier, Clause(), clause)  # which passes the values along
        if isinstance(linked, Clash):
            self._clash = span, linked
            return None
        return linked

    def _read(
        self, node: nodes.Node, path: str, partials: list[_PartialClause], bare: bool
    ) -> list[_PartialClause]:
        """Add the value of the feature at `path`, or (bare) an item of the bracket there."""
        match node:
            case nodes.Name(text) if text in self.named:
                return self._insert(node, path, partials)
            case nodes.Name() if bare or path:
                return self._read_name(node, path, partials, bare)
            case nodes.Bracket(items):
                if path.count(".") + 1 >= MAX_FEATURE_DEPTH:
                    return self._too_deep(node)
                if path:
                    partials = self._set(partials, path, Value(NESTED), node.span)
                for item in items:
                    if item.name is None:
                        partials = self._read(item.value, path, partials, bare=True)
                    else:
                        self._failed |= not self.declarations.check_feature(item.name)
                        partials = self._read(
                            item.value, _inside(path, item.name.text), partials, False
                        )
                return partials
            case nodes.Choice(options):
                forks: list[_PartialClause] = []
                for option in options:
                    forks += self._read(
                        option, path, [partial.copy() for partial in partials], bare
                    )
                    if len(forks) > MAX_ALTERNATIVES:
                        return self._too_many(node)
                return forks
            case nodes.Negation() if bare or path:
                return self._read_negation(node, path, partials, bare)
            case nodes.Extension(name, bracket):
                if name.text not in self.named:
                    return self._not_a_structure(name)
                return self._read(bracket, path, self._insert(name, path, partials), bare)
            case nodes.Name():
                return self._not_a_structure(node)
            case nodes.Text(text, span) if self._is_value(text, path, bare):
                return self._read_name(nodes.Name(text, span), path, partials, bare)
        if bare or not path:
            return self._error(node, "this needs a feature before it, as in [stem: 'go']")
        return self._read_string(node, path, partials)

    def _is_value(self, text: str, path: str, bare: bool) -> bool:
        """Whether a string is meant as a declared value, as it is where values are quoted."""
        quoted = self.declarations.quoted
        if bare:
            return bool(quoted) or text in self.declarations.features_of
        return last_name(path) in quoted

    def _read_string(
        self, node: nodes.Node, path: str, partials: list[_PartialClause]
    ) -> list[_PartialClause]:
        if isinstance(node, nodes.Text):
            return self._set(partials, path, Value(node.text), node.span)
        for partial in partials:
            if isinstance(node, nodes.Form):
                partial.conditions += (Condition(path, node),)
            elif isinstance(node, nodes.Variable):
                partial.variables += ((path, node),)
            else:
                return self._error(node, "a rule cannot be the value of a feature")
        return partials

    def _read_name(
        self, name: nodes.Name, path: str, partials: list[_PartialClause], bare: bool
    ) -> list[_PartialClause]:
        if not bare:
            feature = path.rpartition(".")[2]
            if self.declarations.check_value(feature, name, self.named):
                return self._set(partials, path, Value(name.text, True), name.span)
        elif found := self.declarations.feature_of(name, self.named):
            return self._set(partials, _inside(path, found), Value(name.text, True), name.span)
        elif found is not None and path:
            return self._error(name, f"'{name.text}' needs its feature, as none is declared")
        elif found is not None:
            for partial in partials:
                partial.loose += (name.text,)
            return partials
        self._failed = True
        return partials

    def _read_negation(
        self, negation: nodes.Negation, path: str, partials: list[_PartialClause], bare: bool
    ) -> list[_PartialClause]:
        """An alternative for each other value of the feature."""
        declarations = self.declarations
        names = [nodes.Name(each.text, each.span) for each in negation.excluded]
        feature = declarations.feature_of(names[0]) if bare else last_name(path)
        if feature is not None and feature not in declarations.values and declarations.complete:
            what = f"the values of {feature}" if feature else "its feature"
            return self._error(negation, f"'~' means any other value, so declare {what}")
        if not feature or not all(declarations.check_value(feature, name) for name in names):
            self._failed = True
            return partials
        others = declarations.values_apart_from(feature, [name.text for name in names])
        if not others:
            return self._error(negation, f"{feature} has no other value")
        if len(others) * len(partials) > MAX_ALTERNATIVES:
            return self._too_many(negation)
        path = _inside(path, feature) if bare else path
        return [
            fork
            for other in others
            for fork in self._set(
                [partial.copy() for partial in partials], path, Value(other, True), negation.span
            )
        ]

    def _set(
        self, partials: list[_PartialClause], path: str, value: Value, span: Span
    ) -> list[_PartialClause]:
        kept = []
        for partial in partials:
            held = partial.values.setdefault(path, value)
            if held is not value and self._unifier.add(partial.values, [(path, value)]):
                held = held._replace(origin=partial.origins[path])
                self._clash = span, Clash(path, value, held)
                continue
            partial.origins[path] = span
            kept.append(partial)
        return kept

    def _insert(
        self, name: nodes.Name, path: str, partials: list[_PartialClause]
    ) -> list[_PartialClause]:
        """Add a named structure. The variables that share its values are its own."""
        clauses = self.named[name.text]
        if not clauses:
            self._failed = True
            return partials
        if len(clauses) * len(partials) > MAX_ALTERNATIVES:
            return self._too_many(name)
        paths = set().union(*[clause.paths() for clause in clauses])
        if any(_inside(path, inner).count(".") >= MAX_FEATURE_DEPTH for inner in paths):
            return self._too_deep(name)
        if partials and len(partials[0].values) + len(paths) > MAX_FEATURES:
            return self._error(name, f"this structure has over {MAX_FEATURES:,} features")
        if path:
            partials = self._set(partials, path, Value(NESTED), name.span)
        forks = []
        for clause in clauses:
            copies = [partial.copy() for partial in partials]
            for inner, value in sorted(clause.structure.values):
                origin = clause.origins.get(inner, name.span)
                copies = self._set(copies, _inside(path, inner), value, origin)
            for partial in copies:
                partial.loose += tuple(t for t in clause.structure.loose if t not in partial.loose)
                partial.links |= {
                    (_inside(path, one), _inside(path, other))
                    for one, other in clause.structure.links
                }
                moved = [c._replace(path=_inside(path, c.path)) for c in clause.conditions]
                partial.conditions = tuple(dict.fromkeys([*partial.conditions, *moved]))
            forks += copies
        if not forks and self._clash:
            self._clash = name.span, self._clash[1]
        return forks

    def _not_a_structure(self, name: nodes.Name) -> list[_PartialClause]:
        hint = did_you_mean(name.text, self.named)
        if name.text in self.declarations.features_of:
            hint = f"; a value goes in brackets: [{name.text}]"
        if not self.declarations.complete:
            self._failed = True
            return []
        return self._error(name, f"'{name.text}' is not a named structure" + hint)

    def _too_deep(self, node: nodes.Node) -> list[_PartialClause]:
        return self._error(node, f"features are nested more than {MAX_FEATURE_DEPTH:,} deep here")

    def _too_many(self, node: nodes.Node) -> list[_PartialClause]:
        return self._error(node, f"this structure has over {MAX_ALTERNATIVES:,} alternatives")

    def _error(self, node: nodes.Node, message: str) -> list[_PartialClause]:
        self._report.error(node.span, message)
        self._failed = True
        return []


def _inside(path: str, feature: str) -> str:
    return f"{path}.{feature}" if path else feature
