"""Telling a file's language, and indexing it."""

from __future__ import annotations

from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.source_kinds import KIND_OF_SUFFIX, KINDS, Role, in_compiler, kind_of
from morphc.grammar.source import SourceFile
from morphc.workbench.editor.syntax.dictionary import DictionaryIndex
from morphc.workbench.editor.syntax.index import FileIndex, Mention, Reading
from morphc.workbench.editor.syntax.lexc import LexcIndex
from morphc.workbench.editor.syntax.morph import MorphIndex
from morphc.workbench.editor.syntax.sheet import SheetIndex
from morphc.workbench.editor.syntax.twol import TwolIndex
from morphc.workbench.editor.syntax.xfst import XfstIndex

# The kinds that are written in an editor, by the names that the editor knows them by.
SUFFIXES = {
    name: kind.suffixes
    for name, kind in KINDS.items()
    if kind.role not in (Role.TRIPLES, Role.TRANSDUCER) and name != "sheet"
}
_LOOKED_AT = 100_000  # letters


def language_of(path: str) -> str:
    """By its extension; nothing if that does not tell."""
    kind = KIND_OF_SUFFIX.get(suffix_of(path), "")
    return kind if kind in SUFFIXES else ""


def language_by_content(path: str) -> str:
    """Of a saved file, as the compiler tells it."""
    kind = kind_of(path) or ""
    return kind if kind in SUFFIXES else ""


class _ListedNames(FileIndex):
    """The index of a kind whose own `names` function lists them."""

    def __init__(self, source: SourceFile, language: str) -> None:
        super().__init__(source)
        self.language = language
        finder = KINDS[language].names
        for name, span, defines, is_symbol in in_compiler(finder)(source) if finder else ():
            mention = Mention.at(span, "symbol" if is_symbol else "lexicon", defines=defines)
            self._mentions.append(mention._replace(name=name))
        self._mentions.sort()
        self.definitions = [mention for mention in self._mentions if mention.defines]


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
    return _ListedNames(source, language) if language in KINDS else FileIndex(source)
