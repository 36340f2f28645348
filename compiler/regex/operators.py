"""What each operator makes of its operands' networks, and which operands it refuses."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from typing import TYPE_CHECKING

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.interleave import ignore, ignore_inside, shuffle
from morphc.compiler.automata.operations.rational import concatenate, optional, plus, star, union
from morphc.compiler.automata.operations.reverse import reverse
from morphc.compiler.automata.operations.sides import exclude, invert, lower_side, upper_side
from morphc.compiler.automata.operations.substitute import erase
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import is_language, is_open
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.algebra import Algebra, differ, repeat, string, substitute_symbol
from morphc.compiler.regex.chain import Compose, compose_chain, join_chain
from morphc.compiler.regex.scope import (
    Dialect,
    RefusalError,
    as_language,
    no_function,
    refusing_at,
    signature,
)
from morphc.compiler.regex.word_list import find_file, read_word_list
from morphc.grammar.regex import nodes
from morphc.grammar.regex.nodes import Node, Operation, Regex
from morphc.runtime.symbols import RESERVED, parse_flag

if TYPE_CHECKING:
    from morphc.compiler.regex.rule_reader import RuleReader

_ON_LANGUAGES = frozenset([":", ".x.", "~", "\\", "<", ">", "=>", "→", "↔"])


def weights_in(regexes: Iterable[Regex], compilation: Compilation) -> set[int]:
    return {
        compilation.symbols.weight(operation.numbers[0])
        for regex in regexes
        for operation in regex.operations
        if operation.operator == nodes.WEIGHT
    }


class Operators:
    """The meaning of each operator of a regular expression, in one dialect.

    `sealed` is what `?` does not stand for, beside the edge: at least every weight in use.
    """

    def __init__(
        self,
        compilation: Compilation,
        sealed: Iterable[int],
        dialect: Dialect,
        is_project: bool = False,
    ) -> None:
        self._is_foma_project = is_project and dialect.as_foma
        self._compilation = compilation
        self._symbols = compilation.symbols
        self._dialect = dialect
        self.warns_of_flags = False  # where seeing through them gives other words than foma's
        edge = self._symbols.number(nodes.EDGE)
        self.algebra = algebra = Algebra(self._symbols, frozenset([edge, *sealed]), dialect.as_foma)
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
            "→": algebra.implies,
            "↔": algebra.equivalent,
            "&": algebra.intersect,
            "-": algebra.subtract,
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

    @cached_property
    def rules(self) -> RuleReader:
        """A lexicon's expressions seldom have any."""
        from morphc.compiler.regex.rule_reader import RuleReader

        return RuleReader(self.algebra, self._dialect, self._compilation.report)

    def apply(
        self, node: Operation, operands: list[Network], flag_is_epsilon: bool | None
    ) -> Network:
        """The minimal network."""
        operator = node.operator
        if operator in _ON_LANGUAGES:
            operands = self._languages(node, operands)
        if operator in (".o.", ".O.", ".P.", ".p."):
            made = self._composing(node, operands, flag_is_epsilon)
        elif operator in self._unary:
            made = self._unary[operator](operands[0])
        elif operator in self._binary:
            made = join_chain(operands, node.operands, self._binary[operator], self._compilation)
        else:
            made = self._apply_other(node, operands)
        made = minimize(made)
        if flag_is_epsilon is False or self._is_foma_project:
            return made
        return self._still_naming_flags(node, operands, made)

    def _languages(self, node: Operation, operands: list[Network]) -> list[Network]:
        subject, report = f"'{node.operator}' works on", self._compilation.report
        dialect = self._dialect
        if node.operator in (":", ".x.") and len(operands) > 2:
            message = f"'{node.operator}' pairs two sides, but here are more"
            if not dialect.as_foma:
                raise RefusalError(node.span, message)
            report.warning(node.span, f"{message}; as in foma, the first and the last are taken")
        parts = zip(node.operands, operands, strict=True)
        operands = [
            as_language(operand, network, subject, "upper", dialect, report)
            for operand, network in parts
        ]
        return [operands[0], operands[-1]] if node.operator in (":", ".x.") else operands

    def _composing(
        self, node: Operation, operands: list[Network], flag_is_epsilon: bool | None
    ) -> Network:
        """The operators that depend on how composition takes flags."""
        algebra = self.algebra
        feed: Compose = algebra.feed
        compose: Compose = partial(self._see_through, node, flag_is_epsilon is None)
        if flag_is_epsilon is False:
            compose = feed
        elif flag_is_epsilon and self._is_foma_project:
            compose = feed = partial(self._past_flags, node)
        if node.operator == ".o." and compose is feed:
            return compose_chain(operands, node.operands, compose, self._compilation)
        joins: dict[str, Compose] = {
            ".o.": compose,
            ".O.": lambda a, b: algebra.upper_priority(minimize(compose(a, b)), a, feed),
            ".P.": partial(algebra.upper_priority, feed=feed),
            ".p.": partial(algebra.lower_priority, feed=feed),
        }
        return join_chain(operands, node.operands, joins[node.operator], self._compilation)

    def _past_flags(self, node: Operation, first: Network, second: Network) -> Network:
        if self.algebra.flags(first) and self.algebra.flags(second):
            message = "both sides have flags here, and with flag-is-epsilon ON neither sees the "
            self._compilation.report.warning(node.span, f"{message}other's, as in foma; set it OFF")
        return self.algebra.compose_past_flags(first, second)

    def _see_through(
        self, node: Operation, unasked: bool, first: Network, second: Network
    ) -> Network:
        algebra = self.algebra
        made = algebra.compose(first, second)
        if self.warns_of_flags and unasked and not is_open(first):
            flags = frozenset(algebra.flags(first) ^ algebra.flags(second))
            if flags and differ(erase(made, flags), erase(algebra.feed(first, second), flags)):
                self._compilation.report.warning(
                    node.span,
                    "here rules see through the flags that they do not name, and in foma and HFST "
                    "they do not; to choose, first 'set flag-is-epsilon' ON, or OFF for theirs",
                )
        return made

    def _still_naming_flags(
        self, node: Operation, operands: list[Network], made: Network
    ) -> Network:
        """A flag that was taken out of a set is named all the same, so no rule sees through it."""
        named = set().union(*(network.known for network in operands))
        if node.operator in ("-", "&"):
            named.update(*(network.symbols() for network in operands))
        elif node.operator in (nodes.ELIMINATE, nodes.CALL, "`"):
            return made
        names = self._symbols.names
        return exclude(made, [symbol for symbol in named - made.known if parse_flag(names[symbol])])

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
                return self.rules.restriction(node, operands)
            case "`":
                old, *new = map(_single_symbol, node.operands[1:], operands[1:])
                if not old:
                    raise RefusalError(node.operands[1].span, "0 cannot be substituted")
                return substitute_symbol(operands[0], old, new, self._dialect.as_foma)
            case nodes.ELIMINATE:
                return self._eliminate(node, operands[0])
            case nodes.CALL:
                return self._built_in(node, operands)
        return self._word_list(node)

    def _eliminate(self, node: Operation, network: Network) -> Network:
        from morphc.compiler.regex.built_ins.flags import eliminate, never_set

        as_foma = self._dialect is not Dialect.HFST
        for feature in never_set(self.algebra, network, node.words) if as_foma else ():
            message = f"nothing sets {feature}, yet as in foma its R flags pass once eliminated"
            self._compilation.report.warning(node.span, message + self._dialect.advice)
        made = eliminate(self.algebra, network, node.words, as_foma)
        if node.words and made is network:
            self._compilation.report.warning(node.span, f"no flag has the feature {node.words[0]}")
        return made

    def _built_in(self, node: Operation, operands: list[Network]) -> Network:
        from morphc.compiler.regex.built_ins.table import BUILT_INS

        if signature(node) not in BUILT_INS:
            raise RefusalError(node.span, no_function(node, BUILT_INS))
        with refusing_at(node.span):
            return BUILT_INS[signature(node)](self.algebra, *operands)

    def _word_list(self, node: Operation) -> Network:
        """In lexc, with no script to read the file."""
        kind, name = node.words
        if kind not in ("txt", "stxt"):
            message = (
                f"'@{kind}' files cannot be read here; only word lists can, with @txt or @stxt"
            )
            raise RefusalError(node.span, message)
        source = self._compilation.read(find_file(name, node.span, node.span.source), node.span)
        text = source.text if source else ""
        return read_word_list(text, kind == "stxt", self._dialect, self._symbols)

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
