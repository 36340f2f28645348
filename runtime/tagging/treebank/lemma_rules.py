"""How a treebank's lemma is made from a word, or from the lemmas that the grammar gives it.

A rule is a string, so that it can be counted and stored: a base, a change of case, and then either
how many more letters of the word to take, or the old and new beginning and ending.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from morphc.runtime.guessing.model.analogy import end_change

# The bases: the head's lemma, the word, the word up to its head and then that lemma, the first
# member's lemma, and all the members' lemmas with nothing, `#` or a hyphen between.
_HEAD, _WORD, _COMPOUND, _FIRST, _JOINED, _MARKED, _HYPHENATED = "hwcfjmy"
_JOINERS = {_JOINED: "", _MARKED: "#", _HYPHENATED: "-"}
# The changes of case: none, to lower case, likewise but with `ı` for `I`, and to a first capital.
_SAME, _LOWER, _DOTLESS, _CAPITAL = "sldc"
HEAD_LEMMA, WHOLE_WORD = f"{_HEAD}{_SAME}\t\t\t", f"{_WORD}{_SAME}\t\t\t"
COMPOUND_LEMMA = f"{_COMPOUND}{_SAME}\t\t\t"
_LONGEST = 100  # letters of a word or lemma that are compared


def folded(word: str) -> str:
    """In lower case, without the dot that Python leaves of `İ`."""
    return word.replace("İ", "i").lower()


def lemma_rule(word: str, lemmas: Sequence[str], lemma: str) -> str:
    """The rule that makes `lemma` with the least change; with no `lemmas`, from the word."""
    bases = [_WORD]
    if lemmas:
        bases = [_HEAD, _WORD] if len(lemmas) == 1 else [_COMPOUND, _HEAD, *_JOINERS, _FIRST, _WORD]
    best, least = WHOLE_WORD, 4 * _LONGEST
    for base in bases:
        for case in "ldsc" if base == _WORD else "sldc":
            start = _cased(case, _base(base, word, lemmas), word)
            if start == lemma:
                return f"{base}{case}\t\t\t"
            if max(len(start), len(lemma)) > _LONGEST:
                continue
            # A derived lemma is often the grammar's, and the next few letters of the word.
            if least > 0 and base != _WORD and lemma.startswith(start):
                more = len(lemma) - len(start)
                if _lengthened(start, word, more) == lemma:
                    best, least = f"{base}{case}{more}", 0
            change = end_change(start, lemma)
            size = sum(map(len, change)) + (2 if base == _WORD else 0)
            if size < least:
                best, least = base + case + "\t".join(change), size
    return best


def lemma_by(rule: str, word: str, lemmas: Sequence[str]) -> str:
    """Empty if the rule does not fit."""
    if rule == HEAD_LEMMA and lemmas:
        return lemmas[len(lemmas) - 1]
    if len(rule) < 3 or not (lemmas or rule.startswith(_WORD)):
        raise ValueError("the rule has no base")
    start = _cased(rule[1], _base(rule[0], word, lemmas), word)
    change = _change_of(rule)
    if len(change) == 1:
        return _lengthened(start, word, int(change[0]))
    old_start, old_end, new_start, new_end = change
    end = len(start) - len(old_end)
    if len(old_start) > end or not (start.startswith(old_start) and start.endswith(old_end)):
        return ""
    return (new_start + start[len(old_start) : end] + new_end).strip()


@lru_cache(maxsize=10_000)
def _change_of(rule: str) -> list[str]:
    return rule[2:].split("\t")


def _lengthened(start: str, word: str, more: int) -> str:
    rest = folded(word)[len(start) : len(start) + more]
    return start + rest if len(rest) == more else ""


def _base(base: str, word: str, lemmas: Sequence[str]) -> str:
    if base == _WORD:
        return word
    if base == _COMPOUND and len(lemmas) > 1:
        lower, head = folded(word), folded(lemmas[len(lemmas) - 1])
        for size in range(len(head), 1, -1):
            if (at := lower.rfind(head[:size])) > 0:
                return lemmas[0][:1] + lower[1:at] + lemmas[len(lemmas) - 1]
        return "".join(lemmas)
    if base in _JOINERS:
        return _JOINERS[base].join(lemmas)
    return lemmas[0 if base == _FIRST else len(lemmas) - 1]


def _cased(case: str, text: str, word: str) -> str:
    if case == _SAME:
        return text
    if case == _CAPITAL:
        # Only the word can tell whether `i` becomes `I` or `İ`.
        first = word[:1] if word[:1] == "İ" and text[:1] == "i" else text[:1].upper()
        return first + folded(text[1:])
    return folded(text.replace("I", "ı") if case == _DOTLESS else text)
