"""Telling a file's language, and indexing it."""

from __future__ import annotations

from morphc.compiler.compilation import suffix_of
from morphc.grammar.source import SourceFile
from morphc.workbench.editor.syntax.dictionary import DictionaryIndex
from morphc.workbench.editor.syntax.index import FileIndex
from morphc.workbench.editor.syntax.lexc import LexcIndex
from morphc.workbench.editor.syntax.morph import MorphIndex
from morphc.workbench.editor.syntax.twol import TwolIndex
from morphc.workbench.editor.syntax.xfst import XfstIndex

SUFFIXES = {
    "morph": (".morph",),
    "dictionary": (".dict",),
    "lexc": (".lexc",),
    "twol": (".twol", ".twolc"),
    "xfst": (".xfst", ".xfscript", ".foma"),
}
_INDEXES = {each.language: each for each in (DictionaryIndex, LexcIndex, TwolIndex, XfstIndex)}


def language_of(path: str) -> str:
    """By its extension; nothing if that does not tell."""
    suffix = suffix_of(path)
    return next((name for name, suffixes in SUFFIXES.items() if suffix in suffixes), "")


def index_of(source: SourceFile, language: str, older: FileIndex | None = None) -> FileIndex:
    """`older` is that of an earlier version of the file, which may save work."""
    if language == "morph":
        return MorphIndex(source, older if isinstance(older, MorphIndex) else None)
    return _INDEXES.get(language, FileIndex)(source)
