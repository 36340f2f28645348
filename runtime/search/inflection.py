"""From one form of a word to another: the nearest form that has the features asked for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

from morphc.runtime.rendering.members import member_starts
from morphc.runtime.result import Result, distinct, upper_side
from morphc.runtime.search.exact import find_all
from morphc.runtime.search.readers import LOOKAHEAD_BITS, Reader
from morphc.runtime.search.request import (
    Asked,
    ConstraintMatcher,
    ParadigmReader,
    checked_constraints,
)
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import COMPOUND, DERIVATION

if TYPE_CHECKING:
    from morphc.runtime.search.readers import Transition

_Position: TypeAlias = tuple[tuple[int, int], int, int, tuple[int, ...], int]
_MANY_TAGS = 5
_MOST_GAINED = 4  # tags that the word did not have and that were not asked for


def inflect(file: FstFile, analyses: list[Result], features: Asked) -> list[Result]:
    matcher = ConstraintMatcher(file.alphabet, checked_constraints(file.alphabet, features))
    return distinct(form for result in analyses for form in _nearest_forms(file, result, matcher))


def _nearest_forms(file: FstFile, result: Result, matcher: ConstraintMatcher) -> list[Result]:
    """The forms that lose and gain the fewest other tags; of those, that gain the fewest."""
    change = _Change(result, matcher)
    ranked = []
    if change.kept.total() >= _MANY_TAGS:  # any of which might be lost, in all combinations
        ranked = _ranked_forms(file, result, change, most_changes=1)
    ranked = ranked or _ranked_forms(file, result, change, change.kept.total() + _MOST_GAINED)
    best = min((rank[:2] for rank in ranked), default=None)
    return [form for cost, gained, form in ranked if (cost, gained) == best]


def _ranked_forms(
    file: FstFile, result: Result, change: _Change, most_changes: int
) -> list[tuple[int, int, Result]]:
    """Each with how many tags it loses or gains, and how many of those it gains."""
    ranked: list[tuple[int, int, Result]] = []
    for gained in range(min(most_changes, _MOST_GAINED) + 1):
        if any(cost <= gained for cost, _, _ in ranked):
            break
        reader = _FormReader(change, gained, most_changes - gained)
        for form in find_all(file, reader, result.word):
            lost = change.lost_by(form, gained)
            if lost is not None and lost + gained <= most_changes:
                ranked.append((lost + gained, gained, form))
    return ranked


class _Change:
    """An analysis, as the part that must stay and the tags that are open to change.

    Those are the last member's, after its last derivation.
    """

    def __init__(self, result: Result, matcher: ConstraintMatcher) -> None:
        self.alphabet, symbols = upper_side(result)
        self.matcher = matcher
        self.lemma = result.lemma
        closed = [at + 1 for at, symbol in enumerate(symbols) if symbol in (COMPOUND, DERIVATION)]
        begin = max(member_starts(self.alphabet, symbols) + closed)
        self.fixed = _marks(self.alphabet, symbols[:begin])
        self.tags = _marks(self.alphabet, symbols[begin:])
        asked = {self._feature(tag) for tag in matcher.by_symbol} - {None}
        self.kept = Counter(tag for tag in self.tags if self._feature(tag) not in asked)
        self._settled = {self._feature(tag) for tag in self.tags} - {None} | asked

    def _feature(self, symbol: int) -> str | None:
        meaning = self.alphabet.features.tags.get(self.alphabet.tags[symbol] or "")
        return meaning[0] if meaning else None

    def may_gain(self, symbol: int) -> bool:
        """Not a new boundary, nor another value of a feature that the word has."""
        return self.alphabet.tags[symbol] is not None and self._feature(symbol) not in self._settled

    def lost_by(self, form: Result, gained: int) -> int | None:
        """How many tags a form lacks; None if it seems to change a nameless one unasked."""
        tags = _marks(*upper_side(form))[len(self.fixed) :]
        lost = list((self.kept - Counter(tags)).elements())
        nameless = [tag for tag in lost if self._feature(tag) is None]
        replacing = [tag for tag in tags if tag in self.matcher.by_symbol and tag not in self.tags]
        if gained and len(nameless) > len(replacing):
            return None
        # The first tag is taken for the part of speech, which only another first tag replaces.
        if nameless and self.tags[0] in nameless and not (tags and tags[0] in replacing):
            return None
        return len(lost)


def _marks(alphabet: Alphabet, symbols: Iterable[int]) -> list[int]:
    return [symbol for symbol in symbols if _is_mark(alphabet, symbol)]


def _is_mark(alphabet: Alphabet, symbol: int) -> bool:
    """Whether it is a tag or a boundary."""
    return symbol in (COMPOUND, DERIVATION) or (symbol >= 0 and alphabet.tags[symbol] is not None)


class _FormReader(Reader):
    """Accepts the lemma's forms that meet every constraint and gain exactly so many tags.

    A position is the lemma's; how many fixed tags were read; the constraints met; the old tags that
    have not been met again; and how many were gained.
    """

    obeys_lower_flags = False

    def __init__(self, change: _Change, gained: int, most_lost: int) -> None:
        self._change = change
        self._gained = gained
        self._most_lost = most_lost
        above = change.matcher.all.bit_length()
        self._bits = {tag: 1 << bit & LOOKAHEAD_BITS for bit, tag in enumerate(change.kept, above)}
        self._lemma = ParadigmReader(change.alphabet, change.lemma, [])
        self.start = (self._lemma.start, 0, 0, tuple(change.kept.elements()), 0)

    def steps(self, position: _Position, upper: int, lower: int) -> Iterable[Transition]:
        in_lemma, fixed, met, unmet, gained = position
        change = self._change
        if not _is_mark(change.alphabet, upper):
            steps = self._lemma.steps(in_lemma, upper, lower)
            return [((after, *position[1:]), above, below) for after, above, below in steps]
        if fixed < len(change.fixed):
            if upper != change.fixed[fixed]:
                return ()
            fixed += 1
        else:
            before, met = met, change.matcher.after(met, upper)
            if upper in unmet:
                at = unmet.index(upper)
                unmet = unmet[:at] + unmet[at + 1 :]
            elif met <= before:
                if gained == self._gained or not change.may_gain(upper):
                    return ()
                gained += 1
        return (((in_lemma, fixed, met, unmet, gained), upper, lower),)

    def accepts(self, position: _Position) -> bool:
        in_lemma, fixed, met, _, gained = position
        wanted = (len(self._change.fixed), self._change.matcher.all, self._gained)
        return self._lemma.accepts(in_lemma) and (fixed, met, gained) == wanted

    def bits_of(self, upper: int) -> int:
        asked = self._change.matcher.by_symbol.get(upper, 0) & LOOKAHEAD_BITS
        return asked | self._bits.get(upper, 0)

    def is_hopeful(self, position: _Position, ahead: int) -> bool:
        _, _, met, unmet, _ = position
        if self._change.matcher.all & ~(met | ahead) & LOOKAHEAD_BITS:
            return False
        return sum([self._bits[tag] & ~ahead != 0 for tag in unmet]) <= self._most_lost
