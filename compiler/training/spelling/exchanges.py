"""The letters that a grammar's sound rules exchange, which writers confuse too."""

from __future__ import annotations

from collections.abc import Iterable
from unicodedata import category

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.rules.rule_file import RuleFile
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import symbols_on
from morphc.runtime.spelling.case_rules import CaseRules
from morphc.runtime.spelling.error_model import EDITS, ErrorModel
from morphc.runtime.symbols import EPSILON, RESERVED

_LONGEST_LETTER = 4  # in code points, as `dzs` has three
_LARGEST_GROUP = 8  # a symbol that may come out as more letters says little about any two


def store_exchanges(
    rule_files: Iterable[RuleFile], network: Network, compilation: Compilation
) -> None:
    """Begin the compilation's error model, with these letters and the compiled sources' models."""
    lower = CaseRules(compilation.options.language or "").lower
    groups = _exchanged_letters(rule_files, network, compilation.symbols)
    small = [set(map(lower, group)) for group in groups]
    model = ErrorModel(exchanges=[list(group) for group in small if len(group) > 1])
    for path, sections in compilation.stored.items():
        try:
            if EDITS in sections:
                model |= ErrorModel.from_bytes(sections[EDITS])
        except ValueError as error:
            compilation.report.error(None, f"{path} is damaged: {error}")
        compilation.stored[path] = {name: held for name, held in sections.items() if name != EDITS}
    if model:
        compilation.sections[EDITS] = bytes(model)


def _exchanged_letters(
    rule_files: Iterable[RuleFile], network: Network, symbols: SymbolDirectory
) -> set[frozenset[str]]:
    """For each symbol that rules rewrite, the letters that it may come out as; "" for none."""
    outcomes: dict[int, set[int]] = {}
    for rules in rule_files:
        for changes in rules.changes():
            for old, new in changes.pairs:
                if old != new and (old == EPSILON or old >= RESERVED):
                    outcomes.setdefault(old, {old}).add(new)
    if not outcomes:
        return set()
    written = symbols_on(network.lower)
    letters = {s: symbols.names[s] for s in written if _is_letter(symbols.names[s])}
    letters[EPSILON] = ""
    groups = [{EPSILON, inserted} for inserted in outcomes.pop(EPSILON, ())]
    groups += outcomes.values()
    spelt = {frozenset(letters[s] for s in group if s in letters) for group in groups}
    return {group for group in spelt if 1 < len(group) <= _LARGEST_GROUP}


def _is_letter(name: str) -> bool:
    return len(name) <= _LONGEST_LETTER and all(category(part)[0] in "LM" for part in name)
