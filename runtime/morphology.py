"""A compiled morphology, as users hold it."""

from __future__ import annotations

import os

from morphc.runtime.errors import MorphcError, quoted, warn
from morphc.runtime.format import VERSION, FstFile
from morphc.runtime.lookup import Lookup, lines_of
from morphc.runtime.text import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

    from morphc.runtime.request import Asked
    from morphc.runtime.result import Result

EXPORT_SUFFIXES = (".att", ".hfstol", ".pyz")


def load(path: str | os.PathLike[str]) -> Morphology:
    """Open a `.fst`. Raises FormatError if it is not one, and OSError if it cannot be read."""
    with open(path, "rb") as file:
        return Morphology(file.read(), os.fspath(path))


class Morphology:
    """Analyses and generates words. It never changes, so threads can share it; it pickles."""

    def __init__(self, data: bytes, name: str = "the data") -> None:
        """Use the bytes of a `.fst`; `name` is for messages."""
        self._file = FstFile(bytes(data), name)
        self._analyzer = Lookup(self._file, False)
        self._generator = Lookup(self._file, True)

    def analyze(self, word: str) -> list[Result]:
        """Every analysis of a word, by weight and then by text."""
        return self._analyzer.one(word)

    def analyze_many(self, words: Iterable[str]) -> list[list[Result]]:
        """`analyze` for each word, letting other threads run meanwhile."""
        return self._analyzer.many(_texts(words))

    def generate(self, analysis: str, features: Asked | None = None) -> list[Result]:
        """The words of an analysis, of `lemma[features]`, or of a lemma and some features."""
        if features is not None:
            return self._paradigm(analysis, features, analysis)
        return self._generator.one(analysis) or self._generate_partial(analysis)

    def generate_many(self, analyses: Iterable[str]) -> list[list[Result]]:
        """`generate` for each analysis, letting other threads run meanwhile."""
        texts = _texts(analyses)
        answers = zip(texts, self._generator.many(texts), strict=True)
        return [found or self._generate_partial(text) for text, found in answers]

    def _generate_partial(self, text: str) -> list[Result]:
        lemma, bracket, features = text.strip().partition("[")
        if not features.endswith("]"):
            return []
        return self._paradigm(lemma, bracket + features, text)

    def _paradigm(self, lemma: str, features: Asked, asked: str) -> list[Result]:
        from morphc.runtime.lattice import find_all
        from morphc.runtime.request import ParadigmReader, RequestError, wishes_of

        try:
            reader = ParadigmReader(self._file.alphabet, nfc(lemma.strip()), wishes_of(features))
        except RequestError as error:
            warn(f"{quoted(asked)}: {error}")
            return []
        return find_all(self._file, reader, asked)

    def expand(self, limit: int | None = None) -> Iterator[Result]:
        """Every word with each analysis; or, with a limit, that many, shortest first."""
        from morphc.runtime.listing import list_results
        from morphc.runtime.readers import Reader

        return list_results(self._file, Reader(), limit)

    def info(self) -> dict[str, Any]:
        """The sizes, symbols and features, as `morphc info --format json` prints them."""
        automaton, alphabet = self._file.automaton, self._file.alphabet
        features = {name: list(values) for name, values in alphabet.features.declared.items()}
        for path, value in alphabet.features.tags.values():
            if value not in features.setdefault(path, []):
                features[path].append(value)
        return {
            "states": automaton.state_count,
            "arcs": automaton.arc_count,
            "finals": automaton.count_finals(),
            "bytes": len(self._file.data),
            "cyclic": automaton.is_cyclic(),
            "version": VERSION,
            "symbols": alphabet.written_symbols(),
            "features": features,
        }

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the `.fst`. If that fails, an earlier file at `path` stays whole."""
        from morphc.runtime.atomic import write_atomically

        if os.fspath(path).lower().endswith(EXPORT_SUFFIXES):
            raise MorphcError(
                f"save writes a .fst; morphc.compiler.write_output writes {os.fspath(path)}"
            )
        write_atomically(path, self._file.data)

    def __bytes__(self) -> bytes:
        return self._file.data

    def __reduce__(self) -> tuple[type[Morphology], tuple[bytes]]:
        return Morphology, (self._file.data,)

    def __repr__(self) -> str:
        automaton = self._file.automaton
        return f"<Morphology of {automaton.state_count:,} states and {automaton.arc_count:,} arcs>"


def _texts(texts: Iterable[str]) -> list[str]:
    if isinstance(texts, str):
        raise TypeError("expected several inputs, not one string")
    return list(texts)


def file_of(morphology: Morphology) -> FstFile:
    """For morphc's own packages: the network and symbols behind a morphology."""
    return morphology._file


def printed_lines(morphology: Morphology, texts: list[str], generating: bool) -> str:
    """For the command line: `input⇥result` lines, formatted inside the kernel where it can."""
    if not generating:
        return morphology._analyzer.lines(texts)
    if "[" not in "".join(texts):
        return morphology._generator.lines(texts)
    answers = zip(texts, morphology.generate_many(texts), strict=True)
    return "".join(lines_of(nfc(text.strip()), found, True) for text, found in answers)
