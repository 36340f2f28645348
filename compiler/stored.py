"""A compiled `.fst` as one source among others."""

from __future__ import annotations

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.rational import nothing
from morphc.compiler.context import Compilation
from morphc.compiler.packing import unpack
from morphc.runtime import FormatError, load
from morphc.runtime.morphology import file_of


def read_stored(path: str, compilation: Compilation) -> Network:
    compilation.paths.append(path)
    try:
        morphology = load(path)
        file = file_of(morphology)
        compilation.features.add(file.alphabet.features)
    except OSError as error:
        compilation.report.error(None, f"cannot read {path}: {error.strerror}")
    except FormatError as error:
        compilation.report.error(None, str(error))
    else:
        compilation.longest_match |= file.longest_match
        return unpack(morphology, compilation.symbols)
    return nothing()
