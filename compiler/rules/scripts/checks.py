"""Warnings about what a script may not mean."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.rules.scripts.expansion import Script
from morphc.compiler.rules.scripts.names import Names
from morphc.compiler.rules.scripts.program import Program
from morphc.grammar.diagnostics import Report
from morphc.grammar.regex.nodes import STRING
from morphc.grammar.source import Span
from morphc.grammar.xfst.parser import NO_BREAK_SPACES
from morphc.runtime.text.strings import did_you_mean

_UNESCAPED_NO_BREAK_SPACE = re.compile(f"(?:%.|[^%])*?[{NO_BREAK_SPACES}]")
_LITERAL_OR_SIGN = re.compile(r'%.|"[^"\n]*"|\{[^}\n]*\}|\.#\.|[!#].*|([εΣ∅¬∪∨∩∧→↔∘×∥≺≻⁻₁₂])')


def warn_of_mathematical_signs(script: Script, report: Report) -> None:
    """They are operators to foma and letters to HFST. One warning is enough for a script."""
    dialect = script.dialect
    for span in (command.expression for command in script.commands if dialect.is_guessed):
        pieces = _LITERAL_OR_SIGN.finditer(span.source.text, span.start, span.end) if span else ()
        if span and (sign := next((piece for piece in pieces if piece[1]), None)):
            here = "an operator, as in foma" if dialect.as_foma else "a letter, as in HFST"
            message = f"foma and HFST differ on '{sign[1]}', and here it is {here}"
            report.warning(span.source.span(*sign.span()), message + dialect.advice)
            return


def warn_of_no_break_spaces(names: Names, report: Report) -> None:
    spans = [definition.span for definition in names.definitions.values()]
    spans += [name.span for name in names.symbols if not name.quoted]
    for regex in names.regexes:
        spans += [each.span for each in regex.operations if each.operator == STRING]
    message = "a no-break space is a letter here, as in HFST; type a plain space to separate"
    found = [(span, message) for span in spans if _has_no_break_space(span)]
    report.warnings("no-break spaces", found)


def warn_of_undefined_names(names: Names, in_lexicon: Collection[str], report: Report) -> None:
    first_uses: dict[str, Span] = {}
    for name in names.symbols:
        if name.span.text != name.text:  # quotes and escapes show that a symbol is meant
            continue
        letters = sum(unicodedata.category(letter)[0] != "M" for letter in name.text)
        if letters > 1 and name.text not in in_lexicon and not _has_no_break_space(name.span):
            first_uses.setdefault(name.text, name.span)
    report.warnings(
        "undefined names that are read as symbols",
        list(first_uses),
        lambda text: (first_uses[text], _undefined(text, names.definitions)),
    )


def warn_of_own_lexicon(program: Program, report: Report) -> None:
    for command in program.script.commands:
        if command.verb == "read lexc":
            message = "this script reads its own lexicon, yet here it rewrites the other sources"
            report.warning(command.span, f"{message}; to build it as foma does, name it alone")
            return


def refuse_equality_flags(network: Network, compilation: Compilation, span: Span) -> None:
    for symbol in network.symbols():
        if re.fullmatch(r"@E\.[^.]+\.[^.]+@", name := compilation.symbols.names[symbol]):
            compilation.report.error(span, f"foma's equality flags are not supported: {name}")


def _undefined(name: str, defined: Collection[str]) -> str:
    if name in defined:
        return f"'{name}' is not defined yet, so here it is one symbol; move its 'define' up"
    hint = did_you_mean(name, defined) or f'; write "{name}" if that is meant'
    return f"'{name}' is not defined, so it is one symbol" + hint


def _has_no_break_space(span: Span) -> bool:
    return _UNESCAPED_NO_BREAK_SPACE.match(span.text) is not None
