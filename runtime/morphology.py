"""A compiled morphology, as users hold it."""

from __future__ import annotations

import os

from morphc.runtime.errors import MorphcError
from morphc.runtime.limits import MOST_RESULTS
from morphc.runtime.lookup.lookup import Lookup, lines_of
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import with_nested_semicolons
from morphc.runtime.text.strings import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from contextlib import AbstractContextManager
    from typing import Any

    from morphc.runtime.coverage import Coverage
    from morphc.runtime.guessing.guesser import Guesser
    from morphc.runtime.lookup.prefixes import Prefixes
    from morphc.runtime.result import Result
    from morphc.runtime.search.request import Asked
    from morphc.runtime.spelling.speller import Speller
    from morphc.runtime.spelling.suggestions import Suggestion
    from morphc.runtime.tagging.pipeline import TaggingPipeline
    from morphc.runtime.tagging.tokens import Token

SPELLER_SUFFIXES = (".dic", ".zhfst", ".oxt", ".xpi")
EXPORT_SUFFIXES = (".att", ".hfst", ".hfstol", ".mjs", ".pyz", *SPELLER_SUFFIXES)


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
        self._analysis_prefixes: list[Prefixes] = []
        self._guessers: list[Guesser] = []
        self._pipelines: list[TaggingPipeline] = []

    def analyze(
        self, word: str, *, best: int | None = None, any_case: bool = False, guess: bool = False
    ) -> list[Result]:
        """Every analysis of a word, by weight and then by text; or only the `best` first.

        With `any_case`, a capital also matches its lower case. With `guess`, an unknown word is
        analysed by analogy.
        """
        if best is None and not any_case and not guess:
            return self._analyzer.one(word)
        return self.analyze_many([word], best=best, any_case=any_case, guess=guess)[0]

    def analyze_many(
        self,
        words: Iterable[str],
        *,
        best: int | None = None,
        any_case: bool = False,
        guess: bool = False,
    ) -> list[list[Result]]:
        """`analyze` for each word, letting other threads run meanwhile."""
        texts, most = _texts(words), _most(best)
        if any_case:
            from morphc.runtime.lookup.capitals import analyze_any_case

            with self._borrowed_prefixes() as prefixes:
                cleaned = (nfc(text.strip()) for text in texts)
                answers = [analyze_any_case(self._analyzer, prefixes.has, most, t) for t in cleaned]
        else:
            answers = self._analyzer.many(texts, most)
        if guess:
            asked = zip(texts, answers, strict=True)
            return [found or self._guesser().analyze(text)[:best] for text, found in asked]
        return answers

    def generate(
        self,
        analysis: str,
        features: Asked | None = None,
        *,
        best: int | None = None,
        guess: bool = False,
        any_case: bool = False,
    ) -> list[Result]:
        """The words of an analysis, of `lemma[features]`, or of a lemma and some features.

        With `any_case`, a capital of the lemma also matches its lower case, and goes to the word.
        """
        if any_case and not analysis.islower():
            return self._generate_any_case(nfc(analysis.strip()), features, best, guess)
        most = 0 if best is None else _most(best)
        found = self._generator.one(analysis, most) if features is None else []
        return found or self._paradigm(analysis, features, most, guess)

    def generate_many(
        self,
        analyses: Iterable[str],
        *,
        best: int | None = None,
        guess: bool = False,
        any_case: bool = False,
    ) -> list[list[Result]]:
        """`generate` for each analysis, letting other threads run meanwhile."""
        texts, most = _texts(analyses), _most(best)
        if any_case:
            return [self.generate(text, best=best, guess=guess, any_case=True) for text in texts]
        answers = zip(texts, self._generator.many(texts, most), strict=True)
        return [found or self._paradigm(text, None, most, guess) for text, found in answers]

    def _generate_any_case(
        self, text: str, features: Asked | None, best: int | None, guess: bool
    ) -> list[Result]:
        from morphc.runtime.lookup.carried_case import generate_any_case
        from morphc.runtime.lookup.pool import borrowed
        from morphc.runtime.lookup.prefixes import Prefixes

        def words(spelling: str) -> list[Result]:
            return self.generate(spelling, features, best=best)

        with borrowed(self._analysis_prefixes, lambda f: Prefixes(f, True), self._file) as prefixes:
            found = generate_any_case(words, prefixes.has, text)[:best]
        return found or (self.generate(text, features, best=best, guess=True) if guess else [])

    def _paradigm(self, text: str, features: Asked | None, most: int, guess: bool) -> list[Result]:
        if features is not None or "[" in text:
            from morphc.runtime.search.request import paradigm

            if found := paradigm(self._file, text, features, most):
                return found
        nested = with_nested_semicolons(text) if features is None else text
        if nested != text and (found := self._generator.one(nested, most)):
            return found
        for spelling in dict.fromkeys([text, nested] if guess else []):
            if found := self._guesser().generate(spelling, features):
                return found[: most or None]
        return []

    def _guesser(self) -> Guesser:
        from morphc.runtime.guessing.guesser import Guesser

        if not self._guessers:
            self._guessers.append(Guesser(self._file))
        return self._guessers[0]  # the same for every thread, even if two made one

    def _borrowed_prefixes(self) -> AbstractContextManager[Prefixes]:
        from morphc.runtime.lookup.pool import borrowed
        from morphc.runtime.lookup.prefixes import Prefixes

        return borrowed(self._prefixes, Prefixes, self._file)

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

    def suggest(self, word: str, distance: int = 1, *, best: int | None = None) -> list[Suggestion]:
        """The words within so many edits, by distance, then weight, then text.

        With `best`, the distance does not count: so many of the likeliest words are given, by the
        error model and the weights together, in the case of what was typed.
        """
        from morphc.runtime.lookup.pool import borrowed
        from morphc.runtime.spelling.speller import Speller

        most = _most(best)
        with borrowed(self._spellers, Speller, self._file) as speller:
            return speller.likeliest(word, most) if most else speller.within(word, distance)

    def inflect(self, word: str, features: Asked, *, guess: bool = False) -> list[Result]:
        """For each analysis of a word, the nearest forms that have these features or tags."""
        from morphc.runtime.search.inflection import inflect

        found = inflect(self._file, self.analyze(word), features)
        return self._guesser().inflect(word, features) if guess and not found else found

    def tag(
        self,
        text: str | Iterable[str],
        *,
        best: int | None = None,
        guess: bool = False,
        ud: bool | str | os.PathLike[str] = False,
    ) -> Iterator[Token]:
        """The tokens of running text, given whole or in pieces, such as the lines of a file.

        With `ud`, tags are put into Universal Dependencies' terms; a path names more of them.
        """
        return tagging_of(self).tokens(
            [text] if isinstance(text, str) else text, _most(best), guess, ud
        )

    def tag_words(
        self,
        words: Iterable[str],
        *,
        best: int | None = None,
        guess: bool = False,
        ud: bool | str | os.PathLike[str] = False,
    ) -> list[Token]:
        """`tag` for one sentence that is already cut into words: a token for each."""
        return tagging_of(self).tokens_of_words(_texts(words), _most(best), guess, ud)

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
            "version": self._file.version,
            "guesser": bool(self._file.guesser),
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


def _most(best: int | None) -> int:
    """As the kernels take it: 0 for all."""
    if best is not None and best < 1:
        raise ValueError("best must be 1 or more")
    return min(best or 0, MOST_RESULTS + 1)


def file_of(morphology: Morphology) -> FstFile:
    """For morphc's own packages: the network and symbols behind a morphology."""
    return morphology._file


def tokens_and_spaces(morphology: Morphology, text: str | Iterable[str]) -> Iterator[Token]:
    """For morphc's own packages: `tag` out of context, with the spaces as tokens too."""
    with tagging_of(morphology).tagger() as tagger:
        batches: Iterable[Any] = tagger.batches([text] if isinstance(text, str) else text)
        for batch in batches:
            yield from batch


def token_batches(
    morphology: Morphology, text: str | Iterable[str], *, best: int | None = None, **options: Any
) -> Iterator[list[Any]]:
    """For the command line: `TaggingPipeline.of_text`."""
    pieces = [text] if isinstance(text, str) else text
    return tagging_of(morphology).of_text(pieces, _most(best), **options)


def tagging_of(morphology: Morphology) -> TaggingPipeline:
    """For morphc's own packages: what tags running text."""
    if not morphology._pipelines:
        from morphc.runtime.tagging.pipeline import TaggingPipeline

        def guess(word: str) -> list[Result]:
            return morphology._guesser().analyze(word)

        parts = morphology._file, morphology._analyzer, morphology._borrowed_prefixes
        morphology._pipelines.append(TaggingPipeline(*parts, guess))
    return morphology._pipelines[0]


def printed_lines(
    morphology: Morphology, texts: list[str], generating: bool, best: int = 0
) -> bytes:
    """For the command line: `input⇥result` lines, formatted inside the kernel where it can."""
    best = min(best, MOST_RESULTS + 1)
    if not generating:
        return morphology._analyzer.lines(texts, best)
    joined = "".join(texts)
    if "[" not in joined:
        lines = morphology._generator.lines(texts, best)
        if "(" not in joined or b"\t+?\n" not in lines:
            return lines
    answers = zip(texts, morphology.generate_many(texts, best=best or None), strict=True)
    return b"".join(lines_of(nfc(text.strip()), found, True) for text, found in answers)
