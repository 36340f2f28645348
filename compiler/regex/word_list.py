"""Word lists, as `@txt"file"`, `@stxt"file"`, `read text` and `read spaced-text` take them."""

from __future__ import annotations

import os
from itertools import groupby, zip_longest

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.optimize.path_set import PathSet
from morphc.compiler.compilation import path_beside
from morphc.compiler.regex.scope import Dialect
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import RESERVED_NAMES


def find_file(name: str, named_at: Span, main: SourceFile) -> str:
    """Beside the file that names it, else beside the main script, else in the working directory."""
    paths = [path_beside(named_at.source, name), path_beside(main, name), name]
    return next(filter(os.path.exists, paths), paths[0])


def read_word_list(text: str, spaced: bool, dialect: Dialect, symbols: SymbolDirectory) -> Network:
    """Spaced lines go two at a time, an upper side over a lower; for HFST, if two stand apart."""
    if not spaced:
        return _of_words([line for line in text.split("\n") if line.strip(" \t")], symbols)
    paths = PathSet()
    for filled, group in groupby(text.split("\n"), lambda line: bool(line.strip(" \t"))):
        lines = list(group) if filled else []
        step = 2 if dialect is not Dialect.HFST or len(lines) == 2 else 1
        for at in range(0, len(lines), step):
            sides = [_spaced(line, symbols) for line in lines[at : at + step]]
            paths.add(zip_longest(sides[0], sides[-1], fillvalue=0))
    return paths.finish()


def _of_words(words: list[str], symbols: SymbolDirectory) -> Network:
    letters = dict.fromkeys("".join(words))
    symbol_of_code = Ints.filled(max(map(ord, letters), default=0) + 1, 0)
    for letter in letters:
        symbol_of_code[ord(letter)] = symbols.number(letter)
    paths = PathSet()
    for word in words:
        paths.add_word(word, symbol_of_code)
    return paths.finish()


def _spaced(line: str, symbols: SymbolDirectory) -> list[int]:
    names = [name for name in line.replace("\t", " ").split(" ") if name]
    return [
        0 if name in ("0", *RESERVED_NAMES) else symbols.number(name.replace("%0", "0"))
        for name in names
    ]
