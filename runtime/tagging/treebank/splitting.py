"""Which tokens a treebank takes as several words, as Spanish `del` is `de` and `el`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from morphc.runtime.guessing.model.analogy import end_change
from morphc.runtime.tagging.conllu_input import LATER
from morphc.runtime.tagging.disambiguation.cohort import Candidate, Cohort, count_feature
from morphc.runtime.tagging.treebank.lemma_rules import folded
from morphc.runtime.tagging.treebank.readings import readings_of
from morphc.runtime.tagging.treebank.statistics import Counts, LookUp, word_key

UNSPLIT = ""  # the rule of a token that is one word
_LONGEST_ENDING = 20
_MOST_RULES = 8  # that are tried on one token


def split_rule(token: str, words: Sequence[str]) -> str:
    """How the longest word differs from the token at each end, its place, and the other words."""
    if len(words) == 1:
        return UNSPLIT
    lower = [folded(word) for word in words]
    host = max(lower, key=len)
    at = lower.index(host)
    return "\t".join([*end_change(folded(token), host), str(at), *lower[:at], *lower[at + 1 :]])


@lru_cache(maxsize=10_000)
def _fields(rule: str) -> list[str]:
    return rule.split("\t")


def _split(rule: str, token: str) -> list[str]:
    """The words of a token that the rule fits, with the token's capitals."""
    if rule == UNSPLIT:
        return [token]
    old_start, old_end, new_start, new_end, at, *words = _fields(rule)
    middle = token[len(old_start) : len(token) - len(old_end)]
    words.insert(int(at), new_start + (folded(middle) if int(at) else middle) + new_end)
    if token.isupper() and len(token) > 1:
        return [word.upper() for word in words]
    if token[:1].isupper() and not words[0][:1].isupper():
        words[0] = words[0][:1].upper() + words[0][1:]
    return words


class TokenSplitter:
    """The ways in which a token may be split, from the rules that a treebank's tokens follow.

    `tokens` counts the rules of each token that was ever split, and `words` the treebank's words.
    """

    def __init__(self, tokens: Counts, words: Counts) -> None:
        self._tokens, self._words = tokens, words
        self._by_ending: dict[str, dict[str, int]] = {}  # how many tokens follow each rule
        for counts in tokens.values():
            for rule in filter(None, counts):
                rules = self._by_ending.setdefault(_fields(rule)[1], {})
                rules[rule] = rules.get(rule, 0) + 1

    def candidates(
        self, token: str, look_up: LookUp, left_out: str | None = None
    ) -> tuple[Cohort, list[list[str]]]:
        """A cohort, and each candidate's words. In training, a token's own rule is `left_out`."""
        key = folded(token)
        seen = dict(self._tokens.get(key) or {UNSPLIT: sum(self._words.get(key, {}).values())})
        if left_out in seen:
            seen[left_out] -= 1
        total = sum(seen.values())
        if total > 0:
            rules = sorted(filter(seen.__getitem__, seen), key=lambda rule: -seen[rule])
        else:
            rules = [UNSPLIT, *self._fitting(key, left_out)]
        splits = [_split(rule, token) for rule in rules]
        if len(rules) == 1:
            return Cohort(token, [Candidate([rules[0]])]), splits
        readings = readings_of(look_up(token))
        lemmas = {reading.lemmas[0] for reading in readings}
        candidates = []
        for rule, words in zip(rules, splits, strict=True):
            host = max(words, key=len)
            own = readings_of(look_up(host)) if rule else readings
            features = [
                count_feature("token", seen.get(rule, 0), total),
                f"known {bool(rule)} {bool(own)} {bool(readings)}",
                f"same lemma {bool(rule)} {any(r.lemmas[0] in lemmas for r in own)}",
            ]
            if rule:
                features.append(f"seen {folded(host) in self._words}")
                features.append(f"clitic {word_key(folded(words[-1]), LATER) in self._words}")
                features += dict.fromkeys(f"host {r.signature.split(' ')[-1]}" for r in own)
            candidates.append(Candidate(["split", rule] if rule else [UNSPLIT], features))
        signatures = [reading.signature for reading in readings]
        tags = [set(signature.split(" ")) for signature in signatures] or [set()]
        context = [*signatures, *sorted(set.union(*tags))]
        context += [f"always {tag}" for tag in sorted(set.intersection(*tags))]
        return Cohort(token, candidates, context), splits

    def _fitting(self, key: str, left_out: str | None) -> list[str]:
        counts = {}
        for size in range(min(len(key), _LONGEST_ENDING)):
            for rule, count in self._by_ending.get(key[len(key) - size :], {}).items():
                start = _fields(rule)[0]
                is_own = rule == left_out
                if key.startswith(start) and 0 < len(start) + size < len(key) and count > is_own:
                    counts[rule] = count - is_own
        return sorted(counts, key=lambda rule: -counts[rule])[:_MOST_RULES]
