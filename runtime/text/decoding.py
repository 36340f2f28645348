"""Bytes to text: the one place where sources, test files and input streams are decoded."""

from __future__ import annotations

import codecs

from morphc.runtime.errors import MorphcError
from morphc.runtime.text.strings import nfc

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_BLOCK_BYTES = 1 << 18

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from io import BufferedIOBase


class DecodingError(MorphcError):
    """Bytes that are not text in the encoding at hand."""

    def __init__(self, name: str, line: int, reason: str) -> None:
        super().__init__(name, line, reason)
        self.name, self.line, self.reason = name, line, reason

    def __str__(self) -> str:
        return f"{self.name}:{self.line}: {self.reason}"


def read_blocks(stream: BufferedIOBase, name: str, encoding: str | None = None) -> Iterator[str]:
    """Yield whole lines as they arrive, many at a time: in NFC, each ended by one `\\n`."""
    unfinished: list[str] = []
    for text in read_pieces(stream, name, encoding):
        end = text.rfind("\n") + 1
        if end:
            yield nfc("".join(unfinished) + text[:end])
            unfinished.clear()
        unfinished.append(text[end:])
    if last := "".join(unfinished):
        yield nfc(last) + "\n"


def read_pieces(stream: BufferedIOBase, name: str, encoding: str | None = None) -> Iterator[str]:
    """Yield text as it arrives, with `\\n` for each line end, but cut anywhere and not yet NFC."""
    # Joining files leaves byte-order marks in the middle.
    return (text.replace("\ufeff", "") for text in read_as_spelt(stream, name, encoding))


def read_as_spelt(stream: BufferedIOBase, name: str, encoding: str | None = None) -> Iterator[str]:
    """As `read_pieces`, but with every U+FEFF, which to some formats is a symbol."""
    if encoding and stream.seekable() and not encoding.startswith("utf") and _is_utf_8(stream):
        encoding = None  # it is meant for another file
    data = stream.read1(_BLOCK_BYTES)
    while _is_too_little(data, encoding) and (more := stream.read1(_BLOCK_BYTES)):
        data += more
    encoding = _encoding_of(data, encoding)
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    after_return = False
    while True:
        try:
            text, is_whole = decoder.decode(data, final=not data), True
        except UnicodeDecodeError as error:
            text, is_whole = error.object[: error.start].decode(encoding, "replace"), False
        if text:
            text, after_return = _plain_lines(text, after_return), text[-1] == "\r"
            line += text.count("\n")
            yield text
        if not is_whole:
            reason = f"this line is not {encoding.upper()} text; name its encoding"
            raise DecodingError(name, line, f"{reason}, as in --encoding cp1252")
        if not data:
            return
        data = stream.read1(_BLOCK_BYTES)


def _is_too_little(data: bytes, named: str | None) -> bool:
    """Whether to wait for more before telling the encoding."""
    if not 0 < len(data) < 4 or b"\n" in data:
        return False
    return named in (None, "utf-16") or any(mark.startswith(data) for mark, _ in _MARKS)


def _is_utf_8(file: BufferedIOBase) -> bool:
    """Whether a file is UTF-8 beyond ASCII throughout, which text in a code page hardly ever is."""
    begin = file.tell()
    decoder = codecs.getincrementaldecoder("utf-8")()
    beyond_ascii = False
    try:
        while data := file.read(_BLOCK_BYTES):
            beyond_ascii |= not decoder.decode(data).isascii()
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    finally:
        file.seek(begin)
    return beyond_ascii


def _encoding_of(data: bytes, named: str | None) -> str:
    """A file's own mark outranks the encoding named, which may be meant for another file."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if named and named != "utf-16":
        return named
    if named or _is_utf_16(data):
        return "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    return "utf-8"


def _is_utf_16(data: bytes) -> bool:
    """Text has no zero bytes, except in UTF-16, where each space and line end has one."""
    zeros = data.count(0)
    if not zeros or b"\0\0\0" in data or (zeros == 1 and data.count(b"\n") > 1):
        return False  # none, or only padding or a stray one
    if not (b"\n\0" in data or b"\0\n" in data or 4 * zeros > len(data)):
        return False
    try:
        codecs.utf_8_decode(data)
    except UnicodeDecodeError:
        return True
    # A pipeline's requests end in a zero too. In UTF-16, every other byte numbers a script.
    high = max(data[1::2], data[::2], key=lambda half: half.count(0))
    is_alphabetic = 4 * sum(byte < 0x20 for byte in high) >= 3 * len(high) > 3
    return is_alphabetic or high.count(0) == zeros >= 12


def _plain_lines(text: str, after_return: bool) -> str:
    if after_return:
        text = text.removeprefix("\n")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text
