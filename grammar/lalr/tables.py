"""A grammar's LALR tables, as data that `marshal` can store."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

END = "$END"  # the terminal after the last

# A terminal to try, and the keywords that take its place if they spell the same.
Candidate: TypeAlias = tuple[str, dict[str, str]]
# For each child of a rule's node: where it stands among the rule's symbols, or None for a `[…]`
# that is absent; and whether it is a list to be spliced in.
Children: TypeAlias = list[tuple[int | None, bool]]
# Its left side, its length, the builder's method, its children unless they are just its symbols,
# and whether an only child stands for it.
Production: TypeAlias = tuple[str, int, str, Children | None, bool]


class ParseTables(NamedTuple):
    literals: dict[str, str]  # the terminals that are fixed strings
    patterns: dict[str, str]  # the others, as regular expressions
    ignored: list[str]
    contexts: list[list[Candidate]]  # what the lexer tries, in order; the first has every terminal
    context_of_state: list[int]
    actions: list[dict[str, int]]  # by state and symbol: the next state, or ~n for production n
    productions: list[Production]
    starts: dict[str, tuple[int, int]]  # the first state and the last
