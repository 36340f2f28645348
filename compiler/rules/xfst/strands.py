"""A script's result, taken apart into the ways in which it leads from a lexicon to words."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import is_language
from morphc.compiler.regex.chain import as_written
from morphc.compiler.regex.scope import RegexDefinition, Scope, signature
from morphc.compiler.rules.scripts.names import RESULT
from morphc.compiler.rules.xfst.cascade import factors
from morphc.grammar.regex.nodes import CALL, ELIMINATE, FILE, Node, Operation, RegexName
from morphc.runtime.search.traversal import reachable

_MOST_STRANDS = 500
_DEEPEST = 100


@attrs.frozen
class AnalysisFilter:
    """A network that limits which analyses a strand may have.

    It must have an analysis on its upper side; or, if it takes priority, must not.
    """

    definition: RegexDefinition
    has_priority: bool = False


@attrs.frozen
class Strand:
    """A lexicon, or else a network that cannot be taken apart, and what is done to it in turn."""

    source: RegexDefinition
    substitutions: tuple[RegexDefinition, ...] = ()  # each has the lexicon as its first operand
    filters: tuple[AnalysisFilter, ...] = ()
    steps: tuple[RegexDefinition | frozenset[str], ...] = ()  # a rule, or flags that are eliminated


class Strands:
    """A script's result taken apart into a union of strands, each of which can be traced."""

    def __init__(self, build: Callable[[RegexDefinition], Network]) -> None:
        self._build = build

    def of(self, whole: RegexDefinition) -> list[Strand]:
        """None at all if it reads no lexicon."""
        strands = list(islice(self._of(whole, 0), _MOST_STRANDS + 1)) if _reads(whole) else []
        return strands if len(strands) <= _MOST_STRANDS else [Strand(whole)]

    def _of(self, whole: RegexDefinition, depth: int) -> Iterator[Strand]:
        if depth > _DEEPEST or not _reads(whole):
            yield Strand(whole)
            return
        parts = list(factors(whole))
        at = next(at for at in range(len(parts)) if self._is_source(parts, at))
        if not all(is_language(self._build(part)) for part in parts[:at]):
            yield Strand(_composed(parts[: at + 1]), steps=tuple(parts[at + 1 :]))
            return
        filters = tuple(map(AnalysisFilter, parts[:at]))
        for strand in self._of_factor(parts[at], depth + 1):
            steps = (*strand.steps, *parts[at + 1 :])
            yield attrs.evolve(strand, filters=strand.filters + filters, steps=steps)

    def _is_source(self, parts: list[RegexDefinition], at: int) -> bool:
        """A language that is made from the lexicon may be a filter on it."""
        part = parts[at]
        if not _reads(part):
            return False
        is_file = callable(part.scope.meaning(part.root))
        return (
            is_file or not any(map(_reads, parts[at + 1 :])) or not is_language(self._build(part))
        )

    def _of_factor(self, factor: RegexDefinition, depth: int) -> Iterator[Strand]:
        node = factor.root
        if not isinstance(node, Operation) or not node.operands:
            yield Strand(factor)
            return
        operands = [operand_of(factor, operand) for operand in node.operands]
        name = node.words[0] if node.operator == CALL else node.operator
        if node.operator == CALL and signature(node) in factor.scope.functions:
            yield from self._of(
                RegexDefinition(name, node.span, *factor.scope.call(node, operands)), depth
            )
        elif name in ("|", ".P.", ".p."):
            for at, operand in enumerate(operands):
                rivals = [AnalysisFilter(each, True) for each in operands[:at] if name == ".P."]
                for strand in self._of(operand, depth):
                    yield attrs.evolve(strand, filters=(*strand.filters, *rivals))
        elif name == "twosided flag-diacritics":
            yield from self._of(operands[0], depth)
        elif name == ELIMINATE:
            for strand in self._of(operands[0], depth):
                yield attrs.evolve(strand, steps=(*strand.steps, frozenset(node.words)))
        elif name in ("`", "_sublabel") and (bare := self._bare(operands[0], depth)):
            yield attrs.evolve(bare, substitutions=(*bare.substitutions, factor))
        else:
            yield Strand(factor)

    def _bare(self, definition: RegexDefinition, depth: int) -> Strand | None:
        strands = list(islice(self._of(definition, depth), 2))
        is_bare = len(strands) == 1 and not (strands[0].steps or strands[0].filters)
        return strands[0] if is_bare else None


def operand_of(owner: RegexDefinition, node: Node) -> RegexDefinition:
    meaning = owner.scope.meaning(node)
    if isinstance(meaning, RegexDefinition):
        return meaning
    name = as_written(node) if owner.name == RESULT else owner.name
    return RegexDefinition(name, node.span, node, owner.scope)


def _composed(parts: list[RegexDefinition]) -> RegexDefinition:
    last = parts[-1]
    given: dict[Node, RegexDefinition] = {Operation(part.span, FILE): part for part in parts}
    root, name = Operation(last.span, ".o.", tuple(given)), " .o. ".join(p.name for p in parts)
    return RegexDefinition(name, last.span, root, attrs.evolve(last.scope, given=given))


def _reads(definition: RegexDefinition) -> bool:
    """Whether a file's network is a part of it."""

    def parts(place: tuple[Node, Scope]) -> list[tuple[Node, Scope]]:
        node, scope = place
        if isinstance(meaning := scope.meaning(node), RegexDefinition):
            return [(meaning.root, meaning.scope)]
        if isinstance(node, RegexName):
            return []
        is_call = isinstance(node, Operation) and node.operator == CALL
        named = [each for each in scope.names.values() if isinstance(each, RegexDefinition)]
        inside = [(each.root, each.scope) for each in named] if is_call else []
        return [(operand, scope) for operand in node.operands] + inside

    places = reachable([(definition.root, definition.scope)], parts)
    return any(callable(scope.meaning(node)) for node, scope in places)
