"""Sorting stems into classes: by their part of speech, or else by the affixes that they take."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from math import log

import attrs

from morphc.compiler.learn.glossed.abbreviations import usual_host
from morphc.compiler.learn.glossed.corpus import CorpusWord, GlossedCorpus, LearnedMorpheme
from morphc.compiler.learn.glossed.stem_changes import StemChange

UNINFLECTED, OTHER = "Uninflected", "Other"
_LEAST_AFFINITY = 0.5  # groups of affixes are one if they share stems half as often as by chance
_FEWEST_IN_A_CLASS = 0.02  # of the inflected stems
_SURELY_UNINFLECTED = 30  # times that a stem was seen, and never with an affix
_LEAST_EVIDENCE = 4  # for a group of affixes: about as many stems that have two of them
_FOREIGN = log(1 / 5)
_ALSO_LIKELY = log(1 / 6)


@attrs.define(eq=False)
class StemClass:
    """Stems that take the same affixes."""

    name: str
    categories: list[str] = attrs.Factory(list)  # the parts of speech that it covers
    ancestors: list[str] = attrs.Factory(list)  # itself and those whose affixes it inherits
    stems: dict[LearnedMorpheme, str] = attrs.Factory(dict)  # each with its part of speech
    words: list[CorpusWord] = attrs.Factory(list)


def stem_classes(corpus: GlossedCorpus) -> list[StemClass]:
    """A stem that shows too little of itself is put in each class that it may belong to."""
    words_of: dict[LearnedMorpheme, list[CorpusWord]] = {stem: [] for stem in corpus.stems}
    for word in corpus.words:
        words_of[word.stem].append(word)
    profiles = {stem: _profile(words) for stem, words in words_of.items()}
    homes = _named_categories(corpus) or _clusters(profiles)
    model = _AffixModel({stem: profiles[stem] for stem in homes}, homes)
    classes = _Hierarchy(corpus, homes.values())
    has_categories = any(stem.senses or stem.categories for stem in homes)
    for stem, profile in profiles.items():
        likely = model.likely(profile) if profile else []
        if has_categories and stem in homes:
            likely = [homes[stem]]
        elif profile.keys() == {None} and stem.count >= _SURELY_UNINFLECTED:
            likely = [UNINFLECTED]
        elif stem in homes:
            likely = list(dict.fromkeys([homes[stem], *likely]))
        likely = likely or [OTHER]
        for word in words_of[stem]:
            home = likely[0] if has_categories else model.home_of(_profile([word]), likely[0])
            likely += [home] if home not in likely else []
            classes.of(home).words.append(word)
        for category in likely:
            classes.of(category).stems.setdefault(stem, category)
    return _with_bare_classes_joined(list(classes.made.values()), classes.with_affixes)


def _with_bare_classes_joined(classes: list[StemClass], with_affixes: set[str]) -> list[StemClass]:
    """Parts of speech that have no affixes of their own are treated as one."""
    bare = [
        each
        for each in classes
        if each.name not in with_affixes and not any(w.affixes or w.change for w in each.words)
    ]
    kept = sorted([each for each in classes if each not in bare], key=lambda each: -len(each.stems))
    if bare[1:]:
        stems = {stem: category for each in bare for stem, category in each.stems.items()}
        categories = [category for each in bare for category in each.categories]
        ancestors = [name for each in bare for name in each.ancestors]
        bare = [
            StemClass(OTHER, categories, ancestors, stems, [w for each in bare for w in each.words])
        ]
    return kept + bare


_Profile = Counter[object]  # in how many words a stem has each affix, or (None) no affix


def _profile(words: Sequence[CorpusWord]) -> _Profile:
    found: _Profile = Counter()
    for word in words:
        marks: list[object] = [*word.affixes, *filter(None, [word.change])]
        found.update(marks or [None])
    return found


def _named_categories(corpus: GlossedCorpus) -> dict[LearnedMorpheme, str]:
    """A text abbreviates what a lexicon spells out, and the stems that both have tell how."""
    found = {s: s.senses[0].category for s in corpus.stems if s.senses and s.senses[0].category}
    pairs = Counter((short, full) for stem, full in found.items() for short in stem.categories)
    spelt_out = dict(pair for pair, _ in reversed(pairs.most_common()))
    for stem in corpus.stems:
        for short, _ in stem.categories.most_common(1):
            found.setdefault(stem, spelt_out.get(short, short))
    return found


def _clusters(profiles: dict[LearnedMorpheme, _Profile]) -> dict[LearnedMorpheme, str]:
    """Affixes that share stems are merged into groups, the closest first, and stems follow them."""
    inflected = {stem: [a for a in profile if a] for stem, profile in profiles.items()}
    inflected = {stem: affixes for stem, affixes in inflected.items() if affixes}
    numbers = {
        a: n for n, a in enumerate(dict.fromkeys(a for some in inflected.values() for a in some))
    }
    links: list[dict[int, float]] = [{} for _ in numbers]
    degrees = [0.0] * len(numbers)
    for affixes in inflected.values():
        for pair in combinations([numbers[affix] for affix in affixes], 2):
            for one, other in (pair, pair[::-1]):
                links[one][other] = links[one].get(other, 0) + 1 / len(affixes)
                degrees[one] += 1 / len(affixes)
    groups = _with_small_groups_joined(_merged(links, degrees), degrees, list(numbers))
    homes = {}
    for stem, affixes in inflected.items():
        votes = Counter(groups[numbers[a]] for a in affixes for _ in range(profiles[stem][a]))
        homes[stem] = votes.most_common(1)[0][0]
    sizes = Counter(homes.values()).most_common()
    large = [group for group, size in sizes if size >= _FEWEST_IN_A_CLASS * len(homes)]
    names = {group: f"Class{rank}" for rank, group in enumerate(large, 1)}
    return {stem: names[group] for stem, group in homes.items() if group in names}


def _with_small_groups_joined(
    groups: list[int], degrees: list[float], affixes: list[object]
) -> list[int]:
    """Where few stems have two affixes, sharing none says little. Glosses and sides then decide."""
    kinds: dict[int, Counter[str]] = {}
    for group, affix in zip(groups, affixes, strict=True):
        assert isinstance(affix, LearnedMorpheme | StemChange)
        side = affix.type if isinstance(affix, LearnedMorpheme) else "prefix"
        votes = kinds.setdefault(group, Counter())
        votes.update({usual_host(affix.gloss) or side: 100 if usual_host(affix.gloss) else 1})
    largest: dict[str, int] = {}
    homes = {}
    for group in sorted(kinds, key=lambda group: -degrees[group]):
        first = largest.setdefault(kinds[group].most_common(1)[0][0], group)
        homes[group] = first if degrees[group] < _LEAST_EVIDENCE else group
    return [homes[group] for group in groups]


def _merged(links: list[dict[int, float]], degrees: list[float]) -> list[int]:
    """The group of each node, by Newman's greedy modularity."""
    total = sum(degrees)
    groups = list(range(len(links)))
    while True:
        gains = [
            (weight - _LEAST_AFFINITY * degrees[one] * degrees[other] / total, one, other)
            for one, near in enumerate(links)
            for other, weight in near.items()
            if one < other
        ]
        if not gains or (best := max(gains))[0] <= 0:
            return groups
        _, kept, gone = best
        for other, weight in links[gone].items():
            del links[other][gone]
            if other != kept:
                links[other][kept] = links[kept][other] = links[kept].get(other, 0) + weight
        links[gone] = {}
        degrees[kept] += degrees[gone]
        groups = [kept if group == gone else group for group in groups]


class _AffixModel:
    """Naive Bayes: how likely each class is to give a stem the affixes that it was seen with."""

    def __init__(
        self, profiles: dict[LearnedMorpheme, _Profile], homes: dict[LearnedMorpheme, str]
    ) -> None:
        self._counts: dict[str, _Profile] = {}
        for stem, profile in profiles.items():
            self._counts.setdefault(homes[stem], Counter()).update(profile.keys())
        self._sizes = Counter(homes.values())

    def likely(self, profile: _Profile) -> list[str]:
        """The likeliest first, of those that have had any of its affixes."""
        scores = self._scores(profile)
        ranked = sorted(scores, key=lambda name: -scores[name])
        return [name for name in ranked if scores[name] - scores[ranked[0]] >= _ALSO_LIKELY]

    def home_of(self, word: _Profile, usual: str) -> str:
        """A word whose affixes are those of another class shows that its stem is of both."""
        scores = self._scores(word)
        best = max(scores, key=scores.__getitem__, default=usual)
        is_foreign = (
            usual in scores and None not in word and scores[usual] - scores[best] < _FOREIGN
        )
        return best if is_foreign else usual

    def _scores(self, profile: _Profile) -> dict[str, float]:
        return {
            name: log(self._sizes[name])
            + sum(log((counts[affix] + 0.1) / (self._sizes[name] + 1)) for affix in profile)
            for name, counts in self._counts.items()
            if not profile.keys().isdisjoint(counts)
        }


class _Hierarchy:
    """A part of speech has a class of its own, unless it only inherits the affixes of another."""

    def __init__(self, corpus: GlossedCorpus, categories: Iterable[str]) -> None:
        self.made: dict[str, StemClass] = {}
        senses = [s for each in corpus.morphemes if each.type != "stem" for s in each.senses]
        affixes = [sense for sense in senses if not sense.type.endswith("clitic")]
        self.with_affixes = {
            s.category if s.derives_from is None else s.derives_from for s in affixes
        }
        self._parents = dict(corpus.parents)
        # Without FLEx's lists, a `Transitive verb` is still a `Verb`.
        general = {name.casefold(): name for name in sorted(self.with_affixes) if name}
        for name in categories if not corpus.parents else ():
            if " " in name and (parent := general.get(name.split()[-1].casefold())):
                self._parents[name] = parent

    def of(self, category: str) -> StemClass:
        name = next(
            (each for each in self._lineage(category) if each in self.with_affixes), category
        )
        if name not in self.made:
            self.made[name] = StemClass(name, ancestors=list(self._lineage(name)))
        if category not in self.made[name].categories:
            self.made[name].categories.append(category)
        return self.made[name]

    def _lineage(self, category: str) -> Iterator[str]:
        seen = set()
        while category and category not in seen:
            seen.add(category)
            yield category
            category = self._parents.get(category, "")
