"""A network as a spell checker."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from heapq import merge
from itertools import islice

from morphc.runtime.errors import quoted, warn
from morphc.runtime.limits import MOST_LETTERS, MOST_RESULTS, MOST_STEPS
from morphc.runtime.lookup.capitals import spellings
from morphc.runtime.lookup.lookup import Lookup
from morphc.runtime.lookup.prefixes import Prefixes
from morphc.runtime.spelling.case_rules import CaseRules, is_in_capitals, language_of
from morphc.runtime.spelling.misspellings import MISSPELLINGS, Corrector
from morphc.runtime.spelling.ranking import NEXT_WORD, Ranker, label_costs
from morphc.runtime.spelling.search.edit_distance import DistanceTable, cost_between
from morphc.runtime.spelling.search.neighbours import NeighbourSearch
from morphc.runtime.spelling.search.word_automaton import WordAutomaton
from morphc.runtime.spelling.slips import EDIT_COST, distance_of
from morphc.runtime.spelling.suggestions import Suggestion
from morphc.runtime.store.format import FstFile
from morphc.runtime.text.strings import nfc

LONGEST_TYPO = 500  # letters; a longer one gets no ranked suggestion
# What a known misspelling costs: at all, for each edit, and for each tag by which it differs.
KNOWN_MISSPELLING, KNOWN_EDIT, KNOWN_TAG = 500, 500, 300
MOST_REFUSED = 200  # of the words that a search finds, but lookup does not
MOST_GENERATED = 20  # analyses of a word, which are tried to see whether it is generated
_MOST_SPELLING_STEPS = 10 * MOST_STEPS


class Speller:
    """A spell checker for single words. Not safe between threads."""

    def __init__(self, file: FstFile) -> None:
        self._file = file
        self._analyzer = Lookup(file, False)
        self.case = CaseRules(language_of(file))

    @cached_property
    def _words(self) -> WordAutomaton:
        return WordAutomaton(self._file, label_costs(self._file), NEXT_WORD)

    @cached_property
    def _neighbours(self) -> NeighbourSearch:
        return NeighbourSearch(self._words)

    @cached_property
    def _ranker(self) -> Ranker:
        return Ranker(self._file, self._words, self.case)

    @cached_property
    def _corrector(self) -> Corrector | None:
        stored = self._file.sections.get(MISSPELLINGS)
        return (
            Corrector(self._file, FstFile(stored, "the list of misspellings")) if stored else None
        )

    @cached_property
    def _generator(self) -> Lookup | None:
        """Only flags can keep a word that is analysed from being generated."""
        return Lookup(self._file, True) if self._file.flags.feature_count else None

    @cached_property
    def prefixes(self) -> Prefixes:
        return Prefixes(self._file)

    def accepts(self, word: str) -> bool:
        """Whether it is a word, or is one with a first capital or in capitals."""
        return any(self._analyzer.one(spelling, 1) for spelling in self._spellings(word))

    def _spellings(self, word: str) -> Iterator[str]:
        """The text, and the others that it may stand for by the rules of case."""
        yield word
        for spelling in spellings(word, self.prefixes.has)[1:]:
            if self.case.like(word, spelling) == word or (
                # In capitals, ß may stay as it is, and where no language is named, i may be İ.
                (is_in_capitals(word) or spelling[1:] == word[1:]) and not self.case.has_dotless_i
            ):
                yield spelling

    def within(self, word: str, distance: int) -> list[Suggestion]:
        """The words within so many edits, by distance, then weight, then text."""
        if distance < 0:
            raise ValueError("the distance cannot be negative")
        word = nfc(word.strip())
        if len(word) > MOST_LETTERS:
            warn(f"{quoted(word)} is longer than {MOST_LETTERS:,} letters, and was not looked up")
            return []
        costs = self._near(word, distance) if word else {}
        small = self.case.lower(word)
        if distance and small != word and not self.accepts(word):
            for spelling in sorted({small, self.case.like(word[0], small)} - {word}):
                for other in self._near(spelling, distance).keys() - costs.keys():
                    costs[other] = cost_between(word, other)
        suggestions = [
            Suggestion(other, distance_of(cost), results[0].weight)
            for other, cost in costs.items()
            if _is_clean(other) and (results := self._analyzer.one(other, 1))
        ]
        suggestions.sort(key=lambda found: (found.distance, found.weight, found.word))
        return suggestions[:MOST_RESULTS]

    def _near(self, word: str, distance: int) -> dict[str, int]:
        """One distance after another, so that a search that is cut short has the nearest."""
        search, steps = self._neighbours, _MOST_SPELLING_STEPS
        found: dict[str, int] = {}
        strangers = sorted(set(word).difference(self._file.alphabet.texts))
        self._words.limit_memory()
        for most in range(min(1, distance), distance + 1):
            found |= search.walk(DistanceTable(word, most, search.has_marks), strangers, steps)
            steps = search.steps_left
            if steps < 0:
                warn(f"too much lies near {quoted(word)}; from distance {most}, some is left out")
            if steps < 0 or not search.pruned:
                break
        return found

    def likeliest(self, typed: str, count: int) -> list[Suggestion]:
        """The words that were likeliest meant, in the case of what was typed."""
        typed = nfc(typed.strip())
        if not 0 < len(typed) <= LONGEST_TYPO:
            return []
        self._words.limit_memory()
        count = min(count, MOST_RESULTS)
        found: dict[str, Suggestion] = {}
        for _, text in islice(self._candidates(typed, count), 2 * count + MOST_REFUSED):
            word = self.case.like(typed, text.replace("\n", " "))
            if word not in found and (weight := self._weight(text)) is not None:
                found[word] = Suggestion(word, distance_of(cost_between(typed, word)), weight)
                if len(found) == count:
                    break
        return list(found.values())

    def _candidates(self, typed: str, count: int) -> Iterator[tuple[int, str]]:
        """With their costs, the least first. A right word comes before all others."""
        forms = list(self._spellings(typed))
        first = [(-1, form) for form in forms if self._analyzer.one(form, 1)]
        if not first and self._corrector:
            small = self.case.lower(typed)
            for form in dict.fromkeys([typed, small, self.case.capitalised(small)]):
                for word, tags in self._corrector.corrections(form).items():
                    if (cost := self._words.cost_of(word)) is not None:
                        edits = -(-cost_between(small, self.case.lower(word)) // EDIT_COST)
                        cost += KNOWN_MISSPELLING + KNOWN_EDIT * edits + KNOWN_TAG * tags
                        first.append((cost, word))
        return merge(sorted(first), self._ranker.ranked(typed, count))

    def _weight(self, text: str) -> float | None:
        """Of one word or several; None unless each is both analysed and generated."""
        weight = 0.0
        for word in text.split("\n"):
            results = self._analyzer.one(word, MOST_GENERATED) if _is_clean(word) else []
            if generator := self._generator:
                forms = (form for result in results for form in generator.one(result.analysis))
                if not any(form.word == word for form in forms):
                    return None
            if not results:
                return None
            weight += results[0].weight
        return weight


def _is_clean(word: str) -> bool:
    """Whether lookup takes it as it is."""
    return bool(word) and word == nfc(word.strip())
