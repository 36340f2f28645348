"""What each operator makes of its operands' networks, and which operands it refuses."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import reduce

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.interleave import ignore, ignore_inside, shuffle
from morphc.compiler.automata.operations.rational import concatenate, optional, plus, star, union
from morphc.compiler.automata.operations.reverse import reverse
from morphc.compiler.automata.operations.sides import invert, lower_side, upper_side
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import is_language
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.algebra import Algebra, repeat, string, substitute_symbol
from morphc.compiler.regex.rule_reader import RuleReader
from morphc.compiler.regex.scope import Dialect, RefusalError, require_language
from morphc.compiler.regex.word_list import read_word_list
from morphc.grammar.regex import nodes
from morphc.grammar.regex.nodes import Node, Operation, Regex
from morphc.runtime.symbols import RESERVED

_ON_LANGUAGES = frozenset([":", ".x.", "~", "\\", "<", ">", "=>"])


def weights_in(regexes: Iterable[Regex], compilation: Compilation) -> set[int]:
    return {
        compilation.symbols.weight(operation.numbers[0])
        for regex in regexes
        for operation in regex.operations
        if operation.operator == nodes.WEIGHT
    }


class Operators:
    """`sealed` is what `?` does not stand for, beside the edge: at least every weight in use."""

    def __init__(self, compilation: Compilation, sealed: Iterable[int], dialect: Dialect) -> None:
        self._compilation = compilation
        self._symbols = compilation.symbols
        edge = self._symbols.number(nodes.EDGE)
        self.algebra = algebra = Algebra(self._symbols, frozenset([edge, *sealed]))
        self.rules = RuleReader(algebra, dialect, compilation.report)
        self._unary: dict[str, Callable[[Network], Network]] = {
            nodes.OPTIONAL: optional,
            "*": star,
            "+": plus,
            ".i": invert,
            ".r": reverse,
            ".u": upper_side,
            ".l": lower_side,
            "~": algebra.complement,
            "\\": algebra.other_symbol,
            "$": algebra.contains,
            "$.": algebra.contains_once,
            "$?": algebra.contains_at_most_once,
        }
        self._binary: dict[str, Callable[[Network, Network], Network]] = {
            ":": algebra.cross,
            ".x.": algebra.cross,
            ".o.": algebra.compose,
            ".O.": algebra.compose_leniently,
            "&": algebra.intersect,
            "-": algebra.subtract,
            ".P.": algebra.upper_priority,
            ".p.": algebra.lower_priority,
            ".-u.": algebra.upper_minus,
            ".-l.": algebra.lower_minus,
            "<": algebra.precedes,
            ">": algebra.follows,
            "<>": shuffle,
            "/": ignore,
            "./.": ignore_inside,
            "\\\\\\": algebra.left_quotient,
            "///": algebra.right_quotient,
            "/\\/": algebra.interleaved_quotient,
        }

    def apply(self, node: Operation, operands: list[Network]) -> Network:
        operator = node.operator
        if operator in _ON_LANGUAGES:
            for operand, network in zip(node.operands, operands, strict=True):
                require_language(operand, network, f"'{operator}' works on")
            if operator in (":", ".x.") and len(operands) > 2:
                raise RefusalError(node.span, f"'{operator}' pairs two sides, but here are more")
        if operator in self._unary:
            return self._unary[operator](operands[0])
        if operator in self._binary:
            return reduce(lambda a, b: self._binary[operator](minimize(a), b), operands)
        return self._apply_other(node, operands)

    def _apply_other(self, node: Operation, operands: list[Network]) -> Network:
        match node.operator:
            case nodes.SEQUENCE | nodes.DOTTED:
                return operands[0] if len(operands) == 1 else concatenate(operands)
            case "|":
                return union(operands)
            case nodes.STRING:
                return string([self._symbols.number(name) for name in node.words])
            case nodes.EDGE:
                return union([string([self.algebra.edge]), string([self.algebra.open_edge])])
            case "?":
                return self.algebra.any
            case nodes.REPEAT:
                return repeat(operands[0], *map(int, node.numbers))
            case nodes.WEIGHT:
                return self._weighted(node, operands[0])
            case "=>":
                return self.rules.restriction(operands)
            case "`":
                old, *new = map(_single_symbol, node.operands[1:], operands[1:])
                if not old:
                    raise RefusalError(node.operands[1].span, "0 cannot be substituted")
                return substitute_symbol(operands[0], old, new)
        return read_word_list(node, self._compilation)

    def _weighted(self, node: Operation, network: Network) -> Network:
        weight = node.numbers[0]
        if math.isinf(weight):
            raise RefusalError(node.span, "this weight is too large")
        return concatenate([network, string([self._symbols.weight(weight)] if weight else [])])


def _single_symbol(node: Node, network: Network) -> int:
    symbols = network.symbols()
    if network.arc_count > 1 or not is_language(network) or any(s < RESERVED for s in symbols):
        raise RefusalError(node.span, "a substitution takes single symbols here")
    return symbols.pop() if symbols else 0
