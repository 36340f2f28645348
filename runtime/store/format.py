"""The `.fst` file, read and written. docs/reference/file-format.md describes it."""

from __future__ import annotations

import zlib

from morphc.runtime.errors import FormatError
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.store.automaton import Automaton, Column, pack_column, width_for
from morphc.runtime.store.flags import Flags
from morphc.runtime.symbols import RESERVED, RESERVED_NAMES

MAGIC = b"\x89MFST\r\n\x1a"
PLAIN_VERSION = 1
GUESSER_VERSION = 2  # the same, and then a guesser
SECTIONS_VERSION = 3  # the same as the first, and then named sections
GUESSER = "guesser"
# A section whose name begins with a capital changes what the network means, so a reader that does
# not know it must refuse the file. These are the ones that this release knows.
KNOWN_VITAL_SECTIONS: frozenset[str] = frozenset()
LONGEST_MATCH = 1  # an option: input is cut into symbols as in HFST
COMPACT = 2  # an option: the network need not be deterministic

_CHECKED_FROM = 16  # the checksum covers everything after itself
_HEADER_BYTES = 40
_SYMBOL_END = b"\xff"  # never a byte of UTF-8
_PADDING = bytes(4)
_PEERS = (
    (b"HFST\0", "an HFST"),
    (b"\x1f\x8b", "a gzip (perhaps foma)"),
    (b"\xd6\xfd\xb2\x7e", "an OpenFst"),
)


class FstFile:
    """The checked contents of a file: its network, and its `sections` by name.

    `name` is for messages.
    """

    def __init__(self, data: bytes, name: str) -> None:
        self.data = data
        _check_whole(data, name)
        self.version = _number_at(data, len(MAGIC))
        try:
            self._read_parts(name)
        except (ValueError, OverflowError) as error:
            raise FormatError(f"{name} is damaged: {error}") from None
        for section in self.sections:
            if section[0].isupper() and section not in KNOWN_VITAL_SECTIONS:
                raise FormatError(
                    f"{name} has a section '{section}', newer than this morphc; upgrade morphc"
                )

    def _read_parts(self, name: str) -> None:
        data = self.data
        options, states, arcs, labels, symbol_bytes, feature_bytes = (
            _number_at(data, at) for at in range(_CHECKED_FROM, _HEADER_BYTES, 4)
        )
        if options & ~(LONGEST_MATCH | COMPACT):
            raise ValueError("it has an unknown option")
        self.longest_match = bool(options & LONGEST_MATCH)
        self.compact = bool(options & COMPACT)
        features_at = _HEADER_BYTES + symbol_bytes
        *spellings, rest = data[_HEADER_BYTES:features_at].split(_SYMBOL_END)
        if rest or not all(spellings) or len(set(spellings)) < len(spellings):
            raise ValueError("a symbol is empty, cut short or listed twice")
        try:
            names = [*RESERVED_NAMES, *map(bytes.decode, spellings)]
        except UnicodeDecodeError:
            raise ValueError("a symbol is not UTF-8") from None
        at = features_at + feature_bytes
        self.alphabet = Alphabet(names, data[features_at:at], name)
        self.flags = Flags(names)
        columns = []
        for count, largest in _shapes(len(names), labels, states, arcs):
            columns.append(Column(data, at, count, width_for(largest)))
            at = columns[-1].end
        self.network_end = at + len(_PADDING)
        rest = data[self.network_end :]
        if data[at : self.network_end] != _PADDING or bool(rest) != (self.version > PLAIN_VERSION):
            raise ValueError("its parts do not add up to its size")
        self.sections = {GUESSER: rest} if self.version == GUESSER_VERSION else _sections_of(rest)
        self.guesser = self.sections.get(GUESSER, b"")
        self.automaton = Automaton(len(names), *columns)


def encode(names: list[str], features: bytes, options: int, columns: list[Ints]) -> bytes:
    """A file's bytes. The columns are those of `Automaton`, in its order."""
    uppers, _, states, labels, _ = columns
    label_count, state_count, arc_count = len(uppers), len(states) - 1, len(labels)
    symbols = b"".join(name.encode() + _SYMBOL_END for name in names[RESERVED:])
    header = (options, state_count, arc_count, label_count, len(symbols), len(features))
    shapes = _shapes(len(names), label_count, state_count, arc_count)
    body = b"".join(
        [
            *(number.to_bytes(4, "little") for number in header),
            symbols,
            features,
            *(
                pack_column(c, width_for(most))
                for c, (_, most) in zip(columns, shapes, strict=True)
            ),
            _PADDING,
        ]
    )
    return _sealed(PLAIN_VERSION, body)


def with_sections(file: FstFile, changed: dict[str, bytes]) -> bytes:
    """A file's bytes with these sections added or replaced; one with no bytes is taken out.

    The file gets the lowest version that can hold it.
    """
    sections = {name: held for name, held in (file.sections | changed).items() if held}
    network = file.data[_CHECKED_FROM : file.network_end]
    if not sections:
        return _sealed(PLAIN_VERSION, network)
    if list(sections) == [GUESSER]:
        return _sealed(GUESSER_VERSION, network + sections[GUESSER])
    fields = [field for name in sorted(sections) for field in (name.encode(), sections[name])]
    sized = [len(field).to_bytes(4, "little") + field for field in fields]
    return _sealed(SECTIONS_VERSION, b"".join([network, *sized]))


def _sections_of(data: bytes) -> dict[str, bytes]:
    """Names and contents take turns, each after its length."""
    fields = []
    at = 0
    while at < len(data):
        begin = at + 4
        at = begin + _number_at(data, at)
        if not begin < at <= len(data):
            raise ValueError("a section is empty or cut short")
        fields.append(data[begin:at])
    names = [name.decode("ascii", "replace") for name in fields[::2]]
    if len(fields) % 2 or len(set(names)) < len(names):
        raise ValueError("a section is cut short or stored twice")
    return dict(zip(names, fields[1::2], strict=True))


def _sealed(version: int, body: bytes) -> bytes:
    return MAGIC + version.to_bytes(4, "little") + zlib.crc32(body).to_bytes(4, "little") + body


def _shapes(symbols: int, labels: int, states: int, arcs: int) -> list[tuple[int, int]]:
    """How many numbers each column has, and the bound that sets their width."""
    return [
        (labels, symbols),
        (labels, symbols),
        (states + 1, 2 * arcs + 1),
        (arcs, labels),
        (arcs, states),
    ]


def _number_at(data: bytes, at: int) -> int:
    return int.from_bytes(data[at : at + 4], "little")


def _check_whole(data: bytes, name: str) -> None:
    if not data:
        raise FormatError(f"{name} is empty, not a compiled morphology")
    if not data.startswith(MAGIC[: len(data)]):
        for magic, kind in _PEERS:
            if data.startswith(magic):
                raise FormatError(
                    f"{name} is {kind} file; give morphc its sources, or its AT&T text as .att"
                )
        raise FormatError(f"{name} is not a morphology compiled by morphc")
    if len(data) < _HEADER_BYTES:
        raise FormatError(f"{name} is damaged: it is cut short")
    version = _number_at(data, len(MAGIC))
    if version > SECTIONS_VERSION:
        raise FormatError(
            f"{name} has format version {version}, newer than this morphc reads; upgrade morphc"
        )
    checksum = zlib.crc32(memoryview(data)[_CHECKED_FROM:])
    if version < 1 or checksum != _number_at(data, _CHECKED_FROM - 4):
        raise FormatError(f"{name} is damaged: it was cut short or altered; compile it again")
