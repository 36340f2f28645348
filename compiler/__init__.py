"""Compiling sources to a morphology."""

from typing import TYPE_CHECKING

from morphc.compiler.compile import compile_grammar
from morphc.compiler.errors import CompileError
from morphc.compiler.formats.output import write_output
from morphc.grammar.diagnostics import Diagnostic

if TYPE_CHECKING:
    from morphc.compiler.triples.editing.word_graph import WordGraph

__all__ = ["CompileError", "Diagnostic", "WordGraph", "compile_grammar", "write_output"]


def __getattr__(name: str) -> object:
    if name != "WordGraph":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from morphc.compiler.triples.editing.word_graph import WordGraph  # which no compile needs

    return WordGraph
