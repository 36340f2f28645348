"""Warnings about what a script may not mean."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection

from morphc.compiler.rules.xfst.program import Program
from morphc.grammar.diagnostics import SHOWN_OF_A_KIND, Report
from morphc.grammar.regex.nodes import STRING
from morphc.grammar.source import Span
from morphc.grammar.xfst.parser import NO_BREAK_SPACES
from morphc.runtime.text.strings import did_you_mean

_UNESCAPED_NO_BREAK_SPACE = re.compile(f"(?:%.|[^%])*?[{NO_BREAK_SPACES}]")


def warn_of_no_break_spaces(program: Program, report: Report) -> None:
    spans = [definition.span for definition in program.definitions.values()]
    spans += [name.span for name in program.symbols if not name.quoted]
    for regex in program.regexes:
        spans += [each.span for each in regex.operations if each.operator == STRING]
    message = "a no-break space is a letter here, as in HFST; type a plain space to separate"
    found = [(span, message) for span in spans if _has_no_break_space(span)]
    report.warnings("no-break spaces", found)


def warn_of_undefined_names(program: Program, in_lexicon: Collection[str], report: Report) -> None:
    first_uses: dict[str, Span] = {}
    for name in program.symbols:
        if name.span.text != name.text:  # quotes and escapes show that a symbol is meant
            continue
        letters = sum(unicodedata.category(letter)[0] != "M" for letter in name.text)
        if letters > 1 and name.text not in in_lexicon and not _has_no_break_space(name.span):
            first_uses.setdefault(name.text, name.span)
    # A hint costs a look at every definition, so those that are only counted get none.
    found = [
        (span, _undefined(text, program.definitions) if number < SHOWN_OF_A_KIND else "")
        for number, (text, span) in enumerate(first_uses.items())
    ]
    report.warnings("undefined names that are read as symbols", found)


def _undefined(name: str, defined: Collection[str]) -> str:
    if name in defined:
        return f"'{name}' is not defined yet, so here it is one symbol; move its 'define' up"
    hint = did_you_mean(name, defined) or f'; write "{name}" if that is meant'
    return f"'{name}' is not defined, so it is one symbol{hint}"


def _has_no_break_space(span: Span) -> bool:
    return _UNESCAPED_NO_BREAK_SPACE.match(span.text) is not None
