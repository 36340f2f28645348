"""Compiling small `.morph` grammars in tests."""

import os
import tempfile
from functools import partial
from pathlib import Path

from morphc.compiler import CompileError
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.compile import compile_paths
from morphc.compiler.lexicons.lexc.reader import load_lexc
from morphc.compiler.tables.grammar import load_grammar
from support.cli import write_files


def compiled(morph, dictionary=None, start=None, beside=(), **other_files):
    """The morphology (None after errors) and the diagnostics of g.morph and g.dict.

    Other files are given as `name_extension=text`; those named in `beside` are sources too.
    """
    files = {".".join(name.rsplit("_", 1)): text for name, text in other_files.items()}
    given = {"g.morph": morph, "g.dict": dictionary}
    given = {name: text for name, text in given.items() if text is not None}
    compilation = Compilation(Options(start=start))
    with tempfile.TemporaryDirectory() as folder:
        write_files(Path(folder), files)
        paths = [str(path) for path in write_files(Path(folder), given)]
        paths += [str(Path(folder, name)) for name in beside]
        try:
            morphology = compile_paths(paths, compilation)
        except CompileError:
            morphology = None
    said = [
        f"{Path(found.path or '').name}:{found.line}: {found.severity}: {found.message}"
        for found in compilation.report.diagnostics
    ]
    return morphology, [line.replace(folder + os.sep, "") for line in said]


def loaded(folder, morph, dictionary=""):
    """The grammar of g.morph and g.dict, its lexicons by name, and its compilation."""
    compilation = Compilation()
    paths = write_files(folder, {"g.morph": morph, "g.dict": dictionary})
    grammar = load_grammar([str(paths[0])], [str(paths[1])], compilation)
    parts = grammar.lexicon_parts.get("lexc")
    lexicons = load_lexc(parts, compilation) if parts else None
    names = lexicons.names if lexicons else ()
    return grammar, {name: partial(lexicons.network, name, {}) for name in names}, compilation


def morphology_of(*arguments, **named):
    morphology, diagnostics = compiled(*arguments, **named)
    assert morphology, diagnostics
    return morphology


def words(*arguments, **named):
    """Every "word analysis" of a finite grammar."""
    return {f"{r.word} {r.analysis}" for r in morphology_of(*arguments, **named).expand()}


def analyses(morphology, word):
    return {result.analysis for result in morphology.analyze(word)}


def diagnostics(*arguments, **named):
    return compiled(*arguments, **named)[1]
