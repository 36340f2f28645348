"""Compiling scripts and expressions from text, and reading networks back as text."""

from morphc.compiler.context import Compilation
from morphc.compiler.rules.script import load_script
from morphc.grammar.source import SourceFile
from morphc.runtime.symbols import IDENTITY, UNKNOWN, parse_weight


def script(text, path="rules.xfst", compilation=None):
    """The rule file and its compilation."""
    compilation = compilation or Compilation()
    rules = load_script(SourceFile(path, text), compilation)
    compilation.stop_on_errors()
    return rules, compilation


def spelt_paths(network, names, longest=30):
    """Each path as (upper text, lower text, weight), with `?` for any other symbol."""
    spelling = {0: "", UNKNOWN: "?", IDENTITY: "?"}
    seen, todo = {(0, "", "", 0)}, [(0, "", "", 0)]
    while todo:
        state, above, below, total = todo.pop()
        for upper, lower, target in network.arcs(state):
            weight = parse_weight(names[upper])
            x, y = ("" if weight else spelling.get(s, names[s]) for s in (upper, lower))
            step = (target, above + x, below + y, total + (weight or 0))
            if max(len(step[1]), len(step[2])) <= longest and step not in seen:
                seen.add(step)
                todo.append(step)
    return {path[1:] for path in seen if network.final[path[0]]}


def spelt_pairs(network, names, longest=30):
    return {(upper, lower) for upper, lower, _ in spelt_paths(network, names, longest)}
