"""From the syntax of each definition to a named structure or a `Table`."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from morphc.compiler.tables.features.clauses import ANYTHING, Description, TooManyAlternativesError
from morphc.compiler.tables.features.declarations import NONE, Declarations
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.features.structures import Unifier
from morphc.compiler.tables.read.catalog import Catalog, has_parts
from morphc.compiler.tables.read.heirs import inherit
from morphc.compiler.tables.read.joint_heirs import Merger
from morphc.compiler.tables.read.table import Base, Rule, Table, variable_names
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.text.strings import did_you_mean

_TABLE_PARTS = ("paradigm", "base", "derive", "features", "rules")
_RULE_PARTS = ("form", "structure")


def read_tables(
    catalog: Catalog, declarations: Declarations, describer: Describer, report: Report
) -> dict[str, Table]:
    """The tables, each after those it names. Named structures go into `describer.named`."""
    _reserve_structures(catalog, declarations, describer, report)
    reader = _Reader(catalog, describer, report)
    for name in catalog.order:
        definition = catalog.definitions[name]
        if name in catalog.sound_rules:
            continue
        if name not in catalog.structures:
            try:
                reader.read(definition)
            except TooManyAlternativesError as error:
                report.error(definition.name.span, error.message(name))
        elif name in describer.named:
            describer.named[name] = describer.describe(definition.value)
    for name, table in reader.tables.items():
        heirs = [reader.tables.get(heir) for heir in catalog.heirs.get(name, ())]
        table.heirs = [heir for heir in heirs if heir and table in heir.parents]
        table.sound &= len(table.heirs) == len(heirs)
    for table in reader.tables.values():
        # To yield some entries to an heir, a table of affixes must range over entries itself.
        family = () if table.parent or table.base else table.with_heirs()
        if any(member.paradigm is not None for member in family):
            for member in family:
                member.paradigm = ANYTHING if member.paradigm is None else member.paradigm
    return reader.tables


def _reserve_structures(
    catalog: Catalog, declarations: Declarations, describer: Describer, report: Report
) -> None:
    """Make known every name that is, or but for an error might be, a structure's."""
    for name, definition in catalog.definitions.items():
        if name in catalog.structures and name in declarations.features_of:
            report.error(
                definition.name.span,
                f"'{name}' is a value of {declarations.features_of[name][0]}, "
                "so a structure cannot have that name",
            )
    doubtful = [n for n in catalog.definitions if isinstance(catalog.source_of(n), nodes.Name)]
    for name in [*catalog.structures, *catalog.unreadable, *doubtful]:
        if name not in declarations.features_of:
            describer.named[name] = ()


class _Reader:
    """The reader of definitions, which makes a `Table` of each after those of its parents."""

    def __init__(self, catalog: Catalog, describer: Describer, report: Report) -> None:
        self.tables: dict[str, Table] = {}
        self._catalog = catalog
        self._describe = describer.describe
        self._unifier = Unifier(describer.declarations)
        self._report = report

    def read(self, definition: nodes.Definition) -> None:
        table, value = Table(definition.name), definition.value
        errors = self._report.error_count
        if table.name in self._catalog.parents:
            assert isinstance(value, nodes.Extension | nodes.JointHeir)
            if not self._adopt(table, self._catalog.parents[table.name]):
                return
            self._read_heir(table, value.bracket)
        elif isinstance(value, nodes.Bracket) and not self._is_rule(value):
            self._read_table(table, value)
        elif isinstance(value, nodes.Bracket | nodes.ShortRule):
            self._read_rule(table, "", table.span, value)
        else:
            table.rules[""] = Rule(table.name, table.span, value, ANYTHING)
        table.sound &= self._report.error_count == errors
        self.tables[table.name] = table

    def _is_rule(self, bracket: nodes.Bracket) -> bool:
        return not any(item.name and item.name.text in _TABLE_PARTS for item in bracket.items)

    def _read_heir(self, table: Table, bracket: nodes.Bracket) -> None:
        first = table.parents[0]
        merger = Merger(table, self._unifier) if table.parents[1:] else None
        if merger is None:
            table.rules.update(first.rules)
            table.features = first.features
            table.paradigm, table.base = first.paradigm, first.base
            table.unclear, table.aliases = first.unclear, first.aliases
        inherited = table.binders() if table.unclear else {}
        self._read_table(table, bracket)
        if table.unclear:  # what it binds again is its own, in the rules of every parent
            new = [n for n in table.binders() if n not in inherited and type(n) is nodes.Form]
            own = set().union(*map(variable_names, new))
            table.unclear = {name: by for name, by in table.unclear.items() if name not in own}
            table.aliases = {
                author: {name: alias for name, alias in names.items() if name not in own}
                for author, names in table.aliases.items()
            }
        for fault in merger.faults() if merger and table.sound else ():
            self._report.error(table.span, fault)

    def _adopt(self, table: Table, names: Sequence[nodes.Name]) -> bool:
        found = [self._parent(table, name) for name in names]
        parents = [parent for parent in found if parent]
        if len(parents) < len(names):
            return False
        for index, parent in enumerate(parents):
            if parent in parents[:index]:
                self._report.error(names[index].span, f"{parent.name} is already a parent")
                return False
            if index and parent.eldest is not parents[0].eldest:
                both = f"{parents[0].name} and {parent.name}"
                message = f"{both} have no ancestor in common, so they can have no heir in common"
                self._report.error(names[index].span, message)
                return False
        table.parents, table.sound = parents, all(parent.sound for parent in parents)
        return True

    def _parent(self, table: Table, name: nodes.Name) -> Table | None:
        parent = self.tables.get(name.text)
        if name.text in self._catalog.structures or (parent and "" in parent.rules):
            self._report.error(name.span, f"'{name.text}' is not a table, so it can have no heir")
            return None
        if not parent and name.text not in {*self._catalog.definitions, *self._catalog.unreadable}:
            hint = did_you_mean(name.text, self._catalog.definitions.keys() - {table.name})
            self._report.error(name.span, f"the table '{name.text}' is not defined" + hint)
        return parent

    def _parts(
        self, bracket: nodes.Bracket, allowed: Collection[str], what: str
    ) -> dict[str, nodes.Node]:
        parts: dict[str, nodes.Node] = {}
        for item in bracket.items:
            if item.name is None or item.name.text not in allowed:
                hint = did_you_mean(item.name.text, allowed) if item.name else ""
                found = f"'{item.name.text}'" if item.name else "this"
                self._report.error(
                    (item.name or item.value).span,
                    f"{found} is not a part of {what}"
                    + (hint or f", which has {', '.join(allowed)}"),
                )
            elif parts.setdefault(item.name.text, item.value) is not item.value:
                self._report.error(item.name.span, f"'{item.name.text}' is given twice")
        return parts

    def _read_table(self, table: Table, bracket: nodes.Bracket) -> None:
        errors = self._report.error_count
        parts = self._parts(bracket, _TABLE_PARTS, "a table")
        generation = len(table.lineage()) - 1
        if "paradigm" in parts:
            table.paradigm = inherit(table.paradigm, self._describe(parts["paradigm"]), generation)
        if "features" in parts:
            table.own_features = self._describe(parts["features"])
            table.features = inherit(table.features, table.own_features, 0)
        for keyword in ("base", "derive"):
            if keyword in parts:
                self._read_base(table, parts[keyword], keyword == "derive")
        if (table.base and table.paradigm is not None) or {"base", "derive"} <= parts.keys():
            self._report.error(table.span, "a table has only one of paradigm, base and derive")
        if self._report.error_count > errors:
            table.features = ()  # with no alternative, the rules' variables are not missed
        if "rules" in parts:
            self._read_rules(table, parts["rules"])
        elif not table.parent and self._report.error_count == errors:
            self._report.error(table.span, f"the table {table.name} has no 'rules'")

    def _read_base(self, table: Table, node: nodes.Node, derives: bool) -> None:
        base = table.base if table.parent else None
        if table.parent and base is None:
            message = f"{table.parent.name} has no base, so its heir cannot have one"
            return self._report.error(node.span, message)
        if isinstance(node, nodes.Extension) and (not base or node.name.text == base.name.text):
            base = base or Base(node.name, derives, (), ANYTHING)
            node = node.bracket
        elif not base:
            return self._report.error(node.span, "a base is written as Name[form: <$word>]")
        elif not isinstance(node, nodes.Bracket):
            message = "an heir keeps its parent's base, and narrows it with [form: <…>]"
            return self._report.error(node.span, message)
        parts = self._parts(node, _RULE_PARTS, "a base")
        form = parts.get("form")
        if isinstance(form, nodes.Variable):
            form = nodes.Form(form, form.span)
        if isinstance(form, nodes.Form):
            base = base._replace(patterns=(*base.patterns, form))
        elif form or not base.patterns:
            message = "a base needs a variable or a pattern as its form, as in [form: <$word>]"
            self._report.error((form or node).span, message)
        if "structure" in parts:
            required = self._describe(parts["structure"])
            base = base._replace(required=inherit(base.required, required, len(table.lineage())))
        table.base = base
        return None

    def _read_rules(self, table: Table, node: nodes.Node) -> None:
        if not isinstance(node, nodes.Bracket):
            return self._report.error(node.span, "rules are written as [name: <…> […], …]")
        written: dict[str, Span] = {}
        for item in node.items:
            if item.name is None:
                self._report.error(item.value.span, "a rule in a table needs a name, as in pl: <…>")
                continue
            name, span = item.name.text, item.name.span
            if written.setdefault(name, span) is not span:
                self._report.error(span, f"there is already a rule '{name}', at {written[name]}")
            elif not (isinstance(item.value, nodes.Name) and item.value.text == NONE):
                self._read_rule(table, name, span, item.value)
            elif table.rules.pop(name, None):
                table.removed[name] = span
            elif not table.parent or table.parent.sound:
                hint = did_you_mean(name, table.rules)
                self._report.error(span, f"{table.name} inherits no rule '{name}' to remove" + hint)
        return None

    def _read_rule(self, table: Table, name: str, span: Span, node: nodes.Node) -> None:
        errors = self._report.error_count
        inherited = table.rules.get(name)
        form: nodes.Node | None = node
        structure: nodes.Node | None = None
        if isinstance(node, nodes.ShortRule):
            form, structure = node.form, node.structure
        elif isinstance(node, nodes.Bracket) and has_parts(node):
            parts = self._parts(node, _RULE_PARTS, "a rule")
            form = parts.get("form", inherited.form if inherited else None)
            structure = parts.get("structure")
        written: Description = inherited.written if inherited else ANYTHING
        shaped = isinstance(form, nodes.Form)
        if not shaped and self._report.error_count == errors:
            is_part = isinstance(form, nodes.Name | nodes.Text | nodes.Variable)
            example = form.span.text if form and is_part else "$s 'e'"
            message = f"a rule needs a form between '<' and '>', as in <{example}>"
            self._report.error((form or node).span, message)
        if structure:
            written = self._describe(structure)
        if form and shaped:
            full_name = f"{table.name}.{name}" if name else table.name
            table.rules[name] = Rule(full_name, span, form, written)
