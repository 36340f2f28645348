"""Writing a morphology in the format that a file name asks for."""

from __future__ import annotations

import os

from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.fst import unpack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.morphology import EXPORT_SUFFIXES
from morphc.runtime.store.atomic_write import write_atomically

OUTPUT_SUFFIXES = (".fst", *EXPORT_SUFFIXES)


def write_output(
    morphology: Morphology, path: str | os.PathLike[str], *, generator: bool = False
) -> None:
    """Write `.fst`, `.att`, `.hfstol` or `.pyz`. If that fails, an earlier file stays whole.

    A `.hfstol` runs one way: it analyses, unless it is to be a `generator`.
    """
    suffix = suffix_of(path)
    if generator and suffix != ".hfstol":
        raise MorphcError(f"only a .hfstol can be a generator; {os.fspath(path)} runs both ways")
    symbols = SymbolDirectory()
    if suffix == ".fst":
        morphology.save(path)
    elif suffix == ".att":
        from morphc.compiler.formats.att import write_att

        write_atomically(path, write_att(unpack(morphology, symbols), symbols.names))
    elif suffix == ".hfstol":
        from morphc.compiler.formats.hfstol import write_hfstol

        write_atomically(path, write_hfstol(unpack(morphology, symbols), symbols.names, generator))
    elif suffix == ".pyz":
        from morphc.compiler.formats.pyz import write_pyz

        write_atomically(path, write_pyz(morphology), mode=0o777)
    else:
        raise MorphcError(f"{os.fspath(path)} must end in one of {' '.join(OUTPUT_SUFFIXES)}")
