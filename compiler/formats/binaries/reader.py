"""A compiled file of either tool, known by its first bytes."""

from __future__ import annotations

import gzip
import zlib
from collections.abc import Sequence

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import nothing
from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.binaries.foma import read_foma
from morphc.compiler.formats.binaries.hfst import read_hfst
from morphc.compiler.formats.source_kinds import FOMA_MAGIC, GZIP_MAGIC
from morphc.grammar.source import Span
from morphc.runtime.symbols import parse_tag


def read_binary(path: str, compilation: Compilation) -> Network:
    """A file as a source. Of a saved stack, that is the network on top."""
    networks = read_networks(path, compilation)
    if len(networks) > 1:
        message = f"{path} holds {len(networks)} networks, and only the last is used"
        compilation.report.warning(None, f"{message}; a script can 'load stack' and join them")
    network = networks[-1][1] if networks else nothing()
    names = compilation.symbols.names
    compilation.spellings.note_transducer(names[symbol] for symbol in network.symbols())
    if _has_tags(network.lower.tolist(), names) and not _has_tags(network.upper.tolist(), names):
        message = f"{path} has its tags on the side of the words, so 'analyze' and 'generate' swap"
        compilation.report.warning(None, message)
    return network


def read_networks(
    path: str, compilation: Compilation, named_at: Span | None = None
) -> list[tuple[str, Network]]:
    """Each network of a file with its name, or none after reporting an error."""
    compilation.paths.append(path)
    compilation.longest_match = compilation.only_longest_match = True
    try:
        with open(path, "rb") as file, compilation.building(path, named_at):
            start = file.peek(len(FOMA_MAGIC))
            if start.startswith(GZIP_MAGIC):
                return read_foma(gzip.GzipFile(fileobj=file), compilation.symbols)
            if start.startswith(FOMA_MAGIC):
                return read_foma(file, compilation.symbols)
            return read_hfst(file.read(), compilation.symbols)
    except EOFError:
        reason = "the file is cut off"
    except (zlib.error, gzip.BadGzipFile):
        reason = "the file is damaged"
    except OSError as error:
        reason = error.strerror or str(error)
    except UnicodeDecodeError:
        reason = "a symbol is not UTF-8"
    except ValueError as error:
        reason = str(error)
    compilation.report.error(named_at, f"cannot read {path}: {reason}")
    return []


def _has_tags(side: Sequence[int], names: Sequence[str]) -> bool:
    return any(parse_tag(names[symbol]) for symbol in set(side))
