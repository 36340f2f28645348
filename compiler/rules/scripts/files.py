"""The files that a script reads, and those that it saves, which are only remembered."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import nothing
from morphc.compiler.automata.operations.substitute import erase
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.algebra import differ
from morphc.compiler.regex.scope import Dialect, RegexDefinition, given_network
from morphc.compiler.regex.word_list import find_file, read_word_list
from morphc.compiler.rules.scripts.expansion import Script
from morphc.compiler.symbols.respelling import Respelling
from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import Node
from morphc.grammar.source import SourceFile, Span

if TYPE_CHECKING:
    from morphc.compiler.lexicons.lexc.contents import FomaScript
    from morphc.compiler.lexicons.lexc.reader import Lexc

Named = list[tuple[str, RegexDefinition]]  # the networks of a file, first to last
_ONLY_FOR_HFST = re.compile(r'(?m)^[^!"\n]*("weight:[^"\n]*")[ \t]*;|^(END)[ \t]*$')


class ScriptFiles:
    """The file system as a script sees it: real files, under those that it has saved."""

    def __init__(self, script: Script, compilation: Compilation, runner: FomaScript) -> None:
        self._script = script
        self._compilation = compilation
        self._runner = runner if script.dialect is not Dialect.HFST else None
        self._saved: dict[str, Named] = {}
        self.att_epsilon = "@0@"
        self.lexicons: dict[Node, Lexc] = {}  # by the root of the definition of each

    def save(self, name: str, networks: Named) -> None:
        self._saved[os.path.normpath(name)] = networks

    def text(self, name: str, span: Span) -> SourceFile | None:
        return self._compilation.read(find_file(name, span, self._script.source), span)

    def read(self, kind: str, name: str, span: Span) -> Named:
        """At least one network, which is empty after an error."""
        if saved := self._saved.get(os.path.normpath(name)):
            return saved
        if kind == "binary":
            from morphc.compiler.formats.binaries.reader import read_networks
            from morphc.compiler.formats.fst import read_stored
            from morphc.compiler.formats.source_kinds import is_stored

            path = find_file(name, span, self._script.source)
            if is_stored(path):
                return [("", self._as_is(name, span, read_stored(path, self._compilation, span)))]
            found = read_networks(path, self._compilation, span) or [("", nothing())]
            return [(label, self._as_is(name, span, network)) for label, network in found]
        source = self.text(name, span)
        if source is None:
            return [("", self._as_is(name, span, nothing()))]
        return [("", self._of_text(kind, source, name, span))]

    def _of_text(self, kind: str, source: SourceFile, name: str, span: Span) -> RegexDefinition:
        compilation, dialect = self._compilation, self._script.dialect
        if kind == "lexc":
            return self._lexicon(source, name, span)
        if kind == "att":
            from morphc.compiler.formats.att import read_att

            epsilon = frozenset([compilation.symbols.number(self.att_epsilon)])
            return self._as_is(name, span, erase(read_att(source, compilation), epsilon))
        if kind == "prolog":
            from morphc.compiler.rules.scripts.prolog import read_prolog

            return self._as_is(name, span, read_prolog(source, compilation))
        spaced = kind == "spaced-text"

        def build() -> Network:
            made = read_word_list(source.text, spaced, dialect, compilation.symbols)
            if spaced and dialect.is_guessed:
                theirs = read_word_list(source.text, spaced, Dialect.HFST, compilation.symbols)
                if differ(made, theirs):
                    message = "foma and HFST pair this file's lines differently; foma is followed"
                    compilation.report.warning(span, message + dialect.advice)
            return made

        return self._later(name, span, build)

    def _lexicon(self, source: SourceFile, name: str, span: Span) -> RegexDefinition:
        from morphc.compiler.lexicons.lexc.reader import load_lexc

        whole = source.span(0, len(source.text))
        lexicons = load_lexc([whole], self._compilation, self._runner)
        lexicons.check_continuations(())
        dialect = self._script.dialect
        if dialect.is_guessed and (found := _ONLY_FOR_HFST.search(source.text)):
            message = f"HFST obeys {found[1] or found[2]}, but foma, which is followed, does not"
            place = source.span(*found.span(found.lastindex or 0))
            self._compilation.report.warning(place, message + dialect.advice)

        def build() -> Network:
            network = lexicons.network(None, {})
            lexicons.check_reached()
            return self._respelt(network, span)

        definition = self._later(name, span, build)
        self.lexicons[definition.root] = lexicons
        return definition

    def _respelt(self, words: Network, span: Span) -> Network:
        """Where all files are NFC, they are taken exactly as foma takes them."""
        compilation = self._compilation
        bodies = [command.body for command in self._script.commands if command.body]
        named = {name.text for body in bodies for name in body.names}
        named.update(*(body.letters for body in bodies))
        respelling = Respelling(named, compilation.symbols, compilation.spellings)
        if not compilation.spellings.is_all_nfc:
            return respelling.apply(words, compilation.report)
        respelling.apply(words, Report())
        if whole := " ".join(compilation.symbols.names[letter] for letter in respelling.parts):
            message = f"as in foma, rules about a mark miss it within these letters: {whole[:60]}"
            compilation.report.warning(span, f"{message}; name them whole in the rules")
        return words

    def _as_is(self, name: str, span: Span, network: Network) -> RegexDefinition:
        return self._later(name, span, lambda: network)

    def _later(self, name: str, span: Span, build: Callable[[], Network]) -> RegexDefinition:
        return given_network(name, span, cache(lambda: minimize(build())), self._script.dialect)
