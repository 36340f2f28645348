"""The likely mistakes in lexc that is well formed."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Iterator, Sequence

from morphc.compiler.compilation import Compilation, suffix_of
from morphc.compiler.lexicons.lexc.contents import Contents
from morphc.compiler.lexicons.lexc.entries import END_OF_WORD
from morphc.grammar.diagnostics import Report
from morphc.grammar.source import Span
from morphc.runtime.symbols import parse_flag
from morphc.runtime.text.strings import did_you_mean

_DECLARED = "\0"  # stands for a declared symbol among the letters of an entry
_FLAG = r"@[PNRDCU]\.[^@\0]+@"
_ANYWHERE = rf"{_FLAG}|<\w+>|\{{\w+\}}|\^[A-Z]\w*|\+[A-Z][\w/-]*"
_IN_ANALYSIS = rf"{_ANYWHERE}|\[\w[\w=/.-]*\]|^[A-Z]\w+\+(?![\w+])"
_PLUS_TAG = r"|\+\w[\w/-]*"
_OPEN_TAG = re.compile(r"\+[\w/-]*\w")
_UP_TO_NO_BREAK_SPACE = r'(?:%.|"[^"\n]*"|[^!%"\n\xa0])*+\xa0'


def check_entries(contents: Contents, compilation: Compilation) -> None:
    report, names = compilation.report, compilation.symbols.names
    if contents.parts and not contents.headings and not contents.definitions:
        part = contents.parts[0]
        if not report.error_count:
            report.error(part.source.span(part.start, part.start), "there is no LEXICON here")
    for entry, weight in contents.entries.weights.items():
        if not math.isfinite(weight):
            report.error(contents.span(entry), 'a weight needs a number, as in "weight: 1.5"')
    _check_symbols(contents, names, report)
    _check_flags(contents, names, report)
    report.warnings(
        "entries with a flag on one side only",
        contents.alignments.one_sided.tolist(),
        lambda entry: (contents.span(entry), _one_sided(contents.alignments.path(entry), names)),
    )
    report.warnings(
        "no-break spaces",
        [span for part in contents.parts for span in _no_break_spaces(part)],
        lambda span: (span, "this no-break space is a letter here, not a space"),
    )
    numbers = contents.entries.numbers
    report.warnings(
        "entries that may lack a ';'",
        [e.upper for e in contents.run_on if e.upper.text in numbers],
        lambda span: (
            span,
            f"'{span.text}' is read as letters of the next line; is a ';' missing?",
        ),
    )


def check_continuations(contents: Contents, definitions: Collection[str], report: Report) -> None:
    names = contents.entries.names
    defined = {*(names[lexicon] for lexicon in contents.headings), *definitions, names[END_OF_WORD]}
    uses = sorted(
        (entry, names[continuation])
        for links in contents.links
        for continuation, entry in links.items()
        if names[continuation] not in defined
    )

    def describe(entry: int, consequence: str = "") -> tuple[Span, str]:
        span = contents.continuation_span(entry)
        hint = did_you_mean(span.text, sorted(defined))
        if span.text in contents.definitions:
            hint = f"; a definition is used as < {span.text} >"
        return span, f"there is no lexicon '{span.text}'{consequence}" + hint

    outcome = "as in foma a word may end here"
    if not contents.as_foma:
        outcome = "the entries that lead to it make no words"
    first_use: dict[str, int] = {}
    for entry, name in uses:
        if suffix_of(contents.span(entry).source.path) == ".morph":
            report.error(*describe(entry))
        else:
            first_use.setdefault(name, entry)
    report.warnings(
        "undefined lexicons",
        list(first_use.values()),
        lambda entry: describe(entry, f", so {outcome}"),
    )


def check_reached(contents: Contents, starts: Sequence[int], report: Report) -> None:
    reached = set(contents.reachable(starts))
    report.warnings(
        "unreachable lexicons",
        [span for lexicon, span in contents.headings.items() if lexicon not in reached],
        lambda span: (span, f"the lexicon '{span.text}' is unreachable: no word passes through it"),
    )


def _check_symbols(contents: Contents, names: list[str], report: Report) -> None:
    """Warn of letters that look like a tag, a flag or an archiphoneme."""
    plus_tags = any(name[0] == "+" and len(name) > 1 for name in contents.declared)
    # Apertium joins lemmas with a plain `+`, so `+word` is odd only among `+Tag`s.
    in_analysis = _IN_ANALYSIS + _PLUS_TAG if plus_tags else _IN_ANALYSIS
    patterns = re.compile(in_analysis), re.compile(_ANYWHERE)
    first_use: dict[str, int] = {}
    strays = []
    for entry in contents.alignments.doubtful:
        sides = zip(*contents.alignments.path(entry), strict=True)
        texts = [_letters([names[symbol] for symbol in side if symbol]) for side in sides]
        for pattern, text in zip(patterns, texts, strict=True):
            for found in pattern.findall(text):
                first_use.setdefault(found, entry)
        if not contents.as_foma and any(re.search("@[^@]*%", text) for text in texts):
            strays.append(entry)

    def describe(found: str) -> tuple[Span, str]:
        what = "flag" if parse_flag(found) else "tag" if found[0] not in "{^" else "symbol"
        return _place_of(found, contents.span(first_use[found])), (
            f"'{found}' looks like a {what}, but is not in Multichar_Symbols, so it is read as "
            f"several symbols" + did_you_mean(found, sorted(contents.declared))
        )

    flags = [found for found in first_use if parse_flag(found)]
    report.warnings("undeclared flags", flags, describe)
    report.warnings("undeclared tags", [f for f in first_use if not parse_flag(f)], describe)
    report.warnings(
        "entries with a '%' after a bare '@'",
        strays,
        lambda entry: (contents.span(entry), "after a bare '@', '%' escapes nothing; write %@"),
    )


def _letters(spellings: list[str]) -> str:
    """Hide the declared symbols, except a `+Pl` that is only the beginning of `+Plural`."""
    return "".join(
        name
        if len(name) == 1 or (len(after) == 1 and after.isalnum() and _OPEN_TAG.fullmatch(name))
        else _DECLARED
        for name, after in zip(spellings, [*spellings[1:], ""], strict=False)
    )


def _check_flags(contents: Contents, names: list[str], report: Report) -> None:
    """Warn of the flags that test for what no flag sets."""
    first_use = {symbol: at for symbol, at in enumerate(contents.alignments.first_use) if at >= 0}
    for entry, network in contents.regexes.items():
        first_use = dict.fromkeys(network.symbols(), entry) | first_use
    flags = {symbol: flag for symbol in first_use if (flag := parse_flag(names[symbol]))}
    setters = [flag for flag in flags.values() if flag[0] in "PUN"]
    is_set = {(feature, "") for _, feature, _ in setters}
    is_set |= {(feature, value) for operator, feature, value in setters if operator != "N"}
    negated = {feature for operator, feature, _ in setters if operator == "N"}
    idle = [
        symbol
        for symbol, (operator, feature, value) in flags.items()
        if (operator == "R" or (operator == "D" and feature not in negated))
        and (feature, value) not in is_set
    ]

    def describe(symbol: int) -> tuple[Span, str]:
        operator, feature, value = flags[symbol]
        return _place_of(names[symbol], contents.span(first_use[symbol])), (
            f"{names[symbol]} is tested, but {feature} is never set{value and ' to '}{value}, "
            f"so it always {'fails' if operator == 'R' else 'passes'}"
        )

    report.warnings("flags tested but never set", sorted(idle, key=first_use.__getitem__), describe)


def _one_sided(pairs: list[tuple[int, int]], names: list[str]) -> str:
    upper, lower = next(
        pair for pair in pairs if pair[0] != pair[1] and parse_flag(names[max(pair)])
    )
    side, direction = ("upper", "generating") if upper else ("lower", "analysing")
    return (
        f"the flag {names[upper or lower]} is on one side only, the {side}, "
        f"so it counts only when {direction}"
    )


def _no_break_spaces(part: Span) -> Iterator[Span]:
    """The first of each line, outside comments and glosses. An escaped one is meant."""
    text = part.source.text
    at = text.find("\xa0", part.start, part.end)
    while at >= 0:
        line = max(part.start, text.rfind("\n", 0, at) + 1)
        if found := re.compile(_UP_TO_NO_BREAK_SPACE).match(text, line, part.end):
            yield part.source.span(found.end() - 1, found.end())
        at = text.find("\xa0", text.find("\n", at) + 1 or part.end, part.end)


def _place_of(spelling: str, entry: Span) -> Span:
    found = re.search("".join(f"%?{re.escape(letter)}" for letter in spelling), entry.text)
    if not found:
        return entry
    return entry.source.span(entry.start + found.start(), entry.start + found.end())
