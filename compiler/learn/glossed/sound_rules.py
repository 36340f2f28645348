"""Sound rules, for the ways in which words differ regularly from their morph lines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import attrs

from morphc.compiler.formats.fieldwork.environments import ContextTerm, SoundContext
from morphc.compiler.learn.glossed.contexts import (
    BOUNDARY,
    EDGE,
    JOIN,
    UP_TO_A_VOWEL,
    ContextMatcher,
    joined,
)
from morphc.compiler.learn.glossed.corpus import CorpusWord, LearnedMorpheme

_LONGEST_CHANGE = 2
# A rule with exceptions is optional. It must hold this often, and for so many morphemes.
_LEAST_SHARE, _LEAST_MORPHEMES = 0.4, 5
_WORDS_A_MORPHEME = 300  # in more words, more morphemes agree by chance


@attrs.define(eq=False)
class LearnedRule:
    """One change, in any of some environments."""

    old: str
    new: str
    contexts: list[SoundContext]
    is_optional: bool
    example: CorpusWord
    underlying: str  # the example's morph line


class _Site(NamedTuple):
    """A place in a word where a rule might apply."""

    word: int
    morph: int
    before: str
    after: str


_Change = tuple[str, str]


def learn_sound_rules(
    words: Sequence[CorpusWord], surfaces: Sequence[tuple[str, ...]], matcher: ContextMatcher
) -> list[LearnedRule]:
    """Also sets the forms of each word to those that the rules turn into it."""
    rules = _RuleFinder(words, surfaces, matcher).rules()
    pending = list(zip(words, surfaces, strict=True))
    needed: set[LearnedRule] = set()
    for word, surface in pending:
        # Each morph is as in the morph line if that serves, and else as in the word.
        choices = [
            dict.fromkeys(pair) for pair in zip(word.spelt(word.forms), surface, strict=True)
        ]
        choices = choices if len(choices) < 10 else [{form: None} for form in surface]
        for forms in product(*choices):
            applied = _outcomes(rules, joined(forms), matcher).get(word.text)
            if applied is not None:
                needed.update(applied)
                break
        else:
            forms = surface
            for rule in rules:
                rule.is_optional |= joined(forms) not in _rewritten(rule, joined(forms), matcher)
        own = list(forms)
        if word.change:
            own[word.stem_at] = word.forms[word.stem_at]
        word.forms = tuple(own)
    return [rule for rule in rules if rule in needed]


def _outcomes(
    rules: Sequence[LearnedRule], form: str, matcher: ContextMatcher
) -> dict[str, tuple[LearnedRule, ...]]:
    """Each word that a form becomes, with the rules that changed it."""
    forms: dict[str, tuple[LearnedRule, ...]] = {form: ()}
    for rule in rules:
        later: dict[str, tuple[LearnedRule, ...]] = {}
        for old, applied in forms.items():
            for new in _rewritten(rule, old, matcher):
                later.setdefault(new, applied if new == old else (*applied, rule))
        forms = later
    return {form.replace(JOIN, ""): applied for form, applied in reversed(forms.items())}


def _rewritten(rule: LearnedRule, form: str, matcher: ContextMatcher) -> list[str]:
    """From left to right, with the left context seeing what has been written."""
    old = rule.old
    if old not in form:
        return [form]
    made, done = [""], 0
    for at in _places(form, old):
        if at < done:
            continue
        after = form[at + len(old) :]
        later = []
        for before in (each + form[done:at] for each in made):
            fits = any(matcher.fits(context, before, after) for context in rule.contexts)
            if rule.is_optional or not fits:
                later.append(before + old)
            if fits:
                later.append(before + rule.new)
        made, done = later[:64], at + len(old)
    return [each + form[done:] for each in made]


def _places(form: str, old: str) -> Iterator[int]:
    """Where some letters begin. Something is only ever inserted just after a boundary."""
    sought, at = old or JOIN, -1
    while (at := form.find(sought, at + 1)) >= 0:
        yield at if old else at + 1


class _RuleFinder:
    """Covers the sites of each change greedily, by the environments that hold most widely."""

    def __init__(
        self,
        words: Sequence[CorpusWord],
        surfaces: Sequence[tuple[str, ...]],
        matcher: ContextMatcher,
    ) -> None:
        self._words, self._matcher = words, matcher
        self._forms = [word.spelt(word.forms) for word in words]
        self._fewest = min(2 + len(words) // _WORDS_A_MORPHEME, _LEAST_MORPHEMES)
        self._classes = matcher.sounds.letters
        self._sites_of = cache(self._find_sites)
        self._around = list(map(_around_morphs, self._forms, surfaces))
        self._changed: dict[_Change, list[_Site]] = {}
        for number, (forms, surface) in enumerate(zip(self._forms, surfaces, strict=True)):
            for at, (form, found) in enumerate(zip(forms, surface, strict=True)):
                for start, old, new in _edits(form, found) if form != found and form else ():
                    site = self._site(number, at, start, len(old))
                    if not old and start == len(form) and site.after:
                        site = site._replace(before=site.before + JOIN, after=site.after[1:])
                    if old or site.before.endswith(JOIN):
                        self._changed.setdefault((old, new), []).append(site)

    def _site(self, number: int, at: int, start: int, size: int) -> _Site:
        form, (before, after) = self._forms[number][at], self._around[number][at]
        return _Site(number, at, before + form[:start], form[start + size :] + after)

    def rules(self) -> list[LearnedRule]:
        found = []
        for change, sites in sorted(self._changed.items(), key=lambda item: -len(item[1])):
            if sites[1:]:
                found += self._rules_for(change, sites)
        # Harmony must see its vowels, and a deletion may remove another rule's context.
        return sorted(found, key=lambda rule: not rule.new)

    def _rules_for(self, change: _Change, sites: list[_Site]) -> list[LearnedRule]:
        old, new = change
        covers: dict[SoundContext, set[_Site]] = {}
        for site in sites:
            for context in self._contexts(site, old):
                covers.setdefault(context, set()).add(site)
        covers = {c: some for c, some in covers.items() if self._is_general(c, some, old)}
        others = self._unchanged(old, sites) if covers else []
        befores, afters = [site.before[::-1] for site in others], [site.after for site in others]
        exceptions: dict[SoundContext, int] = {}
        for context, some in covers.items():
            most = len(some) * (1 - _LEAST_SHARE) / _LEAST_SHARE
            count = self._matcher.count(context, befores, afters, int(most) + 1)
            if not count or (count <= most and len(self._morphemes(some)) >= _LEAST_MORPHEMES):
                exceptions[context] = count
        rules: dict[bool, LearnedRule] = {}
        left = set(sites)
        while exceptions:
            best = max(exceptions, key=lambda c: len(covers[c] & left) - exceptions[c] / 4)
            is_optional, gained = bool(exceptions.pop(best)), covers[best] & left
            if len(self._morphemes(gained)) >= _LEAST_MORPHEMES or (
                not is_optional and self._is_general(best, gained, old)
            ):
                word = self._words[min(gained).word]
                made = LearnedRule(old, new, [], is_optional, word, "-".join(word.forms))
                rules.setdefault(is_optional, made).contexts.append(best)
                left -= gained
        return list(rules.values())

    def _morphemes(self, sites: set[_Site]) -> set[LearnedMorpheme]:
        return {self._words[site.word].morphemes[site.morph] for site in sites}

    def _is_general(self, context: SoundContext, sites: set[_Site], old: str) -> bool:
        """What one morpheme does is its own allomorphy, unless it is written with a capital."""
        if old.isupper() and all(site.morph != self._words[site.word].stem_at for site in sites):
            return len({self._words[site.word].stem for site in sites}) > 1
        return len(self._morphemes(sites)) >= self._fewest and context != SoundContext()

    def _unchanged(self, old: str, changed: list[_Site]) -> list[_Site]:
        """The other places that have the same letters."""
        known = {(site.word, len(site.after)) for site in changed}
        return [site for site in self._sites_of(old) if (site.word, len(site.after)) not in known]

    def _find_sites(self, old: str) -> list[_Site]:
        found = []
        for number, forms in enumerate(self._forms):
            for at, form in enumerate(forms):
                if old in form:
                    starts = _places(form, old) if old else [0] if form and any(forms[:at]) else []
                    found += [self._site(number, at, start, len(old)) for start in starts]
        return found

    def _contexts(self, site: _Site, old: str) -> Iterator[SoundContext]:
        """The widest first. Each has a boundary or an edge in it, or looks back to a vowel."""
        lefts, rights = self._sides(site.before[::-1]), self._sides(site.after)
        for left, right in sorted(product(lefts, rights), key=lambda pair: len(pair[0] + pair[1])):
            is_anchored = (BOUNDARY in left + right and len(left + right) > 1) or EDGE in right
            if (is_anchored or old.isupper()) and (old or BOUNDARY in left):
                yield SoundContext(left[::-1], right)
        vowels = self._classes["Vowel"]
        last = next((letter for letter in reversed(site.before) if letter in vowels), "")
        if last and old in vowels:
            for term in self._terms(last, ("Front", "Back", "Round")):
                yield SoundContext((term, UP_TO_A_VOWEL))

    def _sides(self, text: str) -> list[tuple[ContextTerm, ...]]:
        """What one side of an environment may say of the text that leads away from a site."""
        if not text:
            return [(), (EDGE,)]
        names = ("Vowel", "Consonant", "Labial", "Velar", "Nasal", "Voiceless")
        if text[0] == JOIN:
            return [(), (BOUNDARY,), *[(BOUNDARY, term) for term in self._terms(text[1], names)]]
        return [(), *[(term,) for term in self._terms(text[0], names[:2])]]

    def _terms(self, letter: str, names: Sequence[str]) -> list[ContextTerm]:
        classes = [ContextTerm("class", name) for name in names if letter in self._classes[name]]
        return [*classes, ContextTerm("letters", letter)]


def _around_morphs(forms: Sequence[str], surface: Sequence[str]) -> list[tuple[str, str]]:
    """What stands before and after each morph of a word, with the boundaries."""
    # An earlier archiphoneme counts as what it is in the word, so that harmony spreads.
    earlier = [
        found if len(found) == len(form) and not form.islower() else form
        for form, found in zip(forms, surface, strict=True)
    ]
    sides = [(joined(earlier[:at]), joined(forms[at + 1 :])) for at in range(len(forms))]
    return [(before and before + JOIN, after and JOIN + after) for before, after in sides]


def _edits(form: str, found: str) -> list[tuple[int, str, str]]:
    """Each place where a morph differs from its form in the word, with the old and new letters."""
    if len(form) == len(found):
        pairs = enumerate(zip(form, found, strict=True))
        return [(at, old, new) for at, (old, new) in pairs if old != new]
    start = _in_common(form, found)
    end = _in_common(form[start:][::-1], found[start:][::-1])
    old, new = form[start : len(form) - end], found[start : len(found) - end]
    return [(start, old, new)] if max(len(old), len(new)) <= _LONGEST_CHANGE else []


def _in_common(one: str, other: str) -> int:
    """How many letters they begin with alike."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))
