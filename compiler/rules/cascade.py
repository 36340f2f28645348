"""A chain of rules, applied one at a time, so that they are never multiplied out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import attrs

from morphc.compiler.automata.compose import compose
from morphc.compiler.automata.minimize import minimize
from morphc.compiler.automata.network import Network
from morphc.compiler.automata.reach import trim
from morphc.compiler.automata.sides import exclude
from morphc.compiler.context import Compilation
from morphc.compiler.regex.scope import Definition, RefusalError
from morphc.compiler.rules.program import RESULT
from morphc.grammar.regex_nodes import SEQUENCE, Name, Node, Operation
from morphc.grammar.source import Span

MOST_RULES = 100_000  # a few names that each use the last twice could make a chain of any length
_SHOWN_OF_A_RULE = 60
_GROWTH = 1.25  # minimising costs several compositions, so it waits until there is this much more


@attrs.frozen
class Rule:
    """One factor of the script's result."""

    name: str
    span: Span
    network: Network
    named: frozenset[int]  # the symbols that it tells from others
    weights: frozenset[int]  # its own

    def rewrite(self, lexicon: Network, silent: frozenset[int]) -> Network:
        """Apply to the lower side, seeing through the silent symbols that are not named."""
        return compose(exclude(lexicon, silent), self.network, silent - self.named, self.weights)


def factors(whole: Definition) -> Iterator[Definition]:
    """The operands of the outermost `.o.`, and of those that they name, in order."""
    todo = [(whole.root, whole, True)]
    for _ in range(MOST_RULES):
        if not todo:
            return
        node, owner, is_all = todo.pop()
        meaning = owner.scope.meaning(node) if isinstance(node, Name) else None
        if isinstance(meaning, Definition):
            todo.append((meaning.root, meaning, True))
        elif isinstance(node, Operation) and node.operator == ".o.":
            todo += [(operand, owner, False) for operand in reversed(node.operands)]
        elif isinstance(node, Operation) and node.operator == SEQUENCE and len(node.operands) == 1:
            todo.append((node.operands[0], owner, is_all))
        elif is_all and owner.name != RESULT:
            yield owner
        else:
            name = _as_written(node) if owner.name == RESULT else owner.name
            yield Definition(name, node.span, node, owner.scope)
    raise RefusalError(whole.span, f"{whole.name} chains more than {MOST_RULES:,} rules and names")


def _as_written(node: Node) -> str:
    text = " ".join(node.span.text.split())
    return text if len(text) <= _SHOWN_OF_A_RULE else text[:_SHOWN_OF_A_RULE] + "…"


def silent_symbols(compilation: Compilation) -> frozenset[int]:
    symbols = compilation.symbols
    return frozenset(filter(symbols.is_silent, range(1, len(symbols))))


def apply_rules(rules: Sequence[Rule], lexicon: Network, compilation: Compilation) -> Network:
    silent = silent_symbols(compilation)
    tidy_size = lexicon.arc_count
    for rule in rules:
        with compilation.building(f"the lexicon with {rule.name} applied", rule.span):
            lexicon = rule.rewrite(lexicon, silent)
            if lexicon.arc_count > _GROWTH * tidy_size:  # often a right context's wrong guesses
                lexicon = trim(lexicon)
            if lexicon.arc_count > _GROWTH * tidy_size:
                lexicon = minimize(lexicon)
                tidy_size = lexicon.arc_count
            tidy_size = min(tidy_size, lexicon.arc_count)
    return lexicon
