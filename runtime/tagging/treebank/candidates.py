"""What a word may be in a treebank's terms, with the evidence for each possibility."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from morphc.runtime.guessing.learner.parts import Parts
from morphc.runtime.result import Result
from morphc.runtime.tagging.annotation import Annotation, features_in
from morphc.runtime.tagging.conllu_input import LATER
from morphc.runtime.tagging.disambiguation.cohort import Candidate, Cohort, count_feature
from morphc.runtime.tagging.treebank.endings import EndingIndex, ending_key
from morphc.runtime.tagging.treebank.lemma_rules import (
    COMPOUND_LEMMA,
    HEAD_LEMMA,
    WHOLE_WORD,
    folded,
    lemma_by,
)
from morphc.runtime.tagging.treebank.readings import MEMBER, GrammarReading, readings_of
from morphc.runtime.tagging.treebank.translator import TagTranslator

Counts: TypeAlias = dict[str, dict[str, int]]  # for each key, how often each outcome came
LookUp: TypeAlias = Callable[[str], Sequence[Result]]
CHOSEN, OFFERED = "chosen", "offered"

_MOST_CANDIDATES = 16
_LEAST_SHARE = 0.004  # of the likeliest reading's or candidate's prior, that another must have
_TRUST = 0.5  # in that prior, before the disambiguator corrects it
_NO_COUNTS: dict[str, int] = {}
_MOST_REMEMBERED = 20_000


class WordCandidates(NamedTuple):
    """A word's cohort; and each candidate's annotation and place among the results, or -1."""

    cohort: Cohort
    choices: list[tuple[Annotation, int]]


class _Evidence:
    """What speaks for one lemma with one tag."""

    __slots__ = (
        "by_ending",
        "by_grammar",
        "by_rule",
        "by_tags",
        "count",
        "prior",
        "reading",
        "rule",
    )

    def __init__(self) -> None:
        self.prior = 0.0  # a rough probability, from all sources
        self.count = 0  # with this word in the treebank
        self.by_ending = self.by_grammar = 0.0
        # The reading that speaks for it most, how likely its tag is then, and its lemma rule.
        self.reading: GrammarReading | None = None
        self.by_tags = self.by_rule = 0.0
        self.rule = ""


def word_key(word: str, place: str) -> str:
    """A clitic is counted apart from a word that is spelt like it."""
    return f"\t{word}" if place == LATER else word


class CandidateSource:
    """The counts of a treebank and its translator of tags, which list any word's candidates.

    In the counts, a tag goes by its number, and a pair has a space after that number.
    """

    def __init__(self, parts: Parts) -> None:
        tags: list[str] = parts["tags"]
        self._tags = {str(number): tag for number, tag in enumerate(tags)}
        self.words: Counts = parts["words"]  # pairs of a tag and a lemma
        self._lemmas: Counts = parts["lemmas"]  # UPOS
        self._readings: Counts = parts["readings"]  # of signatures, tags and lexemes
        self._rules: Counts = parts["rules"]  # of signatures, first tags and lexemes
        self._irregular = frozenset(parts["irregular"])  # lexemes
        self._endings = EndingIndex(*parts["endings"])  # pairs of a tag and a lemma rule
        self._translator = TagTranslator(tags)
        if "translator" in parts:
            parts.restore("translator", self._translator.labeller)
        self._translates = "translator" in parts
        self._of_signature = lru_cache(_MOST_REMEMBERED)(self._signature_facts)

    def candidates(self, word: str, place: str, look_up: LookUp) -> WordCandidates:
        results = look_up(word)
        found: dict[tuple[str, str], _Evidence] = {}
        readings = readings_of(results) if self._translates else []
        self._add_readings(found, word, readings)
        is_known = bool(found)
        seen = self.words.get(word_key(folded(word), place), _NO_COUNTS)
        total = sum(seen.values())
        self._add_endings(found, word, place, is_known)
        for pair, count in seen.items():
            number, _, lemma = pair.partition(" ")
            evidence = _evidence(found, lemma, self._tags[number])
            evidence.count = count
            evidence.prior += 2 * count / (total + 1) * total.bit_length()
        ranked = sorted(found.items(), key=lambda item: -item[1].prior)[:_MOST_CANDIDATES]
        least = ranked[0][1].prior * _LEAST_SHARE
        ranked = [item for item in ranked if item[1].prior >= least or item[1].count]
        status = "known" if is_known else "unknown"
        annotations = [Annotation(lemma, *tag.split("\t")) for (lemma, tag), _ in ranked]
        places = [item.reading.place if item.reading else -1 for _, item in ranked]
        whole = sum([evidence.prior for _, evidence in ranked])
        cased = None if word.islower() else self.words.get(word_key(word, place), _NO_COUNTS)
        by_class: dict[str, int] = {}
        for pair, count in seen.items():
            upos = self._tags[pair.partition(" ")[0]].partition("\t")[0]
            by_class[upos] = by_class.get(upos, 0) + count
        longest = max([len(item[0][0]) for item in ranked if item[1].reading], default=0)
        candidates = []
        for ((lemma, tag), evidence), annotation in zip(ranked, annotations, strict=True):
            upos = annotation.upos
            of_lemma = self._lemmas.get(lemma, _NO_COUNTS)
            features = [
                _level("prior", evidence.prior / whole),
                _level(status, evidence.by_ending),
                count_feature("word", evidence.count, total),
                count_feature("class", by_class.get(upos, 0), total),
                count_feature(f"{status} lemma", of_lemma.get(upos, 0), sum(of_lemma.values())),
                f"lemma {lemma} {upos}",
                f"case {word[:1].isupper()} {lemma[:1].isupper()} {upos == 'PROPN'}",
                f"rule {evidence.rule} {upos}",
            ]
            if cased:
                count = sum([n for p, n in cased.items() if p.partition(" ")[2] == lemma])
                features.append(count_feature("cased", count, sum(cased.values())))
            if reading := evidence.reading:
                counts = self._readings.get(f"\t{reading.lexeme}", _NO_COUNTS)
                features += self._of_signature(reading.signature)[2]
                features += [
                    _level("grammar", evidence.by_grammar),
                    _level("tags", evidence.by_tags),
                    _level("rule", evidence.by_rule),
                    count_feature("lexeme", counts.get(CHOSEN, 0), counts.get(OFFERED, 0)),
                    f"shorter {min(longest - len(lemma), 4)}",
                ]
                if results[reading.place].weight > results[0].weight:
                    features.append("heavier")
            else:
                features.append(f"{status} {upos}")
                if is_known:
                    features.append(f"offered {any(lemma in r.lemmas for r in readings)}")
                else:
                    features.append(f"length {min(len(lemma), 6)}")
                    features += _as_a_word(lemma, upos, look_up)
            candidates.append(
                Candidate(
                    _tags_of(tag), features, -_TRUST * math.log(evidence.prior / whole + 0.001)
                )
            )
        context = [place, status, count_feature("seen", total, total)]
        return WordCandidates(
            Cohort(word, candidates, context), list(zip(annotations, places, strict=True))
        )

    def _add_readings(
        self, found: dict[tuple[str, str], _Evidence], word: str, readings: list[GrammarReading]
    ) -> None:
        priors = []
        for reading in readings:
            counts = self._readings.get(f"\t{reading.lexeme}", _NO_COUNTS)
            by_lexeme = (counts.get(CHOSEN, 0) + 1) / (counts.get(OFFERED, 0) + 2)
            priors.append(self._of_signature(reading.signature)[0] * by_lexeme)
        whole, least = sum(priors), max(priors, default=0) * _LEAST_SHARE
        for reading, prior in zip(readings, priors, strict=True):
            if prior < least:
                continue
            lexeme = reading.lexeme if reading.lexeme in self._irregular else ""
            translations = self._translator.translations(reading.signature, lexeme)
            for lemma, (rule, by_rule) in self._lemmas_of(word, reading).items():
                for tag, by_tags in translations:
                    evidence = _evidence(found, lemma, tag)
                    share = prior / whole * by_rule * by_tags
                    if 2 * share > evidence.by_grammar:
                        evidence.reading, evidence.rule = reading, rule
                        evidence.by_tags, evidence.by_rule = by_tags, by_rule
                    evidence.by_grammar += share
                    evidence.prior += share

    def _lemmas_of(self, word: str, reading: GrammarReading) -> dict[str, tuple[str, float]]:
        """Each likely lemma, with its rule and its probability."""
        rules = self._of_signature(reading.signature)[1]
        if own := self._rules.get(f"\t{reading.lexeme}"):
            rules = _smoothed(own, rules)
        lemmas: dict[str, tuple[str, float]] = {}
        for rule, probability in rules.items():
            if lemma := lemma_by(rule, word, reading.lemmas):
                first, before = lemmas.get(lemma, (rule, 0))
                lemmas[lemma] = first, before + probability
        return lemmas

    def _signature_facts(self, signature: str) -> tuple[float, dict[str, float], list[str]]:
        """How often such a reading is the right one; its lemma rules; and its features."""
        tags = signature.split(" ")
        shares = []
        for tag in tags:
            counts = self._readings.get(f" {tag}", _NO_COUNTS)
            shares.append((counts.get(CHOSEN, 0) + 0.5) / (counts.get(OFFERED, 0) + 1))
        counts = self._readings.get(signature, _NO_COUNTS)
        chosen, offered = counts.get(CHOSEN, 0), counts.get(OFFERED, 0)
        is_compound = any(tag.startswith(MEMBER) for tag in tags)
        rules = {COMPOUND_LEMMA if is_compound else HEAD_LEMMA: 1.0}
        for key in (rule_class(signature), signature):
            rules = _smoothed(self._rules.get(key, _NO_COUNTS), rules)
        features = [count_feature("signature", chosen, offered), f"<{signature}"]
        features += [f"< {tag}" for tag in dict.fromkeys(tags)]
        return (chosen + 2 * min(shares)) / (offered + 2), rules, features

    def _add_endings(
        self, found: dict[tuple[str, str], _Evidence], word: str, place: str, is_known: bool
    ) -> None:
        """A capital may be only the sentence's, so such a word is also taken in lower case."""
        longest, most, weight = (3, 3, 0.05) if is_known else (7, _MOST_CANDIDATES, 1.0)
        forms = [word, folded(word)] if word[:1].isupper() else [word]
        for form in forms:
            left = most
            for pair, probability in self._endings.likeliest(ending_key(form, place), longest):
                number, _, rule = pair.partition(" ")
                lemma = lemma_by(rule, word, ())
                if lemma or not found:
                    evidence = _evidence(found, lemma or word, self._tags[number])
                    evidence.rule = evidence.rule or (rule if lemma else WHOLE_WORD)
                    evidence.by_ending += probability / len(forms)
                    evidence.prior += weight * probability / len(forms)
                    if not (left := left - 1):
                        break


def rule_class(signature: str) -> str:
    """The key of the readings that are likely to share their lemma rules."""
    return f" {signature.partition(' ')[0]} {f' {MEMBER}' in signature}"


def _evidence(found: dict[tuple[str, str], _Evidence], lemma: str, tag: str) -> _Evidence:
    evidence = found.get((lemma, tag))
    if evidence is None:
        evidence = found[lemma, tag] = _Evidence()
    return evidence


def _smoothed(counts: dict[str, int], broader: dict[str, float]) -> dict[str, float]:
    """The likely outcomes, by Witten–Bell interpolation of some counts with a broader estimate."""
    if not counts:
        return broader
    total = sum(counts.values()) + len(counts)
    found = {outcome: probability * len(counts) / total for outcome, probability in broader.items()}
    for outcome, count in counts.items():
        found[outcome] = found.get(outcome, 0) + count / total
    ranked = sorted(found.items(), key=lambda item: -item[1])[:4]
    return {rule: share for rule, share in ranked if share > 0.02 * ranked[0][1]}


def _as_a_word(lemma: str, upos: str, look_up: LookUp) -> list[str]:
    """The grammar may have a lemma, and lack only this form of it."""
    classes = {r.tags[0] if r.tags else "": None for r in look_up(lemma) if r.lemma == lemma}
    return [f"is a lemma {bool(classes)}", *[f"is {tag} {upos}" for tag in classes]]


def _level(name: str, probability: float) -> str:
    """A feature for a probability: finer near 1, and by powers of two below."""
    if probability > 0.5:
        return f"{name} {int(probability * 8)}/8"
    return f"{name} {int(1 / (probability + 0.001)).bit_length()}"


@lru_cache(maxsize=_MOST_REMEMBERED)
def _tags_of(tag: str) -> list[str]:
    upos, xpos, feats = tag.split("\t")
    return [upos, f"{upos} {feats}", f"xpos {xpos}", *features_in(feats)]
