"""A network as a Graphviz picture. It is here so that a morphology can draw itself in Jupyter."""

from __future__ import annotations

import shutil
import subprocess
import unicodedata
from collections.abc import Iterable

from morphc.runtime.errors import MorphcError
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import COMPOUND, DERIVATION, EPSILON, IDENTITY, UNKNOWN, parse_weight

MOST_NODES_IN_A_NOTEBOOK = 100
MOST_NODES = 400  # that Graphviz is asked to lay out
EDGES_A_NODE = 3  # times either of those is the most edges
MOST_SECONDS = 30  # for Graphviz
_LABELS_A_LINE = 6
_MOST_LABELS = 60  # on one edge; Graphviz refuses very long strings
_RESERVED_LABELS = {
    EPSILON: "ε",
    UNKNOWN: "‹other›",
    IDENTITY: "‹any›",
    DERIVATION: "‹derivation›",
    COMPOUND: "‹compound›",
}


def network_dot(file: FstFile) -> tuple[str, int]:
    """The DOT text, and how many edges it has: arcs between the same two states share one."""
    automaton = file.automaton
    shown = [_symbol_label(symbol, name) for symbol, name in enumerate(file.alphabet.names)]
    lines = ["node [shape=circle, width=0.35, margin=0.02]", "start [shape=point, width=0.08]"]
    edges = []
    for state in range(automaton.state_count):
        lines.append(f"{state} [shape=doublecircle]" if automaton.is_final(state) else str(state))
        labels: dict[int, list[str]] = {}
        for upper, lower, target in automaton.arcs(state):
            is_same = upper == lower != UNKNOWN
            label = shown[upper] if is_same else f"{shown[upper]}:{shown[lower]}"
            labels.setdefault(target, []).append(label)
        edges += [f"{state} -> {to} [label={_edge_label(on)}]" for to, on in labels.items()]
    return digraph("network", [*lines, "start -> 0", *edges]), len(edges)


def digraph(name: str, statements: Iterable[str]) -> str:
    style = 'fontname="sans-serif", fontsize=11, color="#555555"'
    common = ["rankdir=LR", "nodesep=0.2", "ranksep=0.3", f"node [{style}]"]
    lines = [*common, f"edge [{style}, arrowsize=0.7]", *statements]
    return f"digraph {name} {{\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def dot_string(text: str) -> str:
    """Quote text so that Graphviz shows it as it stands; it reads entities even within quotes."""
    text = "".join(c if c == "\n" or _is_drawable(c) else f"U+{ord(c):04X}" for c in text)
    for special, escaped in (("\\", "\\\\"), ('"', '\\"'), ("&", "&amp;"), ("\n", "\\n")):
        text = text.replace(special, escaped)
    return f'"{text}"'


def is_within(most_nodes: int, nodes: int, edges: int) -> bool:
    return nodes <= most_nodes and edges <= EDGES_A_NODE * most_nodes


def svg_of(dot: str) -> str:
    program = shutil.which("dot")
    if program is None:
        raise MorphcError(
            "an SVG picture needs Graphviz, whose program 'dot' is not on the PATH; "
            "install Graphviz, or write a .dot file instead"
        )
    try:
        done = subprocess.run(
            [program, "-Tsvg"], input=dot.encode(), capture_output=True, timeout=MOST_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise MorphcError(
            f"Graphviz found no layout in {MOST_SECONDS} s; draw a part with --start"
        ) from None
    if done.returncode:
        raise MorphcError(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout.decode(errors="replace")


def notebook_svg(file: FstFile) -> str | None:
    """None, for which Jupyter shows the `repr`, if it is large or there is no Graphviz."""
    states = file.automaton.state_count
    if states > MOST_NODES_IN_A_NOTEBOOK or not shutil.which("dot"):
        return None
    dot, edges = network_dot(file)
    return svg_of(dot) if is_within(MOST_NODES_IN_A_NOTEBOOK, states, edges) else None


def _is_drawable(letter: str) -> bool:
    return unicodedata.category(letter) not in ("Cc", "Cs") and letter not in "\ufffe\uffff"


def _symbol_label(symbol: int, name: str) -> str:
    if symbol in _RESERVED_LABELS:
        return _RESERVED_LABELS[symbol]
    if (weight := parse_weight(name)) is not None:
        return f"‹weight {weight:g}›"
    if name == " ":
        return "␣"
    if name in ("ε", ":"):
        return f"'{name}'"
    if len(name) == 1 and not name.isprintable():
        return f"U+{ord(name):04X}"
    if unicodedata.category(name[0])[0] == "M":
        name = "◌" + name
    # Without a left-to-right mark, a pair of Arabic letters would be shown lower side first.
    is_right_to_left = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in name)
    return f"\u200e{name}\u200e" if is_right_to_left else name


def _edge_label(labels: list[str]) -> str:
    if len(labels) > _MOST_LABELS:
        labels = [*labels[:_MOST_LABELS], f"‹{len(labels) - _MOST_LABELS:,} more›"]
    step = _LABELS_A_LINE if max(map(len, labels)) <= 3 else 1
    lines = ["  ".join(labels[at : at + step]) for at in range(0, len(labels), step)]
    return dot_string("\n".join(lines))
