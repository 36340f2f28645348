"""An xfst or foma script as a rule file."""

from __future__ import annotations

import copy
import re
from collections.abc import Collection, Sequence, Set
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import is_open, widen
from morphc.compiler.compilation import Compilation
from morphc.compiler.errors import CompileError
from morphc.compiler.regex.scope import RefusalError, RegexDefinition
from morphc.compiler.rules.rule_file import Changes, RuleFile, RuleTracer
from morphc.compiler.rules.scripts import checks
from morphc.compiler.rules.scripts.program import Program
from morphc.compiler.rules.xfst.cascade import Factor, apply_rules, factors
from morphc.grammar.source import SourceFile
from morphc.runtime.symbols import parse_flag

if TYPE_CHECKING:
    from morphc.compiler.lexicons.lexc.reader import Lexc

_LIKE_A_FLAG = re.compile(r"@[A-Z]\.")
_T = TypeVar("_T")


def load_script(source: SourceFile, compilation: Compilation) -> RuleFile:
    """Read and check a script. Its networks are built when they are first needed."""
    return ScriptRules(source, compilation)


class ScriptRules:
    """A script as a `RuleFile`: its result, taken apart into the rules that it composes."""

    def __init__(self, source: SourceFile, compilation: Compilation) -> None:
        self._compilation = compilation
        self.program = Program(source, compilation)
        self._chain: list[RegexDefinition] | None = None  # in place of the script's result
        names = compilation.symbols.names
        self._read = set(names)  # by now, the symbols of the lexicons; the joiners come later
        self._flags = frozenset(number for number, name in enumerate(names) if parse_flag(name))
        checks.warn_of_mathematical_signs(self.program.script, compilation.report)
        checks.warn_of_no_break_spaces(self.program.names, compilation.report)

    @property
    def names(self) -> Collection[str]:
        return self.program.names.definitions.keys()

    @property
    def lexicons(self) -> list[Lexc]:
        """Those that the script reads itself."""
        return list(self.program.names.files.lexicons.values())

    @property
    def symbols(self) -> Collection[str]:
        names = self.program.names
        letters = [letter for regex in names.regexes for letter in regex.letters]
        named = {*letters, *(name.text for name in names.symbols)}
        if self.program.script.is_project or names.flag_is_epsilon is False:
            spelling = self._compilation.symbols.names
            named.update(spelling[flag] for flag in self._flags)
        return named

    def network(self, name: str | None) -> Network:
        program, report = self.program, self._compilation.report
        checks.warn_of_undefined_names(program.names, self._read, report)
        operators = program.names.evaluator.operators
        operators.warns_of_flags = True
        definition = self.definition(name)
        network = self.build(definition)
        self._compilation.longest_match = True
        # Rules that let any letter through would otherwise also match a symbol's letters singly.
        if program.script.is_project or program.script.dialect.as_foma or is_open(network):
            self._compilation.only_longest_match = True
        if not any(map(_LIKE_A_FLAG.match, self._compilation.symbols.names)):
            return network
        from morphc.compiler.regex.built_ins.flags import for_lookup

        checks.refuse_equality_flags(network, self._compilation, definition.span)
        with self._compilation.building(definition.name, definition.span):
            return for_lookup(operators.algebra, network, program.script.dialect.as_foma)

    def apply(self, lexicon: Network) -> Network:
        report = self._compilation.report
        in_lexicon = {self._compilation.symbols.names[symbol] for symbol in lexicon.symbols()}
        checks.warn_of_undefined_names(self.program.names, in_lexicon, report)
        checks.warn_of_own_lexicon(self.program, report)
        return apply_rules(self._rules, lexicon, self._compilation)

    def changes(self) -> list[Changes]:
        return [
            Changes(r.name, r.span, frozenset(zip(r.network.upper, r.network.lower, strict=True)))
            for r in self._rules
        ]

    def only(self, name: str) -> RuleFile:
        return self.of_chain([self.definition(name)])

    def of_chain(self, chain: list[RegexDefinition], unseen: Sequence[Set[str]] = ()) -> RuleFile:
        """Some of the rules, as a file of their own. It sees through the flags of each set of
        features in `unseen`, where an empty set means all."""
        part, names = copy.copy(self), self._compilation.symbols.names
        features = {flag: names[flag][3:-1].partition(".")[0] for flag in self._flags}
        part._flags = frozenset(
            flag for flag in features if all(each and features[flag] not in each for each in unseen)
        )
        part._chain = chain
        vars(part).pop("_rules", None)
        return part

    @property
    def tracer(self) -> RuleTracer:
        from morphc.compiler.rules.xfst.trace import CascadeTracer

        return CascadeTracer(self._rules, self._compilation)

    def definition(self, name: str | None) -> RegexDefinition:
        """For None, the script's result."""
        if name:
            return self.program.names.definitions[name]
        if self.program.result is None:
            source = self.program.script.source
            end = len(source.text.rstrip())
            self._compilation.report.error(
                source.span(end, end),
                "no 'regex' command says which rules to use; end the file with 'regex A .o. B ;', "
                "or name a definition with --start",
            )
        return self._stop_unless(self.program.result)

    def build(self, definition: RegexDefinition) -> Network:
        return self._stop_unless(self.program.names.evaluator.build(definition))

    @cached_property
    def _rules(self) -> list[Factor]:
        chain = [self.definition(None)] if self._chain is None else self._chain
        evaluator = self.program.names.evaluator
        try:
            built = [(part, evaluator.build(part)) for whole in chain for part in factors(whole)]
        except RefusalError as error:
            self._compilation.report.error(*error.args)
        self._compilation.stop_on_errors()
        seen = self._flags if chain and chain[-1].scope.flag_is_epsilon is False else frozenset()
        return [self._rule(part, self._stop_unless(network), seen) for part, network in built]

    def _rule(self, definition: RegexDefinition, network: Network, seen: frozenset[int]) -> Factor:
        """`seen` are the flags that are symbols like any other to it."""
        algebra = self.program.names.evaluator.operators.algebra
        network = widen(network, seen) if seen else network
        named, weights = seen | algebra.named(network), algebra.weights & network.symbols()
        return Factor(definition.name, definition.span, network, named, weights)

    def _stop_unless(self, value: _T | None) -> _T:
        if value is None:
            raise CompileError(self._compilation.report.diagnostics)
        return value
