"""The Prolog facts of `write prolog`: `arc(name, 0, 1, "a":"b").`, `final(name, 1).`"""

from __future__ import annotations

import re
from collections import defaultdict

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.compilation import Compilation
from morphc.grammar.source import SourceFile
from morphc.runtime.symbols import EPSILON, IDENTITY, RESERVED, UNKNOWN

_SYMBOL = r'"((?:\\.|[^"\\])*|\\)"'
_WEIGHT = r"(?:,\s*([-+]?\d{1,30}(?:[.,]\d+)?(?:e[-+]?\d\d?)?))?"  # as HFST writes one
_ARC = re.compile(rf"arc\([^,]*,\s*(\d+),\s*(\d+),\s*{_SYMBOL}(?::{_SYMBOL})?{_WEIGHT}\)\.")
_FINAL = re.compile(rf"final\([^,]*,\s*(\d+){_WEIGHT}\)\.")
_KNOWN = re.compile(rf"symbol\([^,]*,\s*{_SYMBOL}\)\.")


def read_prolog(source: SourceFile, compilation: Compilation) -> Network:
    """The first network of the file, as in foma."""
    builder = NetworkBuilder()
    states: dict[str, int] = defaultdict(builder.add_state, {"0": 0})
    known: set[int] = set()

    def symbol(written: str, anything: int) -> int:
        name = written[1:] if written in ("%0", "%?") else re.sub(r'\\(["\\])', r"\1", written)
        if written in ("", "0", "?"):
            return anything if written == "?" else EPSILON
        known.add(compilation.symbols.number(name))
        return compilation.symbols.number(name)

    def weight(written: str | None) -> list[tuple[int, int]]:
        value = float(written.replace(",", ".")) if written else 0
        return [(compilation.symbols.weight(value),) * 2] if value else []

    end = builder.add_final()
    networks = 0
    for line in re.finditer(r"(?m)^[ \t]*([^#%\s](?:.*\S)?)", source.text):
        span = source.span(*line.span(1))
        if arc := _ARC.fullmatch(line[1]):
            upper = symbol(arc[3], IDENTITY if arc[4] is None else UNKNOWN)
            lower = upper if arc[4] is None else symbol(arc[4], UNKNOWN)
            builder.add_path(states[arc[1]], [(upper, lower), *weight(arc[5])], states[arc[2]])
        elif final := _FINAL.fullmatch(line[1]):
            builder.add_path(states[final[1]], weight(final[2]), end)
        elif unused := _KNOWN.fullmatch(line[1]):
            symbol(unused[1], IDENTITY)
        elif not line[1].startswith("network("):
            compilation.report.error(span, "this is no 'network', 'symbol', 'arc' or 'final' fact")
            break
        elif (networks := networks + 1) > 1:
            compilation.report.warning(span, "as in foma, only the first network is read")
            break
    return builder.finish(frozenset(known.difference(range(RESERVED))))
