"""Writing a morphology in the format that a file name asks for."""

from __future__ import annotations

import os

from morphc.compiler.compilation import suffix_of
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.morphology import EXPORT_SUFFIXES, SPELLER_SUFFIXES
from morphc.runtime.store.atomic_write import write_atomically

OUTPUT_SUFFIXES = (".fst", *EXPORT_SUFFIXES)
ONE_WAY_SUFFIXES = (".att", ".hfst", ".hfstol")


def write_output(
    morphology: Morphology, path: str | os.PathLike[str], *, generator: bool = False
) -> None:
    """Write `.fst`, `.att`, `.hfst`, `.hfstol` or `.pyz`. If that fails, an earlier file stays.

    The formats of other tools hold one direction: the analyser, unless it is to be a `generator`.
    """
    suffix = suffix_of(path)
    if generator and suffix not in ONE_WAY_SUFFIXES:
        kinds = " ".join(ONE_WAY_SUFFIXES)
        raise MorphcError(f"only {kinds} can be a generator; {os.fspath(path)} runs both ways")
    if suffix == ".fst":
        morphology.save(path)
    elif suffix in ONE_WAY_SUFFIXES:
        from morphc.compiler.formats.directions import exported

        write_atomically(path, exported(morphology, suffix, generator))
    elif suffix == ".mjs":
        from morphc.compiler.formats.javascript.module import write_module

        write_module(morphology, path)
    elif suffix == ".pyz":
        from morphc.compiler.formats.pyz import write_pyz

        write_atomically(path, write_pyz(morphology), mode=0o777)
    elif suffix in SPELLER_SUFFIXES:
        from morphc.compiler.formats.spellers.packages import write_speller

        write_speller(morphology, path)
    else:
        raise MorphcError(f"{os.fspath(path)} must end in one of {' '.join(OUTPUT_SUFFIXES)}")
