"""Compiling sources to a morphology."""

from morphc.compiler.compile import compile_grammar
from morphc.compiler.errors import CompileError
from morphc.compiler.output import write_output
from morphc.grammar.diagnostics import Diagnostic

__all__ = ["CompileError", "Diagnostic", "compile_grammar", "write_output"]
