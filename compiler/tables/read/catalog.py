"""The definitions of a grammar: which are structures, which name which, and in what order."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from morphc.compiler.tables.features.declarations import RESERVED_FEATURES
from morphc.compiler.tables.limits import MAX_DEPTH
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph import nodes
from morphc.runtime.search.traversal import reachable
from morphc.runtime.text.strings import did_you_mean

_MOST_HINTS = 100  # each is a search through all the names


def has_parts(node: nodes.Node) -> bool:
    """Whether a node is a bracket with a part of a rule or table, and so not a structure."""
    return isinstance(node, nodes.Bracket) and any(
        item.name and item.name.text in RESERVED_FEATURES for item in node.items
    )


def names_in(environments: Iterable[nodes.Environment]) -> list[nodes.Name]:
    sides = [side for environment in environments for side in environment.sides]
    return [part for side in sides for part in nodes.parts_of(side) if type(part) is nodes.Name]


class Catalog:
    """The index of a grammar's definitions: their kinds, their parents, and what each names.

    `order` has each definition after those it names, and leaves out the recursive ones.
    """

    def __init__(self, statements: Iterable[nodes.Statement], report: Report) -> None:
        self.definitions: dict[str, nodes.Definition] = {}
        self.unreadable: set[str] = set()
        self._report = report
        self._values: set[str] = set()
        for statement in statements:
            if isinstance(statement, nodes.Unreadable):
                self.unreadable.add(statement.first_word)
            elif isinstance(statement, nodes.Definition):
                self._add(statement)
            elif isinstance(statement, nodes.Feature):
                self._values.update(value.text for value, _ in statement.values)
        self._sources: dict[str, nodes.Node] = {}
        self.structures = {name for name in self.definitions if self._is_structure(name)}
        self.maps = {
            n: d.value for n, d in self.definitions.items() if isinstance(d.value, nodes.Map)
        }
        self.sound_rules = {
            name: definition.value
            for name, definition in self.definitions.items()
            if isinstance(definition.value, nodes.SoundRule)
        }
        # Environments are looked at once all words are made, so what they name may name them.
        self.environments: list[nodes.Environment] = []
        self.looks_at: dict[str, list[nodes.Name]] = {}  # what each one's environments name
        self.allomorphs: list[tuple[nodes.Marker, nodes.Marker]] = []
        self._named_bare = self.structures - self._values  # the others are refused later
        self.parents: dict[str, tuple[nodes.Name, ...]] = {}
        self.heirs: dict[str, list[str]] = {}
        # What each names, apart from its parent: definitions, lexicons and slips of the pen.
        self.references: dict[str, list[nodes.Name]] = {}
        self._nesting: dict[str, int] = {}
        for name, definition in self.definitions.items():
            self._survey(name, definition.value)
        self.order: list[str] = []
        self._depths: dict[str, int] = {}
        for name in self.definitions:
            if name not in self._depths:
                self._visit(name)

    def source_of(self, name: str) -> nodes.Node:
        """What a definition comes down to, if it only renames or narrows another."""
        chain: dict[str, None] = {}
        while name not in self._sources:
            chain[name] = None
            node = self.definitions[name].value
            if isinstance(node, nodes.Choice):
                node = node.options[0]
            if isinstance(node, nodes.Extension):
                node = node.bracket if has_parts(node.bracket) else node.name
            follows = isinstance(node, nodes.Name) and node.text
            if follows and follows in self.definitions and follows not in chain:
                name = follows
            else:
                self._sources[name] = node
        self._sources.update(dict.fromkeys(chain, self._sources[name]))
        return self._sources[name]

    def needed_by(self, names: Iterable[str]) -> list[str]:
        """Some definitions with all that they need, in `order`."""
        found = set(
            reachable(
                self.definitions.keys() & names,
                lambda name: [*(need for need, _ in self._needs(name)), *self.heirs.get(name, ())],
            )
        )
        return [name for name in self.order if name in found]

    def check_words(self, name: nodes.Name, lexicons: Collection[str]) -> bool:
        """Whether a name stands for words, as one in a form must."""
        if name.text in self.structures:
            self._report.error(name.span, f"'{name.text}' is a structure, which has no words")
            return False
        if name.text in self.sound_rules:
            message = f"'{name.text}' is a sound rule, which has no words; apply it with "
            self._report.error(name.span, f"{message}'phonology {name.text};'")
            return False
        if name.text in self.definitions or name.text in lexicons:
            return True
        if not self.unreadable & {name.text, "include"}:
            hint = ""
            if self._report.error_count < _MOST_HINTS:
                hint = did_you_mean(name.text, [*self.definitions, *lexicons])
            if not hint and name.text.islower():
                hint = f"; letters go in quotes: '{name.text}'"
            self._report.error(name.span, f"'{name.text}' is not defined" + hint)
        return False

    def _add(self, definition: nodes.Definition) -> None:
        name = definition.name
        first = self.definitions.setdefault(name.text, definition)
        if first is not definition:
            self._report.error(name.span, f"'{name.text}' is already defined, at {first.name.span}")

    def _is_structure(self, name: str) -> bool:
        source = self.source_of(name)
        return isinstance(source, nodes.Bracket) and not has_parts(source)

    def _survey(self, name: str, value: nodes.Node) -> None:
        if isinstance(value, nodes.JointHeir):
            self.parents[name], value = value.parents, value.bracket
        elif isinstance(value, nodes.Extension) and has_parts(value.bracket):
            self.parents[name], value = (value.name,), value.bracket
        for parent in self.parents.get(name, ()):
            self.heirs.setdefault(parent.text, []).append(name)
        references = self.references[name] = []
        depth = 0
        in_forms: list[nodes.Node] = []
        outside: list[nodes.Node] = [value]
        if isinstance(value, nodes.Name | nodes.Choice | nodes.SoundRule):
            in_forms, outside = outside, in_forms
        while in_forms or outside:
            depth += 1
            # Outside a form a name is mostly a value, even if a rule or table is called the same.
            outside = [
                n for n in outside if type(n) is not nodes.Name or n.text in self._named_bare
            ]
            for node in (*in_forms, *outside):
                if type(node) is nodes.Name:
                    references.append(node)
                elif type(node) is nodes.Extension or type(node) is nodes.Mapped:
                    references.append(node.name)
                elif type(node) is nodes.Marker and node.distribution and node.closing:
                    self.allomorphs.append((node, node.closing))
                    own = node.distribution.allomorph.environments
                    self.environments += own
                    self.looks_at.setdefault(name, []).extend(names_in(own))
            in_forms, outside = _next_level(in_forms, outside)
        self._nesting[name] = depth

    def _needs(self, name: str) -> Iterator[tuple[str, nodes.Name]]:
        """The definitions that one needs, each with the name that calls for it."""
        for parent in self.parents.get(name, ()):
            if parent.text in self.definitions:
                yield parent.text, parent
        for reference in self.references[name]:
            family = [reference.text] if reference.text in self.definitions else []
            for member in reachable(family, lambda table: self.heirs.get(table, ())):
                yield member, reference

    def _visit(self, first: str) -> None:
        """Depth first, with a stack of its own: nothing has bounded the depth yet."""
        path = {first: self._needs(first)}
        refused = set()
        while path:
            name = next(reversed(path))
            needed, reference = next(path[name], ("", None))
            if reference is None:
                del path[name]
                self._place(name, name in refused)
            elif needed in path:
                loop = [*list(path)[list(path).index(needed) :], needed]
                refused.update(loop)
                message = f"a definition cannot be recursive: {' → '.join(loop)}"
                if needed == name and name in self.structures:
                    message += f"; if '{name}' is meant as a value, rename the structure"
                self._report.error(reference.span, message)
            elif needed not in self._depths:
                path[needed] = self._needs(needed)

    def _place(self, name: str, refused: bool) -> None:
        below = [self._depths.get(needed, 0) for needed, _ in self._needs(name)]
        depth = self._nesting[name] + max(below, default=0)
        if depth > MAX_DEPTH:
            self._report.error(
                self.definitions[name].name.span,
                f"{name} is nested more than {MAX_DEPTH:,} deep",
            )
        elif not refused:
            self.order.append(name)
        self._depths[name] = 0 if depth > MAX_DEPTH else depth


def _next_level(
    in_forms: list[nodes.Node], outside: list[nodes.Node]
) -> tuple[list[nodes.Node], list[nodes.Node]]:
    """The children of some nodes: those within a form, and those outside any."""
    below_in_forms: list[nodes.Node] = []
    below_outside: list[nodes.Node] = []
    for node in outside:
        if type(node) is not nodes.Form:
            below_outside += nodes.children(node)
        elif not node.plain:
            below_in_forms.append(node.body)
    for node in in_forms:
        leaves_form = isinstance(node, (nodes.Bracket, nodes.ShortRule))
        (below_outside if leaves_form else below_in_forms).extend(nodes.children(node))
    return below_in_forms, below_outside
