"""Turning an expression's syntax into its network, without recursion."""

from __future__ import annotations

from collections.abc import Generator

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.sides import exclude
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.algebra import string
from morphc.compiler.regex.operators import Operators
from morphc.compiler.regex.scope import RefusalError, RegexDefinition, Scope, refusing_at, signature
from morphc.grammar.regex.nodes import CALL, Node, RegexName, Replace

DEEPEST = 2000  # brackets, operators and function calls, within one definition
MOST_CALLS = 10_000  # a few functions that each call the last twice would never be done

# A step is sent the network of each thing that it yields: a definition, or a node in a scope.
_Step = Generator[RegexDefinition | tuple[Node, Scope], Network, Network]


class Evaluator:
    """Builds expressions, and each definition that they name once."""

    def __init__(self, compilation: Compilation, operators: Operators) -> None:
        self._compilation = compilation
        self.operators = operators
        self._built: dict[RegexDefinition, Network | None] = {}
        self._calls = 0  # since the last definition was begun

    def build(self, wanted: RegexDefinition) -> Network | None:
        """The minimal network, or None after reporting an error."""
        waiting: list[tuple[RegexDefinition, list[_Step]]] = [(wanted, [])]
        answer = None
        while wanted not in self._built:
            definition, steps = waiting[-1]
            outcome = self._attempt(definition, steps, answer)
            if isinstance(outcome, RegexDefinition):
                waiting.append((outcome, []))
                answer = None
            elif outcome is None:
                self._built.update((failed, None) for failed, _ in waiting)
            else:
                answer = self._built[waiting.pop()[0]] = outcome
        network = self._built[wanted]
        return None if network is None else self.operators.algebra.finished(network)

    def _attempt(
        self, definition: RegexDefinition, steps: list[_Step], answer: Network | None
    ) -> RegexDefinition | Network | None:
        """Begin or go on with a definition, until it is done, fails or has to wait for another."""
        if not steps:
            self._calls = 0
            steps.append(self._step(definition.root, definition.scope))
        try:
            with self._compilation.building(definition.name, definition.span):
                return self._run(definition, steps, answer)
        except RefusalError as error:
            self._compilation.report.error(*error.args)
            return None

    def _run(
        self, definition: RegexDefinition, steps: list[_Step], answer: Network | None
    ) -> RegexDefinition | Network | None:
        while len(steps) <= DEEPEST:
            if self._calls > MOST_CALLS:
                message = f"{definition.name} calls functions more than {MOST_CALLS:,} times"
                raise RefusalError(definition.span, message)
            try:
                request = next(steps[-1]) if answer is None else steps[-1].send(answer)
            except StopIteration as done:
                steps.pop()
                answer = done.value
                if not steps:
                    return minimize(done.value)
                continue
            if isinstance(request, tuple):
                steps.append(self._step(*request))
                answer = None
            elif request not in self._built:
                return request
            elif (answer := self._built[request]) is None:
                return None
        raise RefusalError(
            definition.span,
            f"{definition.name} is nested more than {DEEPEST:,} levels deep, "
            "or calls a function that calls itself",
        )

    def _step(self, node: Node, scope: Scope) -> _Step:
        meaning = scope.meaning(node)
        if isinstance(meaning, RegexDefinition):
            return (yield meaning)
        if isinstance(meaning, Network):
            return meaning
        if meaning:
            with refusing_at(node.span):
                return minimize(exclude(meaning(), self.operators.algebra.sealed))
        if isinstance(node, RegexName):
            return string([self._compilation.symbols.number(node.text)])
        networks = {}
        for operand in node.operands:
            networks[operand] = yield operand, scope
        if isinstance(node, Replace):
            return self.operators.rules.transducer(node, networks)
        if node.operator == CALL and signature(node) in scope.functions:
            self._calls += 1
            return (yield scope.call(node, list(networks.values())))
        return self.operators.apply(node, list(networks.values()), scope.flag_is_epsilon)
