"""Giving variables other names, where two parents of one heir bind the same."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import TypeVar, cast

import attrs

from morphc.compiler.tables.features.clauses import Clause, Description
from morphc.grammar.morph import nodes

N = TypeVar("N", bound=nodes.Node)


def renamed(node: N, names: Mapping[str, str]) -> N:
    """The very node, if it has none of the variables."""
    if not any(type(p) is nodes.Variable and p.name in names for p in nodes.parts_of(node)):
        return node
    inner = tuple([renamed(child, names) for child in nodes.children(node)])
    made: nodes.Node
    match node:
        case nodes.Variable(name):
            made = nodes.Variable(names[name], node.limit, node.span)
        case nodes.Series() | nodes.Choice():
            made = type(node)(inner, node.span)
        case nodes.Form():
            made = nodes.Form(inner[0], node.span)
        case _:
            assert isinstance(node, nodes.Repeat | nodes.Mapped)
            made = attrs.evolve(node, body=inner[0])
    return cast(N, made)


def renamed_in(
    description: Description, names: Mapping[str, str], spared: Collection[nodes.Node] = ()
) -> Description:
    def new(node: N) -> N:
        return node if node in spared else renamed(node, names)

    return tuple(
        Clause(
            clause.structure,
            clause.origins,
            tuple([each._replace(pattern=new(each.pattern)) for each in clause.conditions]),
            tuple([(path, new(variable)) for path, variable in clause.variables]),
        )
        for clause in description
    )
