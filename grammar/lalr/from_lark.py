"""Having Lark read a grammar, and copying out its tables."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import Any

from lark import Lark
from lark.grammar import Rule
from lark.lexer import TerminalDef

from morphc.grammar.lalr.tables import Candidate, Children, ParseTables, Production


def tables_from(grammar: str, starts: Sequence[str]) -> ParseTables:
    lark = Lark(grammar, parser="lalr", start=list(starts))
    run: Any = lark.parse_interactive("", starts[0])
    table = run.parser_state.parse_conf.parse_table
    numbers = {rule: number for number, rule in enumerate(lark.rules)}
    actions = [
        {
            str(symbol): ~numbers[argument] if isinstance(argument, Rule) else argument
            for symbol, (_, argument) in table.states[state].items()
        }
        for state in range(len(table.states))
    ]
    terminals = {str(terminal.name): terminal for terminal in lark.terminals}
    ignored = [str(name) for name in lark.ignore_tokens]
    wanted = [frozenset([*terminals.keys() & row, *ignored]) for row in actions]
    contexts = list(dict.fromkeys([frozenset(terminals), *wanted]))
    return ParseTables(
        literals={name: str(t.pattern.value) for name, t in terminals.items() if _is_literal(t)},
        patterns={
            n: str(t.pattern.to_regexp()) for n, t in terminals.items() if not _is_literal(t)
        },
        ignored=ignored,
        contexts=[_candidates([terminals[name] for name in names]) for names in contexts],
        context_of_state=[contexts.index(names) for names in wanted],
        actions=actions,
        productions=[_production(rule) for rule in lark.rules],
        starts={name: (table.start_states[name], table.end_states[name]) for name in starts},
    )


def _is_literal(terminal: TerminalDef) -> bool:
    return terminal.pattern.type == "str" and not terminal.pattern.flags


def _candidates(terminals: Collection[TerminalDef]) -> list[Candidate]:
    """In Lark's order. A string that a pattern of its priority matches is a keyword of that."""

    def rank(terminal: TerminalDef) -> tuple[int, int, int, str]:
        pattern = terminal.pattern
        return -terminal.priority, -pattern.max_width, -len(pattern.value), terminal.name

    def keywords_of(terminal: TerminalDef) -> dict[str, str]:
        return {
            str(word.pattern.value): str(word.name)
            for word in terminals
            if _is_literal(word)
            and not _is_literal(terminal)
            and word.priority == terminal.priority
            if (found := re.match(terminal.pattern.to_regexp(), word.pattern.value))
            and found[0] == word.pattern.value
        }

    candidates = [(str(each.name), keywords_of(each)) for each in sorted(terminals, key=rank)]
    keywords = {name for _, words in candidates for name in words.values()}
    return [(name, words) for name, words in candidates if name not in keywords]


def _production(rule: Rule) -> Production:
    options = rule.options
    symbols = iter(enumerate(rule.expansion))
    children: Children = []
    for is_absent in options.empty_indices or [False] * len(rule.expansion):
        if is_absent:
            children.append((None, False))
            continue
        at, symbol = next(symbols)
        if options.keep_all_tokens or not getattr(symbol, "filter_out", False):
            children.append((at, not symbol.is_term and symbol.name.startswith("_")))
    is_plain = children == [(at, False) for at in range(len(rule.expansion))]
    return (
        str(rule.origin.name),
        len(rule.expansion),
        str(rule.alias or rule.origin.name),
        None if is_plain else children,
        bool(options.expand1 and not rule.alias),
    )
