"""What a pattern asks of the two ends of a string, as far as its syntax shows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from itertools import product
from typing import NamedTuple

from morphc.compiler.tables.features.clauses import ANYTHING
from morphc.compiler.tables.read.table import Table
from morphc.grammar.morph import nodes

_MOST_STRINGS = 500


class Edges(NamedTuple):
    """The literal ends of a pattern. A match has one of the beginnings and one of the endings."""

    beginnings: frozenset[str]
    endings: frozenset[str]
    is_all: bool  # between the two is one variable that takes anything


class EdgeFinder:
    """The finder of the literal ends of patterns, by which entries are indexed."""

    def __init__(self, tables: Mapping[str, Table]) -> None:
        self._tables = tables
        self._strings = cache(self._few_strings)
        self.edges = cache(self._edges)

    def _edges(self, pattern: nodes.Form) -> Edges:
        parts = nodes.in_series(pattern)
        beginnings, first = self._run(parts, 1)
        endings, last = self._run(parts[::-1], -1)
        between = parts[first : len(parts) - last]
        is_hole = len(between) == 1 and type(between[0]) is nodes.Variable and not between[0].limit
        return Edges(beginnings, endings, is_hole)

    def _run(self, parts: Iterable[nodes.Node], step: int) -> tuple[frozenset[str], int]:
        """The strings of as many parts in a row as have few, and how many parts those are."""
        found, count = frozenset([""]), 0
        for part in parts:
            more = self._strings(part)
            if not more or len(found) * len(more) > _MOST_STRINGS:
                break
            found = frozenset(["".join(pair[::step]) for pair in product(found, more)])
            count += 1
        return found, count

    def _few_strings(self, node: nodes.Node) -> frozenset[str] | None:
        match node:
            case nodes.Text(text):
                return frozenset([text])
            case nodes.Variable(_, limit) if limit:
                return self._strings(limit)
            case nodes.Form(body):
                return self._strings(body)
            case nodes.Map(pairs):
                return frozenset([key.text for key, _ in pairs])
            case nodes.Series(parts):
                found, count = self._run(parts, 1)
                return found if count == len(parts) else None
            case nodes.Choice(options):
                each = [strings for option in options if (strings := self._strings(option))]
                return frozenset().union(*each) if len(each) == len(options) else None
            case nodes.Repeat(body, "?"):
                once = self._strings(body)
                return once and once | {""}
            case nodes.Name(name) if name in self._tables:
                rule = self._tables[name].rules.get("")
                if rule and rule.adds and rule.written is ANYTHING:
                    return self._strings(rule.form)
        return None
