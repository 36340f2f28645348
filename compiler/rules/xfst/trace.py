"""Following one form through a chain of rules.

The forms after each rule are kept as a network, since there may be any number of them. A derivation
is then found backwards from its output.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.rational import union
from morphc.compiler.automata.operations.sides import lower_side, upper_side
from morphc.compiler.automata.operations.substitute import erase
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import distances_to_final
from morphc.compiler.automata.walks import shortest_path
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.algebra import string
from morphc.compiler.rules.rule_file import RuleStep, RuleTrace, Symbols
from morphc.compiler.rules.xfst.cascade import Factor, silent_symbols
from morphc.runtime.symbols import IDENTITY, UNKNOWN


class CascadeTracer(NamedTuple):
    """The `RuleTracer` of replace rules, which follows one form through the cascade."""

    rules: Sequence[Factor]
    compilation: Compilation

    def trace(self, form: Sequence[int], limit: int) -> list[RuleTrace]:
        return _Stages(self.rules, silent_symbols(self.compilation), form).traces(limit)

    def obstacles(self, form: Sequence[int], wanted: Sequence[int] | None) -> list[RuleStep]:
        stages = _Stages(self.rules, silent_symbols(self.compilation), form)
        return (wanted is not None and stages.in_the_way(wanted)) or stages.dead_end()


class _Stages:
    """The forms that one input has after each rule of a cascade."""

    def __init__(
        self, rules: Sequence[Factor], silent: frozenset[int], form: Sequence[int]
    ) -> None:
        self._rules = rules
        self._silent = silent
        self._stages = [minimize(_word(form))]  # stage n holds the forms before rule n
        for rule in rules:
            self._stages.append(self._outputs(rule, self._stages[-1]))

    def _changes(self, rule: Factor, forms: Network) -> Network:
        """The rule on some forms. The weights that it adds are no part of a form."""
        unweighted = attrs.evolve(rule, network=erase(rule.network, rule.weights))
        return unweighted.rewrite(forms, self._silent)

    def _outputs(self, rule: Factor, forms: Network) -> Network:
        return minimize(lower_side(self._changes(rule, forms)))

    def _input(self, rule: Factor, forms: Network, output: Symbols) -> Symbols | None:
        """One of the forms that the rule turns into the output: itself, if that can be."""
        inputs = minimize(upper_side(compose(self._changes(rule, forms), _word(output))))
        return output if _holds(inputs, output) else next(_strings(inputs), None)

    def traces(self, limit: int) -> list[RuleTrace]:
        outputs = islice(_strings(self._stages[-1]), limit)
        return [RuleTrace(output, self._steps_to(output)) for output in outputs]

    def _steps_to(self, after: Symbols) -> tuple[RuleStep, ...]:
        steps = []
        for rule, forms in reversed(list(zip(self._rules, self._stages, strict=False))):
            before = self._input(rule, forms, after)
            assert before is not None
            if before != after:
                ways = minimize(compose(self._changes(rule, _word(before)), _word(after)))
                pairs = shortest_path(ways) or ()
                steps.append(RuleStep(rule.name, rule.span, before, after, pairs=pairs))
            after = before
        return tuple(reversed(steps))

    def dead_end(self) -> list[RuleStep]:
        """The rule that lets no form through, if there is one."""
        for rule, forms, outputs in zip(self._rules, self._stages, self._stages[1:], strict=False):
            if not any(outputs.final):
                return [self._step_at(rule, next(_strings(forms)))]
        return []

    def in_the_way(self, wanted: Sequence[int]) -> list[RuleStep]:
        """Rules without which the wanted form would come out; none if that would not help."""
        loose = self._stages[:1]  # the stages, if any rule may be passed over
        for rule in self._rules:
            loose.append(minimize(union([loose[-1], self._outputs(rule, loose[-1])])))
        audible = _word([symbol for symbol in wanted if symbol not in self._silent])
        for outputs in (self._stages[-1], loose[-1]):
            found = minimize(upper_side(compose(outputs, audible, self._silent)))
            if (form := next(_strings(found), None)) is not None:
                return self._passed_over(form, loose)
        return []

    def _passed_over(self, form: Symbols, loose: Sequence[Network]) -> list[RuleStep]:
        """Go back from a form, passing over few rules, until it is one that the rules do make."""
        steps: list[RuleStep] = []
        for number, rule in reversed(list(enumerate(self._rules))):
            if _holds(self._stages[number + 1], form):
                break
            made_so_far = _holds(self._stages[number], form)
            before = None if made_so_far else self._input(rule, loose[number], form)
            if before is None:
                steps.insert(0, self._step_at(rule, form))
            else:
                form = before
        return steps

    def _step_at(self, rule: Factor, form: Symbols) -> RuleStep:
        """What a rule does to a form: it changes it, or lets nothing through."""
        after = next(_strings(self._outputs(rule, _word(form))), None)
        if after is None:
            return RuleStep(rule.name, rule.span, form, form, forbids=True)
        return RuleStep(rule.name, rule.span, form, after)


def _word(form: Sequence[int]) -> Network:
    return string([IDENTITY if symbol == UNKNOWN else symbol for symbol in form])


def _holds(forms: Network, form: Symbols) -> bool:
    return any(minimize(compose(_word(form), forms)).final)


def _strings(language: Network) -> Iterator[Symbols]:
    """The strings of a minimal language, shortest first."""
    to_go = distances_to_final(language)
    # Among paths that can be equally short the longest goes on, so each string costs its length.
    paths: list[tuple[int, int, Symbols, int]] = [(to_go[0], 0, (), 0)] if to_go else []
    while paths:
        _, _, symbols, state = heapq.heappop(paths)
        if language.final[state]:
            yield symbols
        for symbol, _, target in language.arcs(state):
            longer = (*symbols, UNKNOWN if symbol == IDENTITY else symbol)
            heapq.heappush(paths, (len(longer) + to_go[target], -len(longer), longer, target))
