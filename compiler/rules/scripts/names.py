"""What a script's names mean at each point of it, and the networks that they stand for."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import nothing
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.evaluator import Evaluator
from morphc.compiler.regex.operators import Operators, weights_in
from morphc.compiler.regex.scope import (
    Function,
    RegexDefinition,
    Scope,
    Signature,
    given_network,
    no_function,
    signature,
)
from morphc.compiler.rules.scripts.expansion import Script
from morphc.compiler.rules.scripts.files import ScriptFiles
from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import CALL, FILE, Node, Operation, Regex, RegexName
from morphc.grammar.regex.parser import parse_regex, unescape
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.symbols import parse_weight

RESULT = "the script's regex"  # the name of what is on the stack, which no `define` can have
DEEPEST_FILE = 50
_KIND_OF_FILE = {
    "": "binary",
    "bin": "binary",
    "txt": "text",
    "stxt": "spaced-text",
    "pl": "prolog",
}


class Names:
    """The symbol table of a running script: its definitions, functions and settings."""

    def __init__(self, script: Script, compilation: Compilation) -> None:
        self._script = script
        self._compilation = compilation
        self.files = ScriptFiles(script, compilation, self)
        self.definitions: dict[str, RegexDefinition] = {}
        self.functions: dict[Signature, Function] = {}
        self.flag_is_epsilon = False if script.is_project else None
        self.regexes = [command.body for command in script.commands if command.body]
        self.symbols: dict[RegexName, None] = {}  # the names that mean no definition, in order
        self._weights = weights_in(self.regexes, compilation)
        self._evaluator: Evaluator | None = None
        self._open_files: list[str] = []

    @property
    def evaluator(self) -> Evaluator:
        """A new one after each file with new weights, which `?` must not stand for."""
        if self._script.is_project:
            names = self._compilation.symbols.names
            self._weights |= {n for n, name in enumerate(names) if parse_weight(name) is not None}
        if not self._evaluator or self._evaluator.operators.algebra.weights != self._weights:
            operators = Operators(
                self._compilation, self._weights, self._script.dialect, self._script.is_project
            )
            self._evaluator = Evaluator(self._compilation, operators)
        return self._evaluator

    def definition(self, name: str, span: Span, body: Regex | None) -> RegexDefinition:
        """An expression with what its names mean now. With no body, after an error, it is empty."""
        dialect = self._script.dialect
        if body is None:
            return given_network(name, span, nothing, dialect)
        functions = self._functions_for(body)
        names: dict[str, RegexDefinition] = {}
        files: dict[Node, RegexDefinition] = {}
        for part in (Function((), body), *functions.values()):
            for node in part.body.names:
                is_parameter = node.text in part.parameters
                is_known = is_parameter or node.text in self.definitions
                if not (is_known and dialect.may_be_defined(node)):
                    self.symbols[node] = None
                    if is_known and dialect.is_guessed:
                        message = "in quotes this is a symbol, as in foma; for HFST, the definition"
                        self._compilation.report.warning(node.span, message + dialect.advice)
                elif not is_parameter:
                    names[node.text] = self.definitions[node.text]
            files |= {op: self._file(op) for op in part.body.operations if op.operator == FILE}
        scope = Scope(dialect, names, functions, given=files, flag_is_epsilon=self.flag_is_epsilon)
        return RegexDefinition(name, span, body.root, scope)

    def derived(
        self, span: Span, operator: str, operands: list[RegexDefinition], *words: str
    ) -> RegexDefinition:
        """What a command makes of networks from the stack."""
        given: dict[Node, RegexDefinition] = {Operation(each.span, FILE): each for each in operands}
        scope = Scope(self._script.dialect, {}, {}, given, self.flag_is_epsilon)
        return RegexDefinition(RESULT, span, Operation(span, operator, tuple(given), words), scope)

    def expression(self, span: Span, name: Span | None) -> Network:
        """Build one of a lexc file's at once."""
        called = unescape(name.text) if name else "this regular expression"
        definition = self.definition(called, name or span, self._parse(span))
        if name:
            self.definitions[called] = definition
        return self.evaluator.build(definition) or nothing()

    def in_file(self, name: str, span: Span) -> RegexDefinition:
        """The expression that fills a file."""
        if name in self._open_files or len(self._open_files) > DEEPEST_FILE:
            self._compilation.report.error(span, f"{name} is read by itself")
            return self.definition(name, span, None)
        source = self.files.text(name, span)
        self._open_files.append(name)
        body = self._parse(source.span(0, len(source.text))) if source else None
        definition = self.definition(name, span, body)
        self._open_files.pop()
        return definition

    def text_compiler(self, span: Span) -> Callable[[str], Network]:
        """A compiler for texts that turn up later, in which the names mean what they do now."""
        dialect = self._script.dialect
        scope = Scope(dialect, {**self.definitions}, {**self.functions}, {}, self.flag_is_epsilon)

        @cache
        def build(text: str) -> Network:
            report = Report()
            whole = SourceFile(span.source.path, text).span(0, len(text))
            body = parse_regex(whole, report, dialect.as_foma)
            definition = RegexDefinition(text, span, body.root, scope) if body else None
            made = self.evaluator.build(definition) if definition else None
            if made is None:
                why = "".join(f": {found.message}" for found in report.diagnostics[:1])
                raise ValueError(f"a path holds '{text[:60]}', which is no expression{why}")
            return made

        return build

    def _parse(self, span: Span) -> Regex | None:
        regex = parse_regex(span, self._compilation.report, self._script.dialect.as_foma)
        if regex:
            self.regexes.append(regex)
            self._weights |= weights_in([regex], self._compilation)
        return regex

    def _file(self, node: Operation) -> RegexDefinition:
        kind, name = node.words
        if kind == "re":
            return self.in_file(name, node.span)
        if kind not in _KIND_OF_FILE:
            self._compilation.report.error(node.span, f"there is no kind of file '@{kind}'")
            return self.definition(name, node.span, None)
        return self.files.read(_KIND_OF_FILE[kind], name, node.span)[0][1]

    def _functions_for(self, body: Regex) -> dict[Signature, Function]:
        """The functions that an expression comes to call, as they are defined now."""
        found: dict[Signature, Function] = {}
        todo = [body]
        while todo:
            for call in (each for each in todo.pop().operations if each.operator == CALL):
                wanted = signature(call)
                if wanted in self.functions and wanted not in found:
                    found[wanted] = self.functions[wanted]
                    todo.append(found[wanted].body)
                elif wanted not in self.functions:
                    self._check_built_in(call)
        return found

    def _check_built_in(self, call: Operation) -> None:
        from morphc.compiler.regex.built_ins.table import BUILT_INS

        if signature(call) not in BUILT_INS:
            known = [*self.functions, *BUILT_INS]
            self._compilation.report.error(call.span, no_function(call, known))
