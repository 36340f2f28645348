"""Respelling a lexicon's letters as some rules spell them, so that no rule misses one."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import combinations

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.relabel import widen
from morphc.compiler.symbols.clusters import Cluster, Clusters, is_jamo, is_mark, replace_symbols
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import symbols_on
from morphc.compiler.symbols.source_spellings import SourceSpellings, code_points
from morphc.grammar.diagnostics import Report
from morphc.runtime.symbols import RESERVED
from morphc.runtime.text.strings import nfc, nfd

_VOWELS = "aeiouyæøαεηιουωаеиіоуъыэюя"
_AFTER_CYRILLIC = "\u0530"

_Joins = Callable[[str, str], bool]  # whether a letter's first part may take these marks


class Respelling:
    """A rewriting of a lexicon's letters with marks into the symbols that some rules use.

    A letter that the rules name is made that symbol; a mark that they name is set apart.

    Only the lower side changes. `parts` and `joined` keep what was done, for tracing a form.
    """

    def __init__(
        self,
        named: Collection[str],
        symbols: SymbolDirectory,
        spellings: SourceSpellings,
        rewritten: Callable[[], Collection[str]] = tuple,
    ) -> None:
        """`rewritten` gives the symbols that some rule changes, rather than only reads."""
        self._named = set(named)
        self._by_nfd = {nfd(name): name for name in sorted(named)}
        self._marks = {name for name in named if len(name) == 1 and is_mark(name)}
        if any("\u1100" <= name <= "\u1175" for name in named):  # initials or vowels of Hangul
            self._marks.update(map(chr, range(0x1161, 0x11C3)))
        self._symbols = symbols
        self._spellings = spellings
        self._rewritten = rewritten
        self.parts: dict[int, Cluster] = {}
        self.joined: dict[Cluster, Cluster] = {}

    def apply(self, words: Network, report: Report) -> Network:
        names = self._symbols.names
        with_marks = [
            name for name in self._named if nfc(name) != name or is_mark(name[-1:] or " ")
        ]
        if self._spellings.is_all_nfc and not with_marks and not self._marks:
            return words
        used = {symbol for symbol in symbols_on(words.lower) if symbol >= RESERVED}
        parts = {s: self._numbers(self._parts_of(names[s])) for s in sorted(used)}
        parts = {symbol: new for symbol, new in parts.items() if new != (symbol,)}
        self._warn(parts, report)
        self.parts |= parts
        words = widen(words, [part for new in parts.values() for part in new])
        words = replace_symbols(words, parts, on_lower=True)
        used = {part for symbol in used for part in parts.get(symbol, [symbol])}
        words = self._join(words, used)
        self._warn_of_undeclared(with_marks, used.union(*self.joined.values()), report)
        return words

    def _parts_of(self, name: str) -> Sequence[str]:
        letter = nfd(name)
        if name in self._named or letter in self._by_nfd:
            return [name if name in self._named else self._by_nfd[letter]]
        if not all(map(is_mark, letter[1:])) or not self._sets_apart(letter[0], letter[1:]):
            return [name]
        if self._is_consonant_of_its_own(letter):
            return [name]
        return self._fused(
            letter, lambda base, marks: self._is_named(base, marks) or self._is_free(base, marks)
        )

    def _is_consonant_of_its_own(self, letter: str) -> bool:
        """A lexicon that types stress apart, but `ć` whole, does not mean `ć` to be stressed."""
        is_consonant = letter[0] < _AFTER_CYRILLIC and letter[0].lower() not in _VOWELS
        types_apart = self._spellings.marks_apart.issuperset(letter[1:])
        return is_consonant and types_apart and not self._spellings.place_in_lexicon(letter)

    def _sets_apart(self, base: str, marks: str) -> bool:
        """A vowel sign is no part of another just for being named, though Unicode has it so."""
        return any(
            is_jamo(mark)
            or (unicodedata.combining(mark) and not is_mark(base[0]))
            or self._spellings.rules_spell_apart(base + marks[: at + 1])
            for at, mark in enumerate(marks)
            if mark in self._marks
        )

    def _is_named(self, base: str, marks: str) -> bool:
        return nfd(base + marks) in self._by_nfd

    def _is_free(self, base: str, marks: str) -> bool:
        """Whether these make a precomposed letter in which the rules have no interest."""
        return len(nfc(base + marks)) == 1 and not self._sets_apart(base, marks)

    def _fused(self, parts: Sequence[str], joins: _Joins) -> list[str]:
        """The first part with as many of the marks as it may take, and then the rest likewise."""
        for taken, rest in _choices(parts):
            if joins(parts[0], taken):
                letter = parts[0] + taken
                return [self._by_nfd.get(nfd(letter), nfc(letter)), *self._fused(rest, joins)]
        return [parts[0], *self._fused(parts[1:], joins)] if parts else []

    def _join(self, words: Network, used: set[int]) -> Network:
        """A mark that is merely a suffix, in sources that are all NFC, is left as HFST has it."""
        names, apart = self._symbols.names, self._spellings.marks_apart
        odd = {mark for name in self._named if nfc(name) != name for mark in nfd(name)[1:]}
        marks = {s for s in used if len(names[s]) == 1 and is_mark(names[s])}
        wanted = {mark for letter in self._by_nfd for mark in letter[1:]} & (apart | odd)
        if not any(names[mark] in wanted for mark in marks):
            return words
        marks = {s for s in marks if names[s] in apart | odd or _may_be_passed(names[s], wanted)}
        # Where the rules have a letter both whole and apart, a lexicon that has both means both.
        in_whole = {mark for s in used for mark in nfd(names[s][0])[1:]}
        in_whole |= self._spellings.marks_within

        def joins_as_named(base: str, marks: str) -> bool:
            name = self._by_nfd.get(nfd(base + marks))
            if name is None or (nfc(name) == name and not apart.issuperset(marks)):
                return False
            if not self._sets_apart(base, marks):
                return True
            is_meant = name in self._rewritten() or not any(m in self._rewritten() for m in marks)
            return is_meant and in_whole.isdisjoint(marks)

        def joins(base: str, marks: str) -> bool:
            if self._is_named(base, marks):
                return joins_as_named(base, marks)
            return apart.issuperset(marks) and self._is_free(base, marks)

        letters = {s for s in used if all(map(is_mark, names[s][1:]))}
        clusters = Clusters(words, self._symbols, True, letters, marks)
        spelt = {cluster: [names[symbol] for symbol in cluster] for cluster in clusters.found}
        typed = [list(letter) for letter in self._spellings.letters_apart]
        # Once one letter differs from the rules', so do those that the rules leave unnamed.
        if all(self._fused(parts, joins_as_named) == parts for parts in [*spelt.values(), *typed]):
            return words
        joined = {old: self._numbers(self._fused(parts, joins)) for old, parts in spelt.items()}
        self.joined |= {old: new for old, new in joined.items() if old != new}
        return clusters.rewritten(joined.__getitem__)

    def _numbers(self, names: Sequence[str]) -> Cluster:
        return tuple(map(self._symbols.number, names))

    def _warn(self, parts: dict[int, Cluster], report: Report) -> None:
        """Only of lexc, since tables and triples are NFC however they were typed."""
        found = []
        for symbol, new in parts.items():
            name = self._symbols.names[symbol]
            is_news = len(new) > 1 and nfc(name) not in self._spellings.mixed
            if is_news and (span := self._spellings.place_in_lexicon(name)):
                apart = code_points("".join([self._symbols.names[part] for part in new]))
                message = f"the rules spell '{name}' in parts, so it is read as {apart}"
                found.append((span, f"{message}; to keep it whole, name it in the rules"))
        report.warnings("letters that the rules spell in parts", found)

    def _warn_of_undeclared(self, named: Sequence[str], used: set[int], report: Report) -> None:
        """Spelt alike, but one symbol in the rules and several in lexc: HFST misses it silently."""
        in_use = {self._symbols.names[symbol] for symbol in used}
        found = []
        for name in sorted(named):
            is_split = name[1:] and all(map(is_mark, name[1:])) and in_use.issuperset(name)
            if is_split and name not in in_use and (span := self._spellings.place_in_lexicon(name)):
                message = f"the rules have '{name}' as one symbol, but here it is several"
                found.append((span, f"{message}, so they miss it; add it to Multichar_Symbols"))
        report.warnings("letters that the rules miss", found)


def _may_be_passed(mark: str, others: Collection[str]) -> bool:
    """Whether one of the others could join a letter across this mark."""
    return bool(unicodedata.combining(mark)) and any(map(unicodedata.combining, others))


def _choices(parts: Sequence[str]) -> Iterator[tuple[str, list[str]]]:
    """The marks that could be moved up to the first part, most first, each with those left."""
    whole = nfd("".join(parts))
    for count in range(len(parts) - 1, 0, -1):
        for chosen in combinations(range(1, len(parts)), count):
            taken = "".join([parts[at] for at in chosen])
            rest = [parts[at] for at in range(1, len(parts)) if at not in chosen]
            if nfd(parts[0] + taken + "".join(rest)) == whole:
                yield taken, rest
