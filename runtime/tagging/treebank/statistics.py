"""What a treebank showed of words, lemmas and readings, as a tagger looks it up."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TypeAlias

from morphc.runtime.guessing.learner.parts import Parts
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.result import Result
from morphc.runtime.tagging.annotation import NONE, features_in
from morphc.runtime.tagging.conllu_input import LATER
from morphc.runtime.tagging.disambiguation.cohort import count_feature, hashes
from morphc.runtime.tagging.treebank.endings import EndingIndex
from morphc.runtime.tagging.treebank.lemma_rules import COMPOUND_LEMMA, HEAD_LEMMA
from morphc.runtime.tagging.treebank.readings import CLITIC, MEMBER, readings_of
from morphc.runtime.tagging.treebank.translator import TagTranslator

Counts: TypeAlias = dict[str, dict[str, int]]  # for each key, how often each outcome came
LookUp: TypeAlias = Callable[[str], Sequence[Result]]
CHOSEN, OFFERED = "chosen", "offered"  # a reading was the right one; it was among a word's
DOUBTFUL = 0.1  # a reading that is right less often than this does not make a word known

_MOST_RULES = 4  # of lemmas, for one reading
_LEAST_RULE = 0.02  # of the likeliest rule's probability
_MOST_REMEMBERED = 20_000


class SignatureFacts:
    """What is known of the readings that have one signature."""

    def __init__(self, prior: float, rules: dict[str, float], features: Ints) -> None:
        self.prior = prior  # how often such a reading is the right one
        self.rules = rules  # of lemmas, with their probabilities, likeliest first
        self.features = features


class TreebankStatistics:
    """The counts of a treebank, and its translator of tags.

    A tag goes by its number in the counts, and a pair has a space after that number.
    """

    def __init__(self, parts: Parts) -> None:
        tags: list[str] = parts["tags"]
        self.tags = {str(number): tag for number, tag in enumerate(tags)}
        self.words: Counts = parts["words"]  # pairs of a tag and a lemma, by `word_key`
        self.lemmas: Counts = parts["lemmas"]  # UPOS
        self.lexemes: Counts = parts["lexemes"]  # chosen and offered
        self.lexeme_rules: Counts = parts["lexeme rules"]
        self._signatures: Counts = parts["signatures"]  # chosen and offered; also of each tag
        self._rules: Counts = parts["rules"]  # of signatures, and by `rule_class`
        self.irregular = frozenset(parts["irregular"])  # lexemes
        keys, pairs = parts["endings"]
        self.endings = EndingIndex(keys, pairs, self.tags)
        self.translator = None
        if "translator" in parts:  # or else the grammar knew no word of the treebank
            self.translator = TagTranslator(tags)
            parts.restore("translator", self.translator.labeller)
        self._facts: dict[str, SignatureFacts] = {}
        self._translated: dict[tuple[str, str], list[tuple[str, float]]] = {}

    def translations(self, signature: str, lexeme: str) -> list[tuple[str, float]]:
        key = signature, lexeme if lexeme in self.irregular else ""
        found = self._translated.get(key)
        if found is None:
            if len(self._translated) >= _MOST_REMEMBERED:
                self._translated.clear()
            found = self._translated[key] = self._translations(signature, key[1])
        return found

    def _translations(self, signature: str, lexeme: str) -> list[tuple[str, float]]:
        """Tags with their probabilities. A class that the treebank lacks may be a usual one."""
        tags = [tag for tag in signature.split(" ") if tag[:1] not in (CLITIC, MEMBER)]
        if tags and CHOSEN not in self._signatures.get(f" {tags[0]}", ()):
            from morphc.runtime.tagging.universal import usual_table

            upos, feats, _ = usual_table().of_tags(tags)
            if upos:
                # It has an XPOS only if the treebank has just one for that UPOS.
                columns = [tag_facts(tag)[0] for tag in self.tags.values()]
                own = {xpos for other, xpos, _ in columns if other == upos or not xpos}
                return [(f"{upos}\t{own.pop() if len(own) == 1 else NONE}\t{feats}", 1.0)]
        return self.translator.translations(signature, lexeme) if self.translator else []

    def classes_of(self, lemma: str, look_up: LookUp) -> list[str]:
        """The first tags with which the grammar has a lemma, if that is a word too."""
        classes = []
        for reading in readings_of(look_up(lemma)):
            signature = reading.signature
            if reading.lemmas == (lemma,) and self.of_signature(signature).prior >= DOUBTFUL:
                first = signature.partition(" ")[0]
                if first not in classes:
                    classes.append(first)
        return classes

    def of_signature(self, signature: str) -> SignatureFacts:
        facts = self._facts.get(signature)
        if facts is None:
            if len(self._facts) >= _MOST_REMEMBERED:
                self._facts.clear()
            facts = self._facts[signature] = self._of_signature(signature)
        return facts

    def _of_signature(self, signature: str) -> SignatureFacts:
        tags = signature.split(" ")
        shares = []
        for tag in tags:
            counts = self._signatures.get(f" {tag}", {})
            shares.append((counts.get(CHOSEN, 0) + 0.5) / (counts.get(OFFERED, 0) + 1))
        counts = self._signatures.get(signature, {})
        chosen, offered = counts.get(CHOSEN, 0), counts.get(OFFERED, 0)
        rules = {COMPOUND_LEMMA if f" {MEMBER}" in signature else HEAD_LEMMA: 1.0}
        for key in (rule_class(signature), signature):
            if key in self._rules:
                rules = smoothed(self._rules[key], rules)
        features = [count_feature("signature", chosen, offered), f"<{signature}"]
        features += [f"< {tag}" for tag in dict.fromkeys(tags)]
        return SignatureFacts((chosen + 2 * min(shares)) / (offered + 2), rules, hashes(features))


def word_key(word: str, place: str) -> str:
    """A clitic is counted apart from a word that is spelt like it."""
    return f"\t{word}" if place == LATER else word


def rule_class(signature: str) -> str:
    """The key of the readings that are likely to share their lemma rules."""
    return f" {signature.partition(' ')[0]} {f' {MEMBER}' in signature}"


def smoothed(counts: dict[str, int], broader: dict[str, float]) -> dict[str, float]:
    """The likely rules, by Witten–Bell interpolation of some counts with a broader estimate."""
    total = sum(counts.values()) + len(counts)
    found = {}
    for rule, probability in broader.items():
        found[rule] = probability * len(counts) / total
    for rule, count in counts.items():
        found[rule] = found.get(rule, 0) + count / total
    if len(found) == 1:
        return found
    ranked = sorted(found, key=found.__getitem__, reverse=True)[:_MOST_RULES]
    return {rule: found[rule] for rule in ranked if found[rule] > _LEAST_RULE * found[ranked[0]]}


@lru_cache(maxsize=_MOST_REMEMBERED)
def tag_facts(tag: str) -> tuple[tuple[str, ...], Ints]:
    """A tag's UPOS, XPOS and FEATS; and its hashes as a candidate's tags."""
    upos, xpos, feats = tag.split("\t")
    return (upos, xpos, feats), hashes([upos, f"{upos} {feats}", f"x {xpos}", *features_in(feats)])
