"""A sound rule as a transducer, by way of a replace rule."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice, product
from math import prod

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.boolean import intersect
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.interleave import ignore_inside
from morphc.compiler.automata.operations.rational import concatenate, optional, star, union
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import is_cyclic
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.regex.algebra import string
from morphc.compiler.regex.replace import Arrow, Replacement, replace
from morphc.compiler.regex.tape import LOWER, UPPER
from morphc.compiler.rules.xfst.cascade import Factor
from morphc.compiler.tables.check.sounds import boundaries_in
from morphc.compiler.tables.features.templates import string_map
from morphc.compiler.tables.sounds.contexts import Contexts
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span

MOST_STRINGS = 10_000  # that a change may have to spell out, to copy or map them


class SoundRuleError(Exception):
    """A fault that shows only in a rule's networks. The arguments are its span and message."""


def compile_rule(
    name: nodes.Name, rule: nodes.SoundRule, contexts: Contexts, maps: Mapping[str, nodes.Map]
) -> Factor:
    """An obligatory rule takes the leftmost, longest match (Karttunen's directed replacement),
    and looks for its left context in what it has written. Right to left, it is the mirror image."""
    algebra = contexts.algebra
    inserts = _inserts(rule, contexts)
    changes = minimize(union([_Change(each, contexts, maps).network() for each in rule.changes]))
    sees_boundaries = bool(boundaries_in(rule.environments))
    sides = [contexts.sides(each, sees_boundaries) for each in rule.environments]
    if sees_boundaries and inserts:
        sides = [
            [_before_insertion(each, left, contexts), right]
            for each, (left, right) in zip(rule.environments, sides, strict=True)
        ]
    elif sees_boundaries:
        changes = _across_boundaries(changes, contexts)
    is_directed = not rule.is_optional
    arrow = Arrow(
        (UPPER,), rule.is_optional, is_directed, True, is_directed and rule.is_right_to_left
    )
    looks_at = (UPPER, LOWER) if rule.is_right_to_left else (LOWER, UPPER)
    replacement = Replacement(arrow, changes, [(a, b) for a, b in sides], looks_at, 0, True)
    network = algebra.finished(minimize(replace(algebra, [replacement])))
    named = frozenset([contexts.boundary] if sees_boundaries else [])
    return Factor(
        name.text,
        Span(name.span.source, name.span.start, rule.span.end),
        network,
        named,
        frozenset(),
    )


def _inserts(rule: nodes.SoundRule, contexts: Contexts) -> bool:
    targets = [(change, contexts.network(change.old)) for change in rule.changes]
    for change, target in targets:
        if target.final[0] and target.arc_count:
            message = f"{change.old.span.text} may be no letters at all; to insert, write '' -> …"
            raise SoundRuleError(change.old.span, message)
        if target.final[0] != targets[0][1].final[0]:
            raise SoundRuleError(change.span, "a rule that inserts cannot make other changes too")
    return bool(targets[0][1].final[0])


def _before_insertion(environment: nodes.Environment, left: Network, contexts: Contexts) -> Network:
    """Letters are inserted before a boundary, unless the left context ends in one."""
    algebra, boundary = contexts.algebra, string([contexts.boundary])
    anything = star(contexts.any_of(algebra.edge, contexts.boundary))
    at_letter = concatenate([anything, contexts.any_of(algebra.edge)])
    found = [intersect(concatenate([anything, left]), at_letter)]
    if environment.left:
        as_written = intersect(
            contexts.network(environment.left), concatenate([anything, boundary])
        )
        found.append(ignore_inside(as_written, boundary))
    return minimize(union(found))


def _across_boundaries(changes: Network, contexts: Contexts) -> Network:
    """The same changes, which leave a boundary between two of their letters where it is."""
    letter, inside = contexts.algebra.any, star(contexts.any_of(contexts.boundary))
    whole = concatenate([letter, optional(concatenate([inside, letter]))])
    return minimize(compose(whole, ignore_inside(changes, string([contexts.boundary]))))


def _key(node: nodes.Node) -> str:
    """The same for two parts that are written alike."""
    return "".join(node.span.text.split())


class _Change:
    """One `old -> new`. A part of the old that the new names again stands for the same letters."""

    def __init__(
        self, change: nodes.Change, contexts: Contexts, maps: Mapping[str, nodes.Map]
    ) -> None:
        self._contexts = contexts
        self._parts, self._new = nodes.in_series(change.old), change.new
        if isinstance(change.new, nodes.Name) and change.new.text in maps:
            self._parts = [change.old]
            self._new = nodes.Mapped(change.new, maps[change.new.text], change.old, change.new.span)
        self._old = {_key(part): part for part in self._parts if type(part) is not nodes.Text}

    def network(self) -> Network:
        contexts = self._contexts
        values = {key: self._strings(self._old[key]) for key in self._copied(self._new)}
        if prod(map(len, values.values())) > MOST_STRINGS:
            raise SoundRuleError(self._new.span, f"this stands for over {MOST_STRINGS:,} changes")
        crossed = []
        for chosen in product(*values.values()):
            bound = dict(zip(values, chosen, strict=True))
            old = [
                contexts.spelt(bound[_key(part)]) if _key(part) in bound else contexts.network(part)
                for part in self._parts
            ]
            new = [*map(contexts.spelt, self._written(self._new, bound))]
            crossed.append(contexts.algebra.cross(minimize(concatenate(old)), minimize(union(new))))
        return union(crossed)

    def _copied(self, node: nodes.Node) -> list[str]:
        """The parts of the old that a part of the new names."""
        if _key(node) in self._old and not isinstance(node, nodes.Mapped):
            return [_key(node)]
        if not isinstance(node, nodes.Text | nodes.Series | nodes.Choice | nodes.Mapped):
            raise SoundRuleError(
                node.span,
                f"{node.span.text} is not before the arrow, so it does not say which letters to "
                "write; use strings, or a map as in Stop -> Voiced(Stop)",
            )
        return [key for child in nodes.children(node) for key in self._copied(child)]

    def _written(self, node: nodes.Node, bound: Mapping[str, str]) -> list[str]:
        if isinstance(node, nodes.Mapped):
            return [*map(string_map(node.map), self._written(node.body, bound))]
        if _key(node) in bound:
            return [bound[_key(node)]]
        if isinstance(node, nodes.Text):
            return [node.text]
        each = [self._written(child, bound) for child in nodes.children(node)]
        if isinstance(node, nodes.Choice):
            return [text for texts in each for text in texts]
        if prod(map(len, each)) > MOST_STRINGS:
            raise SoundRuleError(node.span, f"this stands for over {MOST_STRINGS:,} changes")
        return [*map("".join, product(*each))]

    def _strings(self, part: nodes.Node) -> list[str]:
        language = self._contexts.network(part)
        if is_open(language) or is_cyclic(language):
            message = f"{part.span.text} has endless forms, so a rule cannot copy it or map it"
            raise SoundRuleError(part.span, message)
        return [*islice(self._spellings(language), MOST_STRINGS + 1)]

    def _spellings(self, language: Network) -> Iterator[str]:
        names, todo = self._contexts.symbols.names, [(0, "")]
        while todo:
            state, text = todo.pop()
            if language.final[state]:
                yield text
            todo += [(target, text + names[symbol]) for symbol, _, target in language.arcs(state)]
