"""Which kind of source a file is."""

from __future__ import annotations

import io
import os
import re
import zlib

from morphc.compiler.compilation import suffix_of
from morphc.runtime.store.format import MAGIC
from morphc.runtime.text.decoding import DecodingError, read_pieces

KIND_OF_SUFFIX = {
    ".morph": "morph",
    ".dict": "dictionary",
    ".tsv": "triples",
    ".csv": "triples",
    ".xlsx": "triples",
    ".lexc": "lexc",
    ".xfst": "rules",
    ".xfscript": "rules",
    ".foma": "rules",
    ".twol": "rules",
    ".twolc": "rules",
    ".att": "att",
    ".fst": "fst",
    ".hfstol": "binary",
}
FOMA_MAGIC, HFST_MAGIC, GZIP_MAGIC = b"##foma-net", b"HFST\0", b"\x1f\x8b"
_LOOKED_AT = 1 << 18  # bytes, since a licence or a long comment may come first
_LINES_LOOKED_AT = 100
_COMMENTS = r"(?:\s|[!#].*)*+"
_LEXC = r"(?:Multichar_Symbols|MULTICHAR_SYMBOLS|Definitions)\s|(?:LEXICON|Lexicon)[ \t]+\S"
_TWO_LEVEL = r"Alphabet\s[^;]*;(?s:.*?)\bRules\b"
_SCRIPT = (
    r"(?:(?:echo|clear|set)\b.*" + _COMMENTS + ")*+"
    r"(?:(?:def|define|re|regex)\s[^;]*;|read[ \t]+(?:lexc|regex|text|spaced-text|att|prolog)\b"
    r"|load[ \t]+(?:stack|defined)\b|source[ \t]+\S*\.\w|[^\s=]+[ \t]*=[^;]*;(?s:.*?)\bregex\s)"
)


def kind_of(path: str) -> str | None:
    """One of the values of `KIND_OF_SUFFIX`, or None if this is no source.

    A compiled file is known by its content alone, as foma's are often called `.fst` or `.foma`.
    Text is known by its extension, or else by how it begins.
    """
    start = _start_of(path)
    if start.startswith(MAGIC):
        return "fst"
    if start.startswith((FOMA_MAGIC, HFST_MAGIC)) or _is_zipped_foma(start):
        return "binary"
    if suffix_of(path) in KIND_OF_SUFFIX:
        return KIND_OF_SUFFIX[suffix_of(path)]
    text = _as_text(start)
    if re.match(rf"{_COMMENTS}(?:{_LEXC})", text):
        return "lexc"
    if re.match(rf"{_COMMENTS}(?:{_SCRIPT}|{_TWO_LEVEL})", text):
        return "rules"
    if re.match(r"\d+\t\d+\t[^\t\n]+\t[^\t\n]", text):
        return "att"
    return "triples" if _is_tabulated(text) else None


def is_two_level(path: str, text: str) -> bool:
    """Whether a rule file holds two-level rules, rather than a script."""
    if suffix_of(path) in KIND_OF_SUFFIX:
        return suffix_of(path) in (".twol", ".twolc")
    return re.match(_COMMENTS + _TWO_LEVEL, text) is not None


def _is_tabulated(text: str) -> bool:
    """Whether most lines have three cells or more, as in UniMorph's files and Excel's `.txt`."""
    lines = [line.strip() for line in text.split("\n", _LINES_LOOKED_AT)[:_LINES_LOOKED_AT]]
    return 2 * sum(line.count("\t") > 1 for line in lines) > sum(map(bool, lines))


def _start_of(path: str) -> bytes:
    if not os.path.isfile(path):  # a pipe can be read only once
        return b""
    try:
        with open(path, "rb") as file:
            return file.read(_LOOKED_AT)
    except OSError:
        return b""


def _is_zipped_foma(start: bytes) -> bool:
    """Too little of a file to tell is taken for one, so that it is reported as cut off."""
    if not start.startswith(GZIP_MAGIC):
        return False
    try:
        return FOMA_MAGIC.startswith(
            zlib.decompressobj(wbits=31).decompress(start, len(FOMA_MAGIC))
        )
    except zlib.error:
        return True


def _as_text(start: bytes) -> str:
    try:
        return next(read_pieces(io.BytesIO(start), ""), "")
    except DecodingError:
        return start.decode("latin-1")
