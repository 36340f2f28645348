"""Regular expressions in lexc: `< … >` entries and Definitions."""

from __future__ import annotations

from collections.abc import Mapping

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.sides import exclude
from morphc.compiler.automata.relabel import alphabet_of
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.evaluator import Evaluator
from morphc.compiler.regex.operators import Operators, weights_in
from morphc.compiler.regex.scope import Dialect, RegexDefinition, Scope
from morphc.grammar.regex.parser import parse_regex
from morphc.grammar.source import Span
from morphc.runtime.symbols import parse_flag


def compile_regex(
    span: Span, definitions: Mapping[str, Network], compilation: Compilation
) -> Network | None:
    """The network of the expression that fills a span, or None after reporting an error.

    As in HFST, `?` stands for no flag or weight. The result's `known` holds those that it has met.
    """
    regex = parse_regex(span, compilation.report)
    if regex is None:
        return None
    symbols = compilation.symbols
    names = dict.fromkeys(node.text for node in regex.names)
    used = {text: definitions[text] for text in names if text in definitions}
    silent = weights_in([regex], compilation)
    silent.update(symbols.number(text) for text in names if parse_flag(text))
    for network in used.values():
        silent.update(filter(symbols.is_silent, alphabet_of(network)))
    operators = Operators(compilation, silent, Dialect.HFST)
    used = {text: exclude(network, operators.algebra.sealed) for text, network in used.items()}
    scope = Scope(Dialect.HFST, used, {})
    definition = RegexDefinition("this regular expression", span, regex.root, scope)
    return Evaluator(compilation, operators).build(definition)
