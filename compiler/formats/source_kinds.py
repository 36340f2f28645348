"""The registry of the kinds of source: how a file of each is known, and what reads it."""

from __future__ import annotations

import io
import os
import re
import zlib
from collections.abc import Callable
from enum import Enum, auto
from importlib import import_module
from operator import attrgetter
from typing import Any, NamedTuple

from morphc.compiler.compilation import suffix_of
from morphc.runtime.store.format import MAGIC
from morphc.runtime.text.decoding import DecodingError, read_pieces

FOMA_MAGIC, HFST_MAGIC, GZIP_MAGIC = b"##foma-net", b"HFST\0", b"\x1f\x8b"
_LOOKED_AT = 1 << 18  # bytes, since a licence or a long comment may come first
_LINES_LOOKED_AT = 100
_COMMENTS = r"(?:\s|[!#].*)*+"
_LEXC = r"(?:Multichar_Symbols|MULTICHAR_SYMBOLS|Definitions)\s|(?:LEXICON|Lexicon)[ \t]+\S"
_LEXD = r"PATTERNS?\s|LEXICON\s(?s:.*?)\nPATTERNS[ \t]*[#\n]"
_DIX = r"(?:\s|<\?[^>]*>|<!--(?s:.*?)-->|<!DOCTYPE[^>]*>)*+<dictionary[\s>]"
_TWO_LEVEL = r"Alphabet\s[^;]*;(?s:.*?)\bRules\b"
_SCRIPT = (
    r"(?:(?:echo|clear|set)\b.*" + _COMMENTS + ")*+"
    r"(?:(?:def|define|re|regex)\s[^;]*;|read[ \t]+(?:lexc|regex|text|spaced-text|att|prolog)\b"
    r"|load[ \t]+(?:stack|defined)\b|source[ \t]+\S*\.\w|[^\s=]+[ \t]*=[^;]*;(?s:.*?)\bregex\s)"
)
_ATT = r"\d+\t\d+\t[^\t\n]+\t[^\t\n]"
_SCRIPTS = (".xfst", ".xfscript", ".foma", ".regex", ".spellrelax")
_LIFT = r"\s*(?:<[?!][^>]*>\s*)*<lift\b"
_FIELD_READER = "tables.read.dictionary.field_lexicon:read_field_dictionary"
_SHEETS = (".tsv", ".csv", ".xlsx")


class Role(Enum):
    """What a source gives, which settles how its reader is called."""

    GRAMMAR = auto()  # .morph, which names the others
    DICTIONARY = auto()  # (SheetReader, path, named_at), and adds entries
    LEXICON = auto()  # (parts, compilation) -> Lexicon, for all the files of the kind
    TRIPLES = auto()  # (paths with named_at, compilation) -> Network
    TRANSDUCER = auto()  # (path, compilation) -> Network
    RULES = auto()  # (source, compilation) -> RuleFile


GRAMMAR, DICTIONARY, LEXICON, TRIPLES, TRANSDUCER, RULES = Role


class SourceKind(NamedTuple):
    """A format. Its functions are given as `module:name`, to be imported only when needed."""

    role: Role
    suffixes: tuple[str, ...]
    reader: str = ""
    begins: Callable[[str], object] | None = None  # tells its text, where the extension does not
    any_name: bool = False  # `begins` outranks the extension
    magic: Callable[[bytes], bool] | None = None  # tells its bytes, whatever the extension
    names: str = ""  # (source) -> Iterable[NameUse], for the editor

    def read(self, *arguments: object) -> Any:
        return in_compiler(self.reader)(*arguments)


def in_compiler(name: str) -> Any:
    module, _, attribute = name.partition(":")
    return attrgetter(attribute)(import_module(f"morphc.compiler.{module}"))


def _begins(pattern: str) -> Callable[[str], object]:
    """After any comments."""
    return lambda text: re.match(rf"{_COMMENTS}(?:{pattern})", text)


def _is_tabulated(text: str) -> bool:
    """Whether most lines have three cells or more, as in UniMorph's files and Excel's `.txt`."""
    lines = [line.strip() for line in text.split("\n", _LINES_LOOKED_AT)[:_LINES_LOOKED_AT]]
    return 2 * sum(line.count("\t") > 1 for line in lines) > sum(map(bool, lines))


def _is_toolbox_lexicon(text: str) -> bool:
    """Whether its lines begin with markers, and not with those of a glossed text."""
    markers = re.findall(r"(?m)^\\(\w+)(?: |$)", text) if "\\" in text else []
    is_marked = markers[1:] and text.lstrip().startswith(f"\\{markers[0]}")
    return "lx" in markers or bool(is_marked and {"t", "tx", "m", "mb"}.isdisjoint(markers))


def _is_stored(start: bytes) -> bool:
    return start.startswith(MAGIC)


def _is_binary(start: bytes) -> bool:
    """Too little of a zipped file to tell is taken for foma's, so that it is reported cut off."""
    if not start.startswith(GZIP_MAGIC):
        return start.startswith((FOMA_MAGIC, HFST_MAGIC))
    try:
        unzipped = zlib.decompressobj(wbits=31).decompress(start, len(FOMA_MAGIC))
    except zlib.error:
        return True
    return FOMA_MAGIC.startswith(unzipped)


# Where two kinds fit a file, the first has it.
KINDS = {
    "morph": SourceKind(GRAMMAR, (".morph",)),
    "lift": SourceKind(DICTIONARY, (".lift",), _FIELD_READER, lambda text: re.match(_LIFT, text)),
    "toolbox": SourceKind(DICTIONARY, (), _FIELD_READER, _is_toolbox_lexicon, any_name=True),
    "dictionary": SourceKind(DICTIONARY, (".dict",)),
    "lexd": SourceKind(
        LEXICON,
        (".lexd",),
        "lexicons.lexd.reader:load_lexd",
        _begins(_LEXD),
        names="lexicons.lexd.reader:names_in",
    ),
    "dix": SourceKind(
        LEXICON,
        (".dix", ".acx"),
        "lexicons.dix.reader:load_dix",
        lambda text: re.match(_DIX, text),
        names="lexicons.dix.reader:names_in",
    ),
    "lexc": SourceKind(LEXICON, (".lexc",), "lexicons.lexc.reader:load_lexc", _begins(_LEXC)),
    "twol": SourceKind(
        RULES, (".twol", ".twolc"), "rules.twolevel.rules:load_two_level", _begins(_TWO_LEVEL)
    ),
    "xfst": SourceKind(RULES, _SCRIPTS, "rules.xfst.script:load_script", _begins(_SCRIPT)),
    "att": SourceKind(TRANSDUCER, (".att",), "formats.att:load_att", lambda t: re.match(_ATT, t)),
    "fst": SourceKind(TRANSDUCER, (".fst",), "formats.fst:read_stored", magic=_is_stored),
    "binary": SourceKind(
        TRANSDUCER, (".hfstol", ".hfst"), "formats.binaries.reader:read_binary", magic=_is_binary
    ),
    "triples": SourceKind(
        TRIPLES, (*_SHEETS, ".segmentations"), "triples.reader:triples_network", _is_tabulated
    ),
    "sheet": SourceKind(DICTIONARY, _SHEETS, "tables.read.dictionary.sheets:SheetReader.read"),
}
KIND_OF_SUFFIX = {
    suffix: next(name for name, first in KINDS.items() if suffix in first.suffixes)
    for kind in KINDS.values()
    for suffix in kind.suffixes
}


def kind_of(path: str, role: Role | None = None, text: str | None = None) -> str | None:
    """A key of `KINDS`, or None if this is no source, or none with the role that is asked for.

    A compiled file is known by its content alone, as foma's are often called `.fst` or `.foma`.
    Text is known by its extension, or else by how it begins. Given `text`, no file is read.
    """
    kinds = [(name, kind) for name, kind in KINDS.items() if role in (None, kind.role)]
    start = _start_of(path) if text is None else b""
    if compiled := [name for name, kind in kinds if kind.magic and kind.magic(start)]:
        return compiled[0]
    by_suffix = [name for name, kind in kinds if suffix_of(path) in kind.suffixes]
    for name, kind in kinds:
        if kind.begins and (kind.any_name or not by_suffix):
            text = _as_text(start) if text is None else text
            if kind.begins(text):
                return name
    return by_suffix[0] if by_suffix else None


def is_stored(path: str) -> bool:
    """Whether a file is one of ours, whatever it is called."""
    return _is_stored(_start_of(path))


def role_of(path: str) -> Role | None:
    kind = kind_of(path)
    return KINDS[kind].role if kind else None


def _start_of(path: str) -> bytes:
    if not os.path.isfile(path):  # a pipe can be read only once
        return b""
    try:
        with open(path, "rb") as file:
            return file.read(_LOOKED_AT)
    except OSError:
        return b""


def _as_text(start: bytes) -> str:
    try:
        return next(read_pieces(io.BytesIO(start), ""), "")
    except DecodingError:
        return start.decode("latin-1")
