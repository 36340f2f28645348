"""Running a script's commands, which settles what is on the stack. Networks are built later."""

from __future__ import annotations

from collections.abc import Callable

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path, union
from morphc.compiler.compilation import Compilation
from morphc.compiler.errors import CompileError
from morphc.compiler.regex.scope import Dialect, Function, RegexDefinition, given_network
from morphc.compiler.rules.scripts.expansion import read_script
from morphc.compiler.rules.scripts.names import RESULT, Names
from morphc.compiler.rules.scripts.variables import set_variable
from morphc.grammar.regex.nodes import CALL, ELIMINATE, OPTIONAL, SEQUENCE, Node
from morphc.grammar.regex.parser import unescape
from morphc.grammar.source import SourceFile
from morphc.grammar.xfst.commands import LISTS_WORDS, READS_A_FILE, WRITES_A_FILE
from morphc.grammar.xfst.parser import Command
from morphc.runtime.text.strings import did_you_mean

# The operator that does a command's work, the top network being its first operand.
_ON_THE_TOP = {
    "invert": (".i",),
    "reverse": (".r",),
    "negate": ("~",),
    "upper-side": (".u",),
    "lower-side": (".l",),
    "one-plus": ("+",),
    "zero-plus": ("*",),
    "optional": (OPTIONAL,),
    "eliminate flags": (ELIMINATE,),
    "substring": (CALL, "substring net"),
    "sigma net": (CALL, "sigma net"),
    "label net": (CALL, "label net"),
    "twosided flag-diacritics": (CALL, "twosided flag-diacritics"),
    "letter machine": (CALL, "_lm"),
    "byte machine": (CALL, "byte machine"),
    "close sigma": (CALL, "_close"),
    "ambiguous upper": (CALL, "_ambdom"),
    "extract ambiguous": (CALL, "_ambpart"),
    "extract unambiguous": (CALL, "_unambpart"),
}
_ON_THE_TOP_TWO = {"crossproduct": ".x.", "ignore": "/"}
_ON_ALL = {
    "compose": ".o.",
    "concatenate": SEQUENCE,
    "union": "|",
    "intersect": "&",
    "minus": "-",
    "shuffle": "<>",
}


class Program:
    """A script that has been run, leaving its names and the definition that is its result."""

    def __init__(self, source: SourceFile, compilation: Compilation) -> None:
        self._compilation = compilation
        self._report = compilation.report
        self.script = read_script(source, compilation)
        self.names = Names(self.script, compilation)
        self._stack: list[RegexDefinition] = []  # the top is last
        self._last_saved: RegexDefinition | None = None
        self._last_regex: RegexDefinition | None = None
        self._net_names: dict[Node, str] = {}  # given by `name net`, by each network's root
        for command in self.script.commands:
            self._run(command)
        self.result = self._stack[-1] if self._stack else self._last_saved or self._last_regex

    def _run(self, command: Command) -> None:
        verb, names = command.verb, self.names
        if verb == "define":
            self._define(command)
        elif verb == "regex":
            self._last_regex = names.definition(RESULT, command.span, command.body)
            self._stack.append(self._last_regex)
        elif command.faulty:
            self._stack.append(names.definition(RESULT, command.span, None))
        elif verb in READS_A_FILE or verb == "read regex":
            self._read(command)
        elif verb in WRITES_A_FILE or verb in LISTS_WORDS:
            self._write(command)
        elif verb == "push":
            self._stack.append(self._named(command))
        elif verb == "name":
            self._stack += self._take(command, 1)
            self._net_names[self._stack[-1].root] = command.name
        elif verb == "undefine":
            self._undefine(command)
        elif verb == "set":
            set_variable(command, names, self.script.dialect, self._report)
        elif verb in ("clear", "pop", "turn", "rotate"):
            self._rearrange(command)
        else:
            self._stack.append(self._operate(command))

    def _take(self, command: Command, count: int) -> list[RegexDefinition]:
        """Pop networks, the top first. Any that are missing are reported, and made up."""
        taken = self._stack[::-1][:count]
        del self._stack[len(self._stack) - len(taken) :]
        if len(taken) < count:
            needs = "a network" if count == 1 else f"{count} networks"
            has = "has only one" if taken else "is empty"
            self._report.error(command.span, f"'{command.verb}' needs {needs}, but the stack {has}")
        return taken + [self.names.definition(RESULT, command.span, None)] * (count - len(taken))

    def _define(self, command: Command) -> None:
        names, name = self.names, command.name
        if command.parameters:
            if command.body:
                function = Function(command.parameters, command.body)
                names.functions[name, len(command.parameters)] = function
        elif command.body or command.faulty:
            names.definitions[name] = names.definition(name, command.span, command.body)
        elif self._stack:
            names.definitions[name] = attrs.evolve(self._stack.pop(), name=name, span=command.span)
        else:
            message = f"'{name}' has no expression, and the stack is empty, so it names nothing"
            self._report.error(command.span, message)

    def _named(self, command: Command) -> RegexDefinition:
        definitions = self.names.definitions
        if command.name not in definitions:
            hint = did_you_mean(command.name, definitions)
            self._report.error(command.span, f"'{command.name}' is not defined" + hint)
        return definitions.get(command.name) or self.names.definition(RESULT, command.span, None)

    def _undefine(self, command: Command) -> None:
        for name in map(unescape, command.parameters):
            if self.names.definitions.pop(name, None) is None:
                self._report.warning(command.span, f"'{name}' is not defined, so it stays so")

    def _rearrange(self, command: Command) -> None:
        stack = self._stack
        if command.verb == "clear":
            stack.clear()
        elif command.verb == "pop" or not stack:
            self._take(command, 1)
        elif self.script.dialect is Dialect.HFST:
            stack.reverse()
        else:
            stack[0], stack[-1] = stack[-1], stack[0]
            if len(stack) > 3:
                message = "as in foma, only the top and the bottom of the stack change places"
                message += "; xfst and HFST would move them all"
                self._report.warning(command.span, message + self.script.dialect.advice)

    def _read(self, command: Command) -> None:
        verb, names = command.verb, self.names
        if verb == "read regex":
            self._stack.append(names.in_file(command.name, command.span))
            return
        kind = "binary" if verb.startswith("load") else verb.removeprefix("read ")
        networks = names.files.read(kind, command.name, command.span)
        if verb == "load defined":
            names.definitions |= {name: attrs.evolve(each, name=name) for name, each in networks}
        else:
            self._stack += [definition for _, definition in networks]

    def _write(self, command: Command) -> None:
        verb, names, span = command.verb, self.names, command.span
        if verb == "save defined":
            names.files.save(command.name, list(names.definitions.items()))
            return
        self._stack += self._take(command, 1)
        saved = self._stack if verb == "save stack" else self._stack[-1:]
        if verb in LISTS_WORDS or verb == "write text":
            side = names.derived(span, ".l" if verb == "lower-words" else ".u", saved)
            saved = [names.derived(span, CALL, [names.derived(span, ELIMINATE, [side])], "_lm")]
        else:
            self._last_saved = saved[-1]
        names.files.save(
            command.name, [(self._net_names.get(each.root, ""), each) for each in saved]
        )

    def _operate(self, command: Command) -> RegexDefinition:
        verb, span, derived = command.verb, command.span, self.names.derived
        if verb in _ON_ALL:
            return derived(span, _ON_ALL[verb], self._take(command, max(len(self._stack), 2)))
        if verb in _ON_THE_TOP_TWO:
            return derived(span, _ON_THE_TOP_TWO[verb], self._take(command, 2))
        top = self._take(command, 1)
        if verb in _ON_THE_TOP:
            operator, *words = _ON_THE_TOP[verb]
            return derived(span, operator, top, *words)
        if verb == "eliminate flag":
            return derived(span, ELIMINATE, top, command.name)
        if verb.startswith("substitute"):
            return self._substitute(command, top[0])
        return top[0] if verb == "tidy" else self._compile_replace(command, top[0])

    def _substitute(self, command: Command, top: RegexDefinition) -> RegexDefinition:
        *new, _, old = command.parameters
        span, derived = command.span, self.names.derived
        if command.verb == "substitute symbol":
            return derived(span, "`", [top, *(self._labels(command, [w]) for w in (old, *new))])
        if command.verb == "substitute label":
            operands = [top, self._labels(command, [old]), self._labels(command, new)]
            return derived(span, CALL, operands, "substitute label")
        operands = [top, self._labels(command, [old]), self._named(command)]
        return derived(span, CALL, operands, "_sublabel")

    def _labels(self, command: Command, words: list[str]) -> RegexDefinition:
        def number(word: str) -> int:
            if word[0] == '"' == word[-1] and len(word) > 2:
                return self._compilation.symbols.number(word[1:-1])
            if self.script.dialect is Dialect.HFST:
                word = word if word == "%0" else unescape(word)
            elif "%" in word:
                message = f"as in foma, '%' escapes nothing here; write \"{unescape(word)}\""
                self._report.warning(command.span, message + self.script.dialect.advice)
            return 0 if word == "0" else self._compilation.symbols.number(word)

        is_pair = command.verb == "substitute label"
        sides = [
            [side for side in word.split(":") if side] if is_pair else [word] for word in words
        ]
        network = union([path([(number(each[0]), number(each[-1]))]) for each in sides if each])
        return self._later(command, lambda: network)

    def _compile_replace(self, command: Command, top: RegexDefinition) -> RegexDefinition:
        from morphc.compiler.rules.scripts.compile_replace import compile_replace

        compile_text = self.names.text_compiler(command.span)

        def build() -> Network:
            evaluator = self.names.evaluator
            if (network := evaluator.build(top)) is None:
                raise CompileError(self._report.diagnostics)
            on_upper = command.verb.endswith("upper")
            return compile_replace(evaluator.operators.algebra, network, on_upper, compile_text)

        return self._later(command, build)

    def _later(self, command: Command, build: Callable[[], Network]) -> RegexDefinition:
        return given_network(RESULT, command.span, build, self.script.dialect)
