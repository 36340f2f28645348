"""The error that ends a compile."""

from __future__ import annotations

from collections.abc import Iterable

from morphc.grammar.diagnostics import Diagnostic
from morphc.runtime.errors import MorphcError


class CompileError(MorphcError):
    """A compile failed. `diagnostics` holds every error and warning that it found."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))
