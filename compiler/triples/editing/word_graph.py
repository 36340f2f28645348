"""A word list that can be changed while it is in use."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from morphc.compiler.automata.limits import TooManyStatesError
from morphc.compiler.automata.operations.rational import nothing
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.relabel import is_open
from morphc.compiler.formats.fst import pack, unpack
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.editing.file_lock import locked
from morphc.compiler.triples.editing.minimal_graph import MinimalGraph
from morphc.compiler.triples.editing.triple_matcher import TripleMatcher
from morphc.compiler.triples.editing.view import GraphLookup
from morphc.compiler.triples.encoder import TripleEncoder, tags_of
from morphc.runtime import MorphcError, Morphology, Result, load
from morphc.runtime.errors import quoted, warn
from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.morphology import file_of
from morphc.runtime.search.request import Asked, paradigm
from morphc.runtime.store.flags import TABLE_FLAG_PREFIX
from morphc.runtime.store.format import GUESSER, with_sections
from morphc.runtime.symbols import parse_flag, parse_tag
from morphc.runtime.text.strings import nfc

_SURROGATE = re.compile("[\ud800-\udfff]")


class WordGraph:
    """A word list that stays minimal as triples come and go. Not for two threads at once."""

    def __init__(self, morphology: Morphology | None = None) -> None:
        """Start from a morphology, or from no words. Raises MorphcError if it is no word list."""
        self._symbols = _Directory()
        morphology = morphology or pack(nothing(), self._symbols)
        file = file_of(morphology)
        self._features = file.alphabet.features
        self._compact, self._longest_match = file.compact, file.longest_match
        self._sections = {**file.sections, GUESSER: b""}  # which knew the old words
        self._graph = _editable(morphology, self._symbols)
        self._has_flags = file.flags.feature_count > 0
        self._symbols.adopt_tags()
        self._encoder = TripleEncoder(self._symbols)
        self._matcher = TripleMatcher(self._symbols)
        self._view: GraphLookup | None = None
        self._changed = False

    @classmethod
    @contextmanager
    def editing(cls, path: str | os.PathLike[str]) -> Iterator[WordGraph]:
        """Change a `.fst` in place, while other writers wait. After an error it is as it was."""
        with locked(os.fspath(path)):
            morphology = load(path)
            try:
                graph = cls(morphology)
            except MorphcError as error:
                raise MorphcError(f"{os.fspath(path)}: {error}") from None
            yield graph
            if graph._changed:
                graph.morphology().save(path)
                if file_of(morphology).guesser:
                    warn(
                        "the stored guesser was dropped, as it knew the old words; store it again "
                        f"with: morphc {os.fspath(path)} --guess -o NEW.fst"
                    )

    def add(self, word: str, lemma: str, tags: str | Iterable[str] = ()) -> bool:
        """Add a triple, with tags as `"N;Pl"` or as a list. False if it was there already."""
        triple = self._seek(word, lemma, tags)
        if self._has(*triple):
            return False
        self._graph.add(self._encoder.encode(*triple))
        # As in a compile: a word in plain letters is found even where they spell a longer symbol.
        self._longest_match = False
        self._changed = True
        return True

    def remove(self, word: str, lemma: str, tags: str | Iterable[str] = ()) -> bool:
        """Remove a triple. False if it was not there."""
        if not self._has(*self._seek(word, lemma, tags)):
            return False
        self._graph.remove(self._matcher)
        self._changed = True
        return True

    def _has(self, word: str, lemma: str, cell: str) -> bool:
        """The matcher ignores flags, so it also finds paths that they forbid."""
        found = self._graph.has(self._matcher)
        if found and self._has_flags:
            wanted = lemma, tuple(tags_of(cell))
            return any((result.lemma, result.tags) == wanted for result in self.analyze(word))
        return found

    def _seek(self, word: str, lemma: str, tags: str | Iterable[str]) -> tuple[str, str, str]:
        word, lemma = nfc(word.strip()), nfc(lemma.strip())
        cell = nfc(tags if isinstance(tags, str) else ";".join(tags))
        if not (word and lemma):
            raise MorphcError("a triple needs both a word and a lemma")
        if _SURROGATE.search(word + lemma + cell):  # which could not be saved
            raise MorphcError(f"the triple of {word!a} is not Unicode text")
        if max(len(word), len(lemma), len(cell)) > MOST_LETTERS:
            raise MorphcError(f"the triple of {quoted(word)} is over {MOST_LETTERS:,} letters long")
        self._matcher.seek(word, lemma, tags_of(cell))
        return word, lemma, cell

    def analyze(self, word: str) -> list[Result]:
        """As `Morphology.analyze`, with every change so far."""
        return self._viewed().look_up(word, generating=False)

    def generate(self, analysis: str, features: Asked | None = None) -> list[Result]:
        """As `Morphology.generate`, with every change so far."""
        view = self._viewed()
        found = view.look_up(analysis, generating=True) if features is None else []
        return found or paradigm(view, analysis, features)

    def _viewed(self) -> GraphLookup:
        view = self._view
        if not (view and view.is_current(self._symbols, self._longest_match)):
            view = self._view = GraphLookup(
                self._graph, self._symbols, self._features, self._longest_match
            )
        return view

    def morphology(self) -> Morphology:
        """The words as they are now, for saving, searching, or quicker lookup."""
        options = {"longest_match": self._longest_match, "compact": self._compact}
        words = pack(self._graph.network(), self._symbols, self._features, **options)
        if not any(self._sections.values()):
            return words
        return Morphology(with_sections(file_of(words), self._sections))

    def __repr__(self) -> str:
        return f"<WordGraph of {len(self._graph.numbers):,} states>"


def _editable(morphology: Morphology, symbols: SymbolDirectory) -> MinimalGraph:
    """A compact network is made deterministic for editing, and compact again afterwards."""
    file = file_of(morphology)
    network = unpack(morphology, symbols)
    flags = filter(None, map(parse_flag, file.alphabet.names))
    for has, what in (
        (file.automaton.is_cyclic(), "cycles"),
        (any(not feature.startswith(TABLE_FLAG_PREFIX) for _, feature, _ in flags), "flags"),
        (is_open(network), "arcs for any letter"),
    ):
        if has:
            raise MorphcError(
                f"a network with {what} is no plain word list, so it cannot be edited; "
                "change its sources and compile them again"
            )
    try:
        return MinimalGraph(minimize(network))
    except TooManyStatesError:
        raise MorphcError("this network has too many states to be edited") from None


class _Directory(SymbolDirectory):
    """Spells a tag as the network does: lexc may have `<n>` or `[n]` for `+n`."""

    def __init__(self) -> None:
        super().__init__()
        self._tags: dict[str, int] = {}
        self._brackets = ""

    def adopt_tags(self) -> None:
        named = {name: tag for name in self.names if (tag := parse_tag(name)) is not None}
        self._tags = {
            tag: self.numbers.get(f"+{tag}", self.numbers[name]) for name, tag in named.items()
        }
        styles = {name[0] + name[-1] for name in named}
        self._brackets = styles.pop() if styles in ({"<>"}, {"[]"}) else ""

    def tag(self, tag: str) -> int:
        if tag in self._tags:
            return self._tags[tag]
        return self.number(tag.join(self._brackets)) if self._brackets else super().tag(tag)
