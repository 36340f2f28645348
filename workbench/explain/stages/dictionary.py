"""Finding the dictionary entries that a word or an analysis may be built on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from morphc.compiler.tables.read.entries import Entry
from morphc.workbench.explain.chart.matcher import Position, TextMatcher
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.chart.trie import Trie

_MOST_LEMMAS = 5  # tried for one word
_MOST_ENTRIES = 12
_MOST_MODELS = 200


class Dictionary:
    """A grammar's entries, indexed by lemma and by stem."""

    def __init__(
        self, entries: Sequence[Entry], stems: Iterable[tuple[Entry, str]], transcriber: Transcriber
    ):
        self._transcriber = transcriber
        self._stems = list(dict.fromkeys([*stems, *[(entry, entry.lemma) for entry in entries]]))
        self.by_lemma: dict[str, list[Entry]] = {}
        for entry in entries:
            self.by_lemma.setdefault(entry.lemma, []).append(entry)
        self._longest = max(map(len, self.by_lemma), default=0)

    def in_analysis(self, analysis: str) -> list[Entry]:
        """Those whose lemma is a part of it, and is not run together with other letters."""
        return self._in(analysis, whole=True)

    def anywhere_in(self, analysis: str) -> list[Entry]:
        return self._in(analysis, whole=False)

    def _in(self, text: str, whole: bool) -> list[Entry]:
        places = range(len(text) + 1)
        begins = [at for at in places if not whole or at == 0 or text[at - 1] == "#"]
        ends = {at for at in places if not whole or text[at : at + 1] in ("", "+", "#")}
        lemmas = [
            text[begin:end]
            for begin in begins
            for end in range(begin, begin + self._longest + 1)
            if end in ends
        ]
        return [entry for lemma in dict.fromkeys(lemmas) for entry in self.by_lemma.get(lemma, ())]

    def in_word(self, word: TextMatcher) -> list[Entry]:
        """Those with a stem that the rules might turn into a part of it, longest first."""
        found = [
            (2 * cost + (begin > 0) + begin - end.done, number)
            for begin in range(word.length)
            for cost, matches in enumerate(self._trie.matches(word, Position(begin)))
            for number, end in matches
            if end.done > begin
        ]
        entries = dict.fromkeys(self._stems[number][0] for _, number in sorted(found))
        lemmas = list(dict.fromkeys(entry.lemma for entry in entries))[:_MOST_LEMMAS]
        return [entry for entry in entries if entry.lemma in lemmas][:_MOST_ENTRIES]

    def stems_of(self, entry: Entry) -> list[str]:
        return self._by_entry.get(entry, [])

    def with_stem(self, stem: str) -> list[Entry]:
        return self._by_stem.get(stem, [])

    @cached_property
    def models(self) -> list[tuple[Entry, str]]:
        """An entry with its stem for each of the commonest ways of inflecting."""
        kinds: Counter[object] = Counter()
        first: dict[object, tuple[Entry, str]] = {}
        for entry, stem in self._stems:
            if stem[1:] and stem in entry.lemma:
                around = entry.lemma.partition(stem)[::2]
                kind = entry.head, around, "" if around[1] else stem[-1]
                kinds[kind] += 1
                first.setdefault(kind, (entry, stem))
        return [first[kind] for kind, _ in kinds.most_common(_MOST_MODELS)]

    @cached_property
    def _by_entry(self) -> dict[Entry, list[str]]:
        found: dict[Entry, list[str]] = {}
        for entry, stem in self._stems:
            found.setdefault(entry, []).append(stem)
        return found

    @cached_property
    def _by_stem(self) -> dict[str, list[Entry]]:
        found: dict[str, list[Entry]] = {}
        for entry, stem in self._stems:
            found.setdefault(stem, []).append(entry)
        return found

    @cached_property
    def _trie(self) -> Trie:
        spellings = [self._transcriber.symbols.letters(stem) for _, stem in self._stems]
        return Trie(range(len(spellings)), spellings.__getitem__)
