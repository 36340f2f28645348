"""Gathering each morpheme's allomorphs, and finding where each stands."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from math import comb

from morphc.compiler.formats.fieldwork.environments import ContextTerm, SoundContext
from morphc.compiler.learn.glossed.contexts import EDGE, JOIN, UP_TO_A_VOWEL, ContextMatcher, joined
from morphc.compiler.learn.glossed.corpus import BEFORE_THE_STEM, CorpusWord, LearnedMorpheme

# An environment must part the allomorphs so cleanly that chance would do it once in so many times.
# Vowel, consonant and edge are likely beforehand. Any other is one of many that are tried.
_ODDS_FOR_THE_LIKELY, _ODDS_FOR_OTHERS = 6, 20
_ODDS_FACTOR_FOR_A_STEM = 20  # there are many stems, and so many chances
_ADJACENT = ("Labial", "Velar", "Nasal", "Sibilant", "Voiceless")
_HARMONIC = ("Front", "Back", "Round")

_Place = tuple[str, str]  # the morphs before and after
_Contexts = tuple[SoundContext, ...]


def gather_allomorphs(words: Sequence[CorpusWord], matcher: ContextMatcher) -> None:
    """Sets the allomorphs of each morpheme that is in a word."""
    places: dict[LearnedMorpheme, dict[str, dict[_Place, None]]] = {}
    for word in words:
        spelt = word.spelt(word.forms)
        for at, (morpheme, form) in enumerate(zip(word.morphemes, word.forms, strict=True)):
            place = joined(spelt[:at]), joined(spelt[at + 1 :])
            places.setdefault(morpheme, {}).setdefault(form, {})[place] = None
    morphs = {
        (m, form, w.stem) for w in words for m, form in zip(w.morphemes, w.forms, strict=True)
    }
    for morpheme, form, _ in morphs:
        morpheme.spread[form] += 1
    for morpheme, by_form in places.items():
        seen = {form: list(some) for form, some in by_form.items()}
        given = morpheme.allomorphs
        if morpheme.type == "stem":
            given.setdefault(morpheme.lemma, ())
        allomorphs = given | {form: () for form in seen if form not in given}
        if not (any(given.values()) and _holds(allomorphs, seen, matcher)):
            allomorphs = _conditioned(
                morpheme, {form: seen.get(form, []) for form in allomorphs}, matcher
            )
        morpheme.allomorphs = allomorphs


def _holds(
    allomorphs: dict[str, _Contexts], seen: dict[str, list[_Place]], matcher: ContextMatcher
) -> bool:
    """Whether each is chosen where the texts have it: the first that fits, or else any other."""
    for form, places in seen.items():
        for place in places:
            fitting = (
                f for f, some in allomorphs.items() if any(matcher.fits(c, *place) for c in some)
            )
            if next(fitting, None) != (form if allomorphs[form] else None):
                return False
    return True


def _conditioned(
    morpheme: LearnedMorpheme, places: dict[str, list[_Place]], matcher: ContextMatcher
) -> dict[str, _Contexts]:
    """A decision list. Those that no environment sets apart are for elsewhere, commonest first."""
    left = dict(sorted(places.items(), key=lambda item: len(item[1])))
    found: dict[str, _Contexts] = {}
    while sum(map(bool, left.values())) > 1:
        for contexts, form in _candidates(morpheme, left, matcher):
            found[form] = contexts
            del left[form]
            break
        else:
            break
    return found | dict.fromkeys(reversed(left), ())


def _candidates(
    morpheme: LearnedMorpheme, places: dict[str, list[_Place]], matcher: ContextMatcher
) -> Iterator[tuple[_Contexts, str]]:
    """Environments that fit all the places of one allomorph and none of the others'; best first."""
    sides = (
        [False, True]
        if morpheme.type in BEFORE_THE_STEM or morpheme.type == "stem"
        else [True, False]
    )
    factor = _ODDS_FACTOR_FOR_A_STEM if morpheme.type == "stem" else 1
    forms = [
        form
        for form in places
        if places[form][1:] and not (morpheme.type == "stem" and form == morpheme.lemma)
    ]
    others = {
        form: [p for other in places if other != form for p in places[other]] for form in forms
    }
    odds = {
        form: comb(len(places[form] + others[form]), len(others[form])) / factor for form in forms
    }
    for least, terms in _natural_terms(matcher):
        for is_left in sides:
            context = SoundContext(terms[::-1]) if is_left else SoundContext((), terms)
            for form in forms:
                if (
                    odds[form] >= least
                    and all(matcher.fits(context, *place) for place in places[form])
                    and not any(matcher.fits(context, *place) for place in others[form])
                ):
                    yield (context,), form
    for vowels in (None, matcher.sounds.letters["Vowel"]):
        for form in forms:
            own, other = (
                _neighbours(some, sides[0], vowels) for some in (places[form], others[form])
            )
            repeats = min(own.total() - len(own), other.total() - len(other))
            if repeats > 1 and odds[form] >= _ODDS_FOR_OTHERS and "" not in own and not own & other:
                far = (UP_TO_A_VOWEL,) if vowels else ()
                each = [(*far, ContextTerm("letters", letter)) for letter in sorted(own)]
                yield (
                    tuple(SoundContext(t[::-1]) if sides[0] else SoundContext((), t) for t in each),
                    form,
                )


def _natural_terms(matcher: ContextMatcher) -> Iterator[tuple[int, tuple[ContextTerm, ...]]]:
    """Each side of an environment, leading away from the morph, with the odds that it needs."""
    classes = {
        name: ContextTerm("class", name)
        for name, letters in matcher.sounds.letters.items()
        if letters
    }
    for name in filter(classes.__contains__, ("Vowel", "Consonant")):
        yield _ODDS_FOR_THE_LIKELY, (classes[name],)
    yield _ODDS_FOR_THE_LIKELY, (EDGE,)
    for name in filter(classes.__contains__, _ADJACENT):
        yield _ODDS_FOR_THE_LIKELY, (classes[name],)
    for name in filter(classes.__contains__, _HARMONIC):
        yield _ODDS_FOR_OTHERS // 2, (UP_TO_A_VOWEL, classes[name])


def _neighbours(places: list[_Place], is_left: bool, among: frozenset[str] | None) -> Counter[str]:
    """The nearest letter on one side of each place, or the nearest of some letters."""
    texts = [before[::-1] if is_left else after for before, after in places]
    return Counter(
        next((c for c in text if c != JOIN and (among is None or c in among)), "") for text in texts
    )
