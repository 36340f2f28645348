"""Errors and warnings: collecting them, and showing each with its line."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Sequence
from typing import Any

import attrs

from morphc.grammar.source import Span
from morphc.runtime.text.strings import Hint

SHOWN_OF_A_KIND = 5
_SHOWN_COLUMNS = 160


@attrs.frozen
class Diagnostic:
    """One error or warning. `str()` gives it as the command line shows it."""

    severity: str  # "error" or "warning"
    message: str
    _span: Span | None = None
    _fix: tuple[str, str] | None = None  # a slip at or near the span, and what was likely meant

    @property
    def path(self) -> str | None:
        return self._span.source.path if self._span else None

    @property
    def line(self) -> int | None:
        return self._span.line if self._span else None

    @property
    def column(self) -> int | None:
        return self._span.column if self._span else None

    def __str__(self) -> str:
        said = f"{self.severity}: {_printable(self.message)}"
        if self._span is None:
            return f"morphc: {said}"
        return f"{self._span}:{self.column}: {said}{_excerpt(self._span)}"


class Report:
    """The diagnostics of one compile, without repeats."""

    def __init__(self) -> None:
        self._found: dict[Diagnostic, None] = {}
        self.error_count = 0

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """As found, since warnings come by kind; but each file's errors from its top down."""
        errors: dict[str, list[Diagnostic]] = {}
        for found in self._found:
            if found.severity == "error" and found.path:
                errors.setdefault(found.path, []).append(found)
        in_order = {
            path: iter(sorted(listed, key=lambda error: (error.line, error.column)))
            for path, listed in errors.items()
        }
        return [
            next(in_order[found.path]) if found.severity == "error" and found.path else found
            for found in self._found
        ]

    def error(self, span: Span | None, message: str) -> None:
        self.error_count += 1
        self._found[_diagnostic("error", message, span)] = None

    def warning(self, span: Span | None, message: str) -> None:
        self._found[_diagnostic("warning", message, span)] = None

    def warnings(
        self,
        kind: str,
        found: Sequence[Any],
        describe: Callable[[Any], tuple[Span, str]] = lambda warning: warning,
    ) -> None:
        """Give the first few warnings of one kind, and count the rest: "12 more {kind}".

        Only those few are described, as suggesting a name is slow.
        """
        for each in found[:SHOWN_OF_A_KIND]:
            self.warning(*describe(each))
        if len(found) > SHOWN_OF_A_KIND:
            self.warning(None, f"{len(found) - SHOWN_OF_A_KIND} more {kind}, {len(found)} in all")


def _diagnostic(severity: str, message: str, span: Span | None) -> Diagnostic:
    return Diagnostic(severity, str(message), span, message.fix if type(message) is Hint else None)


def _excerpt(span: Span) -> str:
    line = span.line_text
    if not line.strip():
        return ""
    start = span.column - 1
    cut = max(0, start - _SHOWN_COLUMNS // 2) if len(line) > _SHOWN_COLUMNS else 0
    line, start = _printable(line[cut : cut + _SHOWN_COLUMNS].replace("\t", " ")), start - cut
    marks = "^" * max(1, width_in_cells(line[start : start + span.end - span.start]))
    number = f"{span.line:5}"
    return f"\n{number} | {line}\n{' ' * len(number)} | {' ' * width_in_cells(line[:start])}{marks}"


def _printable(text: str) -> str:
    """Keep a source's control characters from acting on the terminal."""
    return "".join(
        "\ufffd" if c not in "\n\t" and unicodedata.category(c) in ("Cc", "Cs") else c for c in text
    )


def width_in_cells(text: str) -> int:
    """How much of a terminal's line a text takes."""
    return sum(
        2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
        if unicodedata.category(c) not in ("Mn", "Me", "Cf")
    )
