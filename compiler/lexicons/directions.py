"""Marking the entries that are only analysed, or only generated."""

from __future__ import annotations

from morphc.compiler.compilation import Compilation
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.grammar.source import Span
from morphc.runtime.symbols import ANALYSIS_ONLY, EPSILON, GENERATION_ONLY

Pairs = tuple[tuple[int, int], ...]


def one_way_marks(symbols: SymbolDirectory, *, analysed: bool, generated: bool) -> Pairs:
    """The flags that keep an entry out of the directions in which it is not wanted."""
    marks = []
    if not generated:
        marks.append((symbols.number(ANALYSIS_ONLY), EPSILON))
    if not analysed:
        marks.append((EPSILON, symbols.number(GENERATION_ONLY)))
    return tuple(marks)


def commented_marks(span: Span, compilation: Compilation) -> Pairs:
    """Under `--directions`, the marks that `Dir/LR` or `Dir/RL` asks for after an entry.

    Apertium's Makefiles drop such lines with grep, so the words count anywhere in the comment.
    """
    if not compilation.options.directions:
        return ()
    text = span.source.text
    end = text.find("\n", span.end)
    rest = text[span.end : end if end >= 0 else len(text)]
    analysed, generated = "Dir/RL" not in rest, "Dir/LR" not in rest
    return one_way_marks(compilation.symbols, analysed=analysed, generated=generated)
