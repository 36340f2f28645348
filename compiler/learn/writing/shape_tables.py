"""The definitions that give each lemma of a part of speech its class."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from morphc.compiler.learn.category_grammar import CategoryGrammar
from morphc.compiler.learn.features import TagFeatures
from morphc.compiler.learn.shape_rules import ShapeRule
from morphc.compiler.learn.writing.vocabulary import GrammarNames
from morphc.grammar.morph.notation import name_from, string, value, wrapped


def shape_tables(grammar: CategoryGrammar, names: GrammarNames, features: TagFeatures) -> list[str]:
    """Each table takes every entry and gives it a string feature. In a row they take the same
    entry, so only the last spells it."""
    category, shapes, new = grammar.category, grammar.shapes, names.giver.new
    whole, tag = names.categories[category.tag], value(names.tags[category.tag])
    found: list[str] = []

    def table(
        name: str, tree: _TreeWriter, root: ShapeRule[Any], form: str, beside: str = ""
    ) -> str:
        name = new(whole + name)
        found.append(
            f"{name} = [paradigm: [{tag}, lemma: <$w>],\n"
            f"    {tree.adds(root, beside)}, rules: [lemma: <{form}>]];"
        )
        found.extend(tree.heirs(name, root))
        return name

    row = []
    if prefix := grammar.classes[0].pattern.prefix:
        row.append(table("Prefix", _TreeWriter(new, "prefix", str, "Prefix"), prefix.rule, "''"))
    kinds = {shapes.beginnings.choice: "other"} | dict(_first_beginnings(shapes.beginnings))
    if len(kinds) > 1:
        beginnings = _TreeWriter(new, "beginning", kinds.__getitem__, "Begins")
        row.append(table("Beginning", beginnings, shapes.beginnings, "''"))
    endings = _TreeWriter(new, "class", names.tables.__getitem__, "Like")
    roots = [
        table(
            "Ending",
            endings,
            rule,
            "$w",
            f"beginning: {string(kinds[kind])}, " if len(kinds) > 1 else "",
        )
        for kind, rule in shapes.endings.items()
    ]
    lemma = new(f"{whole}Lemma")
    choice = " | ".join([*roots, f"{lemma}[class: <.*>]"])
    form = f"{' '.join(row)} ({choice})" if row else choice
    inherent = {tag for lexeme in category.lexemes for tag in lexeme.inherent}
    open_ = [
        " | ".join(value(t) for t in tags if t in inherent) for tags in features.values.values()
    ]
    structure = f" [{', '.join(filter(None, open_))}]" if inherent else ""
    return [*found, f"{lemma} = <$w> [{tag}, lemma: <$w>];", f"{whole} = <{form}>{structure};"]


def _first_beginnings(root: ShapeRule[int]) -> Iterator[tuple[int, str]]:
    """A kind of beginning is called after one of its own."""
    rules = list(root.heirs)
    for rule in rules:
        rules += rule.heirs
    named = {rule.choice: rule.ends[0] for rule in reversed(rules) if rule.choice != root.choice}
    yield from ((kind, f"{end}-") for kind, end in named.items())


class _TreeWriter(NamedTuple):
    """Writes a tree of shape rules as a table and its heirs."""

    new: Callable[[str], str]  # gives a table its name
    feature: str
    value_of: Callable[..., str]  # a choice
    name: str  # how the heirs' names begin

    def adds(self, rule: ShapeRule[Any], beside: str = "") -> str:
        return f"features: [{beside}{self.feature}: {string(self.value_of(rule.choice))}]"

    def heirs(self, parent: str, rule: ShapeRule[Any], depth: int = 1) -> Iterator[str]:
        for heir in rule.heirs:
            name = self.new(self.name + (name_from(self.value_of(heir.choice)).title() or "None"))
            before, after = ("(", ")") if len(heir.ends) > 1 else ("", "")
            before, after = (
                (f"$x {before}", after) if self.feature == "class" else (before, f"{after} $x")
            )
            opening = (
                f"{'  ' * depth}{name} = {parent}[{self.adds(heir)}, paradigm: [lemma: <{before}"
            )
            yield wrapped(opening, map(string, heir.ends), " | ", f"{after}>]];")
            yield from self.heirs(name, heir, depth + 1)
