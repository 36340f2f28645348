"""The word lists that an expression reads with `@txt"file"` and `@stxt"file"`."""

from __future__ import annotations

from itertools import groupby, zip_longest

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.path_set import PathSet
from morphc.compiler.compilation import Compilation, path_beside
from morphc.compiler.regex.scope import RefusalError
from morphc.grammar.regex.nodes import Operation
from morphc.runtime.symbols import RESERVED_NAMES


def read_word_list(node: Operation, compilation: Compilation) -> Network:
    kind, name = node.words
    if kind not in ("txt", "stxt"):
        message = f"'@{kind}' files cannot be read; only word lists can, with @txt or @stxt"
        raise RefusalError(node.span, message)
    text = "".join(compilation.read_blocks(path_beside(node.span.source, name), node.span))
    symbols, paths = compilation.symbols, PathSet()
    for filled, group in groupby(text.split("\n"), lambda line: bool(line.strip(" \t"))):
        lines = list(group) if filled else []
        if kind == "txt":
            strings = [symbols.letters(line) for line in lines]
        else:
            strings = [_spaced(line, compilation) for line in lines]
        if kind == "stxt" and len(strings) == 2:  # an upper side over a lower side
            paths.add(zip_longest(strings[0], strings[1], fillvalue=0))
        else:
            for string in strings:
                paths.add(zip(string, string, strict=True))
    return paths.finish()


def _spaced(line: str, compilation: Compilation) -> list[int]:
    names = [name for name in line.replace("\t", " ").split(" ") if name]
    return [
        0 if name in ("0", *RESERVED_NAMES) else compilation.symbols.number(name.replace("%0", "0"))
        for name in names
    ]
