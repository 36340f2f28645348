"""A chain of rules, applied a few at a time, so that they are never multiplied out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.sides import exclude
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.chain import ChainProgress, as_written, if_small, largest_run, tidied
from morphc.compiler.regex.scope import RefusalError, RegexDefinition
from morphc.compiler.rules.scripts.names import RESULT
from morphc.grammar.regex.nodes import SEQUENCE, Operation
from morphc.grammar.source import Span


@attrs.frozen
class Factor:
    """One factor of the script's result."""

    name: str
    span: Span
    network: Network
    named: frozenset[int]  # the symbols that it tells from others
    weights: frozenset[int]  # its own

    def rewrite(self, lexicon: Network, silent: frozenset[int]) -> Network:
        """Apply to the lower side, seeing through the silent symbols that are not named."""
        return compose(exclude(lexicon, silent), self.network, silent - self.named, self.weights)


def silent_symbols(compilation: Compilation) -> frozenset[int]:
    symbols = compilation.symbols
    return frozenset(filter(symbols.is_silent, range(1, len(symbols))))


def apply_rules(rules: Sequence[Factor], lexicon: Network, compilation: Compilation) -> Network:
    silent = silent_symbols(compilation)
    tidy_size = lexicon.arc_count
    # Where a flag ends up beside an insertion must not depend on the runs, if a rule can tell.
    if all(silent.isdisjoint(rule.named) and not rule.weights for rule in rules):
        rules = in_runs(rules, largest_run(lexicon))
    progress = ChainProgress(compilation, "the lexicon")
    for rule in rules:
        with progress.step(lexicon, rule.name, rule.span):
            lexicon, tidy_size = tidied(rule.rewrite(lexicon, silent), tidy_size)
            if rule is rules[-1]:
                lexicon = minimize(lexicon)
    return lexicon


def in_runs(rules: Sequence[Factor], most_states: int) -> list[Factor]:
    """The same chain, with neighbours composed for as long as they stay small."""
    runs: list[tuple[Factor, Factor]] = []  # the first rule of each, and the whole
    for rule in rules:
        if runs and (network := if_small(runs[-1][1].network, rule.network, most_states, compose)):
            first, run = runs.pop()
            name, named = f"{first.name} to {rule.name}", run.named | rule.named
            runs.append((first, attrs.evolve(run, name=name, network=network, named=named)))
        else:
            runs.append((rule, rule))
    return [run for _, run in runs]


MOST_RULES = 100_000  # a few names that each use the last twice could make a chain of any length


def factors(whole: RegexDefinition) -> Iterator[RegexDefinition]:
    """The operands of the outermost `.o.`, and of those that they name, in order."""
    todo = [(whole.root, whole, True)]
    for _ in range(MOST_RULES):
        if not todo:
            return
        node, owner, is_all = todo.pop()
        meaning = owner.scope.meaning(node)
        if isinstance(meaning, RegexDefinition):
            todo.append((meaning.root, meaning, True))
        elif isinstance(node, Operation) and node.operator == ".o.":
            todo += [(operand, owner, False) for operand in reversed(node.operands)]
        elif isinstance(node, Operation) and node.operator == SEQUENCE and len(node.operands) == 1:
            todo.append((node.operands[0], owner, is_all))
        elif is_all and owner.name != RESULT:
            yield owner
        else:
            name = as_written(node) if owner.name == RESULT else owner.name
            yield RegexDefinition(name, node.span, node, owner.scope)
    raise RefusalError(whole.span, f"{whole.name} chains more than {MOST_RULES:,} rules and names")
