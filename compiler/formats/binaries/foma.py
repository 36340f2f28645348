"""What foma's `save stack` and `save defined` write: networks as text, usually zipped.

Each has a line of counts, its alphabet with a number for each symbol, and its arcs.
"""

from __future__ import annotations

from io import BufferedIOBase

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.formats.binaries.foma_arcs import FomaArcs
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import EPSILON, IDENTITY, RESERVED, UNKNOWN
from morphc.runtime.text.strings import nfc

MOST_SYMBOLS = 1 << 20
MOST_NETWORKS = 100_000
_LONGEST_LINE = 1 << 16
_BLOCK_BYTES = 1 << 20
_LAST_ARC = b"-1 -1 -1 -1 -1\n"
_DAMAGED = "the file is damaged"


def read_foma(stream: BufferedIOBase, symbols: SymbolDirectory) -> list[tuple[str, Network]]:
    """Raises EOFError if the file is cut off, and ValueError for any other fault."""
    lines = _Lines(stream)
    networks: list[tuple[str, Network]] = []
    while not networks or not lines.at_end():
        if len(networks) == MOST_NETWORKS:
            raise ValueError(f"it holds more than {MOST_NETWORKS:,} networks")
        networks.append(_network(lines, symbols))
    return networks


def _network(lines: _Lines, symbols: SymbolDirectory) -> tuple[str, Network]:
    if not lines.next().startswith(b"##foma-net 1."):
        raise ValueError("it is no network of foma's, or of a later format")
    lines.expect(b"##props##")
    properties = lines.next().split(b" ", 12)
    if len(properties) < 12 or not properties[2].isdigit():
        raise ValueError(_DAMAGED)
    lines.skip_to(b"##sigma##")
    numbers = _alphabet(lines, symbols)
    arcs = FomaArcs(numbers)
    while block := lines.before(_LAST_ARC):
        arcs.read(block)
    lines.skip_to(b"##end##")  # past any confusion matrix
    network = arcs.finish()
    if int(properties[2][:12]) > network.state_count:
        raise ValueError("its header claims more states than it holds")
    if is_open(network):
        network.known = frozenset(symbol for symbol in numbers if symbol >= RESERVED)
    return nfc(b"".join(properties[12:]).decode(errors="replace")), network


def _alphabet(lines: _Lines, symbols: SymbolDirectory) -> Ints:
    """Our number for each of foma's, or -1."""
    numbers = Ints([EPSILON, UNKNOWN, IDENTITY])
    for _ in range(MOST_SYMBOLS):
        line = lines.next()
        if line == b"##states##":
            return numbers
        digits, _space, name = line.partition(b" ")
        if not line:  # the rest of a symbol that is a line break
            continue
        if not digits.isdigit() or len(digits) > 9 or int(digits) >= MOST_SYMBOLS:
            break
        if (number := int(digits)) > IDENTITY:
            numbers.resize(max(len(numbers), number + 1), -1)
            numbers[number] = symbols.number(nfc(name.decode()) or "\n")
    raise ValueError(_DAMAGED)


class _Lines:
    """Holds one block at a time, so that a small zip of a huge text cannot fill the memory."""

    def __init__(self, stream: BufferedIOBase) -> None:
        self._stream = stream
        self._block = b""
        self._at = 0

    def at_end(self) -> bool:
        return self._at == len(self._block) and not self._fill()

    def next(self) -> bytes:
        start, end = self._line()
        self._at = end + 1
        return self._block[start:end]

    def expect(self, line: bytes) -> None:
        if self.next() != line:
            raise ValueError(_DAMAGED)

    def skip_to(self, line: bytes) -> None:
        for _ in range(MOST_SYMBOLS):
            if self.next() == line:
                return
        raise ValueError(_DAMAGED)

    def before(self, line: bytes) -> bytes:
        """Some whole lines; none once this line is next."""
        start, _ = self._line()
        end = self._block.find(line, start)
        self._at = end if end >= 0 else self._block.rfind(b"\n") + 1
        return self._block[start : self._at]

    def _line(self) -> tuple[int, int]:
        while (end := self._block.find(b"\n", self._at)) < 0:
            if len(self._block) - self._at > _LONGEST_LINE:
                raise ValueError(_DAMAGED)
            if not self._fill():
                raise EOFError
        return self._at, end

    def _fill(self) -> bool:
        more = self._stream.read(_BLOCK_BYTES)
        self._block, self._at = self._block[self._at :] + more, 0
        return bool(more)
