"""Telling a file's language, and indexing it."""

from __future__ import annotations

from contextlib import suppress

from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.source_kinds import is_two_level, kind_of
from morphc.grammar.source import SourceFile
from morphc.workbench.editor.syntax.dictionary import DictionaryIndex
from morphc.workbench.editor.syntax.index import FileIndex, Reading
from morphc.workbench.editor.syntax.lexc import LexcIndex
from morphc.workbench.editor.syntax.morph import MorphIndex
from morphc.workbench.editor.syntax.sheet import SheetIndex
from morphc.workbench.editor.syntax.twol import TwolIndex
from morphc.workbench.editor.syntax.xfst import XfstIndex

SUFFIXES = {
    "morph": (".morph",),
    "dictionary": (".dict",),
    "lexc": (".lexc",),
    "twol": (".twol", ".twolc"),
    "xfst": (".xfst", ".xfscript", ".foma"),
}
_OF_KINDS = {"lexc": "lexc", "rules": "xfst"}
_LOOKED_AT = 100_000  # letters


def language_of(path: str) -> str:
    """By its extension; nothing if that does not tell."""
    suffix = suffix_of(path)
    return next((name for name, suffixes in SUFFIXES.items() if suffix in suffixes), "")


def language_by_content(path: str) -> str:
    """Of a saved file, as the compiler tells it."""
    language = _OF_KINDS.get(kind_of(path) or "", "")
    if language == "xfst":
        with suppress(OSError), open(path, encoding="utf-8", errors="replace") as file:
            return "twol" if is_two_level(path, file.read(_LOOKED_AT)) else language
    return language


def index_of(
    source: SourceFile, language: str, reading: Reading, older: FileIndex | None = None
) -> FileIndex:
    """`older` is that of an earlier version of the file, which may save work."""
    match language:
        case "morph":
            return MorphIndex(source, reading, older)
        case "sheet" if "||" not in source.text[:_LOOKED_AT]:
            return SheetIndex(source)
        case "dictionary" | "sheet":
            return DictionaryIndex(source)
        case "lexc":
            return LexcIndex(source, reading, older)
        case "xfst":
            return XfstIndex(source, reading)
        case "twol":
            return TwolIndex(source)
    return FileIndex(source)
