"""Compiling scripts and expressions from text, and reading networks back as text."""

import pytest

from morphc.compiler import CompileError, compile_grammar
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.algebra import string
from morphc.compiler.rules.xfst.script import load_script
from morphc.grammar.source import SourceFile
from morphc.runtime.symbols import IDENTITY, UNKNOWN, parse_weight
from support.cli import write_files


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


def outputs(text, word, path="rules.xfst"):
    """What a script makes of a word, whose letters are its symbols."""
    rules, compilation = script(text, path)
    symbols = compilation.symbols
    made = rules.apply(string(symbols.letters(word)))
    return {lower for _, lower in spelt_pairs(made, symbols.names)}


def compiled(folder, files, *sources, **options):
    """Write files and compile some, or else all. Gives the morphology and its warnings' text."""
    paths = write_files(folder, files)
    warnings = []
    chosen = [folder / name for name in sources] or paths
    morphology = compile_grammar(chosen, on_warning=warnings.append, **options)
    return morphology, "\n".join(map(str, warnings))


def refusal(folder, files, *sources, **options):
    with pytest.raises(CompileError) as raised:
        compiled(folder, files, *sources, **options)
    return str(raised.value)


def words(morphology, analysis):
    return {result.word for result in morphology.generate(analysis)}
