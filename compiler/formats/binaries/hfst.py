"""HFST's files: each network has a header that names its kind, and then that kind's own bytes."""

from __future__ import annotations

import io
import struct
from collections.abc import Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.sides import invert
from morphc.compiler.formats.binaries.foma import MOST_NETWORKS, read_foma
from morphc.compiler.formats.binaries.hfstol import read_hfstol
from morphc.compiler.formats.binaries.openfst import read_openfst, write_openfst
from morphc.compiler.formats.source_kinds import HFST_MAGIC
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.shadows import without_shadows
from morphc.runtime.text.strings import nfc

GENERATOR = "morphc generator"  # the name of a .hfstol that reads analyses
_FOMA_END = b"\n##end##\n"


def hfst_header(kind: str, name: str) -> bytes:
    fields = f"version\x003.3\0type\0{kind}\0name\0{name}\0".encode()
    return HFST_MAGIC + struct.pack("<H", len(fields)) + b"\0" + fields


def write_hfst(network: Network, names: Sequence[str]) -> bytes:
    """The tropical OpenFst kind, with the analysis as its input, as `hfst-lexc` writes it."""
    symbols = SymbolDirectory(names)
    for on_lower in (True, False):
        network = without_shadows(network, symbols, on_lower)
    return hfst_header("TROPICAL_OPENFST", "morphc") + write_openfst(network, symbols.names)


def read_hfst(data: bytes, symbols: SymbolDirectory) -> list[tuple[str, Network]]:
    """Raises EOFError if the file is cut off, and ValueError for any other fault."""
    networks: list[tuple[str, Network]] = []
    at = 0
    while not networks or data.startswith(HFST_MAGIC, at):
        if len(networks) == MOST_NETWORKS:
            raise ValueError(f"it holds more than {MOST_NETWORKS:,} networks")
        properties, at = _properties(data, at)
        kind, name = properties.get("type", "HFST_OL"), nfc(properties.get("name", ""))
        if kind == "TROPICAL_OPENFST":
            network, at = read_openfst(data, at, symbols)
        elif kind == "FOMA":
            begin, at = at, data.find(_FOMA_END, at) + len(_FOMA_END)
            if at < begin + len(_FOMA_END):
                raise EOFError
            network = read_foma(io.BytesIO(data[begin:at]), symbols)[0][1]
        elif kind in ("HFST_OL", "HFST_OLW"):
            network, at = read_hfstol(data[at:], symbols), len(data)
            network = invert(network) if name == GENERATOR else network
        else:
            raise ValueError(
                f"HFST's {kind[:40]} format is not read; convert it with hfst-fst2fst -t"
            )
        networks.append((name, network))
    if at < len(data):
        raise ValueError("the file is damaged: what follows a network is no network")
    return networks


def _properties(data: bytes, at: int) -> tuple[dict[str, str], int]:
    """The header that HFST has written since its version 3, and where it ends."""
    if not data.startswith(HFST_MAGIC, at):
        return {}, at
    end = at + 8 + int.from_bytes(data[at + 5 : at + 7], "little")
    if len(data) < end:
        raise EOFError
    fields = data[at + 8 : end].decode(errors="replace").split("\0")
    return dict(zip(fields[::2], fields[1::2], strict=False)), end
