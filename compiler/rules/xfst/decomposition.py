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

_MOST_CASCADES = 500
_DEEPEST = 100


@attrs.frozen
class AnalysisFilter:
    """A network that limits which analyses a cascade may have.

    It must have an analysis on its upper side; or, if it takes priority, must not.
    """

    definition: RegexDefinition
    has_priority: bool = False


@attrs.frozen
class Cascade:
    """A lexicon, or else a network that cannot be taken apart, and what is done to it in turn."""

    source: RegexDefinition
    substitutions: tuple[RegexDefinition, ...] = ()  # each has the lexicon as its first operand
    filters: tuple[AnalysisFilter, ...] = ()
    steps: tuple[RegexDefinition | frozenset[str], ...] = ()  # a rule, or flags that are eliminated


class Decomposition:
    """A script's result taken apart into a union of cascades, each of which can be traced."""

    def __init__(self, build: Callable[[RegexDefinition], Network]) -> None:
        self._build = build

    def of(self, whole: RegexDefinition) -> list[Cascade]:
        """None at all if it reads no lexicon."""
        cascades = list(islice(self._of(whole, 0), _MOST_CASCADES + 1)) if _reads(whole) else []
        return cascades if len(cascades) <= _MOST_CASCADES else [Cascade(whole)]

    def _of(self, whole: RegexDefinition, depth: int) -> Iterator[Cascade]:
        if depth > _DEEPEST or not _reads(whole):
            yield Cascade(whole)
            return
        parts = list(factors(whole))
        at = next(at for at in range(len(parts)) if self._is_source(parts, at))
        if not all(is_language(self._build(part)) for part in parts[:at]):
            yield Cascade(_composed(parts[: at + 1]), steps=tuple(parts[at + 1 :]))
            return
        filters = tuple(map(AnalysisFilter, parts[:at]))
        for cascade in self._of_factor(parts[at], depth + 1):
            steps = (*cascade.steps, *parts[at + 1 :])
            yield attrs.evolve(cascade, filters=cascade.filters + filters, steps=steps)

    def _is_source(self, parts: list[RegexDefinition], at: int) -> bool:
        """A language that is made from the lexicon may be a filter on it."""
        part = parts[at]
        if not _reads(part):
            return False
        is_file = callable(part.scope.meaning(part.root))
        return (
            is_file or not any(map(_reads, parts[at + 1 :])) or not is_language(self._build(part))
        )

    def _of_factor(self, factor: RegexDefinition, depth: int) -> Iterator[Cascade]:
        node = factor.root
        if not isinstance(node, Operation) or not node.operands:
            yield Cascade(factor)
            return
        operands = [operand_of(factor, operand) for operand in node.operands]
        name = node.words[0] if node.operator == CALL else node.operator
        if node.operator == CALL and signature(node) in factor.scope.functions:
            yield from self._of(
                RegexDefinition(name, node.span, *factor.scope.call(node, operands)), depth
            )
        elif name in ("|", ".P.", ".p."):
            for at, operand in enumerate(operands):
                preferred = [AnalysisFilter(each, True) for each in operands[:at] if name == ".P."]
                for cascade in self._of(operand, depth):
                    yield attrs.evolve(cascade, filters=(*cascade.filters, *preferred))
        elif name == "twosided flag-diacritics":
            yield from self._of(operands[0], depth)
        elif name == ELIMINATE:
            for cascade in self._of(operands[0], depth):
                yield attrs.evolve(cascade, steps=(*cascade.steps, frozenset(node.words)))
        elif name in ("`", "_sublabel") and (bare := self._bare(operands[0], depth)):
            yield attrs.evolve(bare, substitutions=(*bare.substitutions, factor))
        else:
            yield Cascade(factor)

    def _bare(self, definition: RegexDefinition, depth: int) -> Cascade | None:
        cascades = list(islice(self._of(definition, depth), 2))
        is_bare = len(cascades) == 1 and not (cascades[0].steps or cascades[0].filters)
        return cascades[0] if is_bare else None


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
