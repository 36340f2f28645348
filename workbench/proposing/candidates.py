"""Entries that might explain a word, by analogy with the entries of known words."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from morphc.runtime.guessing.model.analogy import EndChange, end_change
from morphc.workbench.proposing.models import EntryTemplate, ModelEntry

_CONTEXT = 4  # letters of the stem that are compared
_LEAST_STEM = 2
_LONGEST_ENDING = 6  # that a lemma may have beyond its entry
_BARE_TEMPLATES = 3
_STEM_TEMPLATES = 6
_BARE_ODDS = 1e-3
_NON_JOINER = "\u200c"  # stands between morphs, so is no part of a lemma's end
_KEY_ODDS = 10  # against each piece of information, so that none is given without need


class CandidateEntry(NamedTuple):
    """A root in a template."""

    root: str
    template: EntryTemplate


class EntryAnalogy:
    """A model of how words lead back to their entries, by the ends that they share."""

    def __init__(self, models: list[ModelEntry], examples: Iterable[tuple[str, str]]) -> None:
        """`examples` are known words with their lemmas."""
        by_lemma = defaultdict(list)
        for model in models:
            by_lemma[model.lemma].append(model)
        # For each ending that was cut off, each way to a root, by the letters before that ending.
        self._ways: dict[str, dict[tuple[EndChange, EntryTemplate, bool], Counter[str]]] = {}
        templates: Counter[EntryTemplate] = Counter()
        for word, lemma in examples:
            beginnings = (lemma[: len(lemma) - cut] for cut in range(_LONGEST_ENDING))
            for _, root, template, *_ in next(filter(None, map(by_lemma.get, beginnings)), ()):
                change = end_change(word, root)
                stem = word[len(change[0]) : len(word) - len(change[1])]
                ways = self._ways.setdefault(change[1], {})
                contexts = ways.setdefault((change, template, root[:1].isupper()), Counter())
                contexts.update(
                    {stem[len(stem) - size :] for size in range(min(len(stem), _CONTEXT) + 1)}
                )
                templates[template] += root[:1].islower()
        self._commonest = [template for template, _ in templates.most_common(_BARE_TEMPLATES)]
        ends = Counter((model.template, model.root[-1:]) for model in models)
        sizes = Counter(model.template for model in models)
        # An end that most of a kind's roots have, as a verb's vowel, may be lost before a suffix.
        self._kinds = [(template, "") for template, _ in sizes.most_common(_STEM_TEMPLATES)]
        self._kinds += [
            (template, end)
            for (template, end), count in ends.most_common(2 * _STEM_TEMPLATES)
            if 3 * count > sizes[template]
        ]

    def on_stem(self, stem: str) -> dict[CandidateEntry, float]:
        """The commonest kinds of entry, for a stem whose endings may be unlike any example's."""
        return {
            CandidateEntry(stem + end, template): _BARE_ODDS**2 / rank
            for rank, (template, end) in enumerate(self._kinds, 1)
        }

    def candidates(self, spellings: Iterable[str]) -> dict[CandidateEntry, float]:
        """With shares of one among all of a word's spellings, so that their letter case tells."""
        odds: dict[CandidateEntry, float] = defaultdict(float)
        for spelling in spellings:
            self._add_odds(spelling, odds)
        total = sum(odds.values())
        return {candidate: odd / total for candidate, odd in odds.items()}

    def _add_odds(self, word: str, odds: dict[CandidateEntry, float]) -> None:
        """An example counts the more, the more of the word it shares."""
        for cut in range(_LEAST_STEM, len(word) + 1):
            for (change, template, is_capital), contexts in self._ways.get(word[cut:], {}).items():
                old_start, old_end, new_start, new_end = change
                stem = word[len(old_start) : cut]
                root = new_start + stem + new_end
                if word.startswith(old_start) and len(stem) >= _LEAST_STEM:
                    shared = sum(
                        contexts[stem[len(stem) - size :]] ** 0.7 * 3**size
                        for size in range(min(len(stem), _CONTEXT) + 1)
                    )
                    shared *= 3 ** min(len(old_start + old_end), 8)
                    shared /= _KEY_ODDS ** template.text.count("::")
                    is_alike = root[:1].isupper() == is_capital
                    is_alike &= not root.endswith(_NON_JOINER)
                    odds[CandidateEntry(root, template)] += shared if is_alike else shared / 1000
            # Where suffixes pile up, no example may have this word's, and only a trial can tell.
            for rank, template in enumerate(self._commonest, 1):
                odds[CandidateEntry(word[:cut], template)] += _BARE_ODDS / rank
