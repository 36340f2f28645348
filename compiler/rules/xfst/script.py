"""An xfst or foma script as a rule file."""

from __future__ import annotations

import copy
from collections.abc import Collection
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.errors import CompileError
from morphc.compiler.regex.evaluator import Evaluator
from morphc.compiler.regex.operators import Operators, weights_in
from morphc.compiler.regex.scope import RefusalError, RegexDefinition
from morphc.compiler.rules.rule_file import Changes, RuleFile
from morphc.compiler.rules.xfst.cascade import Factor, apply_rules, factors
from morphc.compiler.rules.xfst.checks import warn_of_no_break_spaces, warn_of_undefined_names
from morphc.compiler.rules.xfst.program import Program
from morphc.compiler.rules.xfst.trace import CascadeTracer
from morphc.grammar.regex.nodes import STRING
from morphc.grammar.source import SourceFile

if TYPE_CHECKING:
    from morphc.compiler.rules.sieve import Sieve

_T = TypeVar("_T")


def load_script(source: SourceFile, compilation: Compilation) -> RuleFile:
    """Read and check a script. Its networks are built when they are first needed."""
    return _Script(source, compilation)


class _Script:
    def __init__(self, source: SourceFile, compilation: Compilation) -> None:
        self._source = source
        self._compilation = compilation
        self._program = Program(source, compilation)
        weights = weights_in(self._program.regexes, compilation)
        self._operators = Operators(compilation, weights, self._program.dialect)
        self._evaluator = Evaluator(compilation, self._operators)
        warn_of_no_break_spaces(self._program, compilation.report)

    @property
    def names(self) -> Collection[str]:
        return self._program.definitions.keys()

    @property
    def symbols(self) -> Collection[str]:
        operations = [each for regex in self._program.regexes for each in regex.operations]
        letters = [
            letter for each in operations if each.operator == STRING for letter in each.words
        ]
        return {*letters, *(name.text for name in self._program.symbols)}

    def network(self, name: str | None) -> Network:
        self._compilation.longest_match = True
        warn_of_undefined_names(self._program, set(), self._compilation.report)
        network = self._evaluator.build(self._program.definitions[name] if name else self._result())
        return self._stop_unless(network)

    def apply(self, lexicon: Network) -> Network:
        in_lexicon = {self._compilation.symbols.names[symbol] for symbol in lexicon.symbols()}
        warn_of_undefined_names(self._program, in_lexicon, self._compilation.report)
        return apply_rules(self._rules, lexicon, self._compilation)

    def inputs(self, outputs: Sieve, lexicon: Network | None) -> Sieve:
        return outputs.before([rule.network for rule in self._rules])

    def changes(self) -> list[Changes]:
        return [
            Changes(r.name, r.span, frozenset(zip(r.network.upper, r.network.lower, strict=True)))
            for r in self._rules
        ]

    def only(self, name: str) -> RuleFile:
        part = copy.copy(self)
        part._program = copy.copy(self._program)
        part._program.result = self._program.definitions[name]
        vars(part).pop("_rules", None)
        return part

    @property
    def tracer(self) -> CascadeTracer:
        return CascadeTracer(self._rules, self._compilation)

    def _result(self) -> RegexDefinition:
        if self._program.result is None:
            end = len(self._source.text.rstrip())
            self._compilation.report.error(
                self._source.span(end, end),
                "no 'regex' command says which rules to use; end the file with 'regex A .o. B ;'",
            )
        return self._stop_unless(self._program.result)

    @cached_property
    def _rules(self) -> list[Factor]:
        try:
            built = [(part, self._evaluator.build(part)) for part in factors(self._result())]
        except RefusalError as error:
            self._compilation.report.error(*error.args)
        self._compilation.stop_on_errors()
        return [self._rule(part, self._stop_unless(network)) for part, network in built]

    def _rule(self, definition: RegexDefinition, network: Network) -> Factor:
        algebra = self._operators.algebra
        named, weights = frozenset(algebra.named(network)), algebra.weights & network.symbols()
        return Factor(definition.name, definition.span, network, named, weights)

    def _stop_unless(self, value: _T | None) -> _T:
        if value is None:
            raise CompileError(self._compilation.report.diagnostics)
        return value
