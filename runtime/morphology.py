"""A compiled morphology, as users hold it."""

from __future__ import annotations

import os

from morphc.runtime.errors import MorphcError
from morphc.runtime.lookup.lookup import Lookup, lines_of
from morphc.runtime.store.format import VERSION, FstFile
from morphc.runtime.text.strings import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

    from morphc.runtime.coverage import Coverage
    from morphc.runtime.result import Result
    from morphc.runtime.search.request import Asked
    from morphc.runtime.spelling.speller import Speller
    from morphc.runtime.spelling.suggestions import Suggestion
    from morphc.runtime.tagging.prefixes import Prefixes
    from morphc.runtime.tagging.tagger import Token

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
        self._spellers: list[Speller] = []  # those that no thread is using
        self._prefixes: list[Prefixes] = []

    def analyze(self, word: str) -> list[Result]:
        """Every analysis of a word, by weight and then by text."""
        return self._analyzer.one(word)

    def analyze_many(self, words: Iterable[str]) -> list[list[Result]]:
        """`analyze` for each word, letting other threads run meanwhile."""
        return self._analyzer.many(_texts(words))

    def generate(self, analysis: str, features: Asked | None = None) -> list[Result]:
        """The words of an analysis, of `lemma[features]`, or of a lemma and some features."""
        found = self._generator.one(analysis) if features is None else []
        return found or self._paradigm(analysis, features)

    def generate_many(self, analyses: Iterable[str]) -> list[list[Result]]:
        """`generate` for each analysis, letting other threads run meanwhile."""
        texts = _texts(analyses)
        answers = zip(texts, self._generator.many(texts), strict=True)
        return [found or self._paradigm(text) for text, found in answers]

    def _paradigm(self, text: str, features: Asked | None = None) -> list[Result]:
        if features is None and "[" not in text:
            return []
        from morphc.runtime.search.request import paradigm

        return paradigm(self._file, text, features)

    def expand(self, limit: int | None = None) -> Iterator[Result]:
        """Every word with each analysis; or, with a limit, that many, shortest first."""
        from morphc.runtime.search.listing.listing import list_results

        return list_results(self._file, None, limit)

    def search(
        self,
        *,
        word: str = "*",
        lemma: str = "*",
        tags: Asked = (),
        limit: int | None = None,
    ) -> Iterator[Result]:
        """`expand`, keeping what fits two patterns (with `?` and `*`) and has all these tags."""
        from morphc.runtime.search.wildcards import search

        return search(self._file, word, lemma, tags, limit)

    def suggest(self, word: str, distance: int = 1) -> list[Suggestion]:
        """The words within so many edits, by distance, then weight, then text."""
        from morphc.runtime.lookup.pool import borrowed
        from morphc.runtime.spelling.speller import Speller
        from morphc.runtime.spelling.suggestions import suggest

        with borrowed(self._spellers, Speller, self._file) as speller:
            return suggest(speller, word, distance)

    def inflect(self, word: str, features: Asked) -> list[Result]:
        """For each analysis of a word, the nearest forms that have these features or tags."""
        from morphc.runtime.search.inflection import inflect

        return inflect(self._file, self.analyze(word), features)

    def tag(self, text: str | Iterable[str]) -> Iterator[Token]:
        """The tokens of running text, given whole or in pieces, such as the lines of a file."""
        from morphc.runtime.tagging.atoms import SPACE

        return (token for token in tokens_and_spaces(self, text) if token.kind != SPACE)

    def coverage(self, text: str | Iterable[str]) -> Coverage:
        """How many of the words that `tag` finds are known, and which are not."""
        from morphc.runtime.coverage import coverage_of

        return coverage_of(tokens_and_spaces(self, text))

    def dictionary_line(self, result: Result) -> str:
        """`word || tags`, in the grammar's own tagset."""
        from morphc.runtime.rendering.dictionary_line import dictionary_line

        return dictionary_line(self._file.alphabet.features, result)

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
        from morphc.runtime.store.atomic_write import write_atomically

        if os.fspath(path).lower().endswith(EXPORT_SUFFIXES):
            raise MorphcError(
                f"save writes a .fst; morphc.compiler.write_output writes {os.fspath(path)}"
            )
        write_atomically(path, self._file.data)

    def __bytes__(self) -> bytes:
        return self._file.data

    def __reduce__(self) -> tuple[type[Morphology], tuple[bytes]]:
        return Morphology, (self._file.data,)

    def _repr_svg_(self) -> str | None:
        from morphc.runtime.rendering.dot import notebook_svg

        return notebook_svg(self._file)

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


def tokens_and_spaces(morphology: Morphology, text: str | Iterable[str]) -> Iterator[Token]:
    """For the command line: `tag`, with the space between tokens as tokens too."""
    from morphc.runtime.lookup.pool import borrowed
    from morphc.runtime.tagging.prefixes import Prefixes
    from morphc.runtime.tagging.tagger import Tagger

    with borrowed(morphology._prefixes, Prefixes, morphology._file) as prefixes:
        tagger = Tagger(morphology.analyze, prefixes.has)
        yield from tagger.tokens([text] if isinstance(text, str) else text)


def printed_lines(morphology: Morphology, texts: list[str], generating: bool) -> str:
    """For the command line: `input⇥result` lines, formatted inside the kernel where it can."""
    if not generating:
        return morphology._analyzer.lines(texts)
    if "[" not in "".join(texts):
        return morphology._generator.lines(texts)
    answers = zip(texts, morphology.generate_many(texts), strict=True)
    return "".join(lines_of(nfc(text.strip()), found, True) for text, found in answers)
