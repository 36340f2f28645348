"""What examples show of their letters: which are vowels, and whether accents come and go."""

from __future__ import annotations

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from morphc.runtime.guessing.model.cells import Example
from morphc.runtime.guessing.model.edit_script import shared_stretch

CONSONANT, VOWEL, MARK, OTHER = 1, 2, 3, 4
_ACCENTS = range(0x300, 0x370)
# In these alphabets the vowels are known. In any other script they are told from the examples.
_ALPHABETS = ("LATIN", "GREEK", "CYRILLIC")
_ALPHABET_VOWELS = frozenset("aeiouyæøœıɑɐəɛɨɪɔʉʊ" + "αεηιουω" + "аеиоуыэюяєіәөүұ")


def kinds_of(words: Iterable[str]) -> dict[str, int]:
    """The kind of each letter of these words."""
    pairs = Counter(pair for word in words for pair in pairwise(f" {word} "))
    vowels = _vowels(pairs)
    kinds = {}
    for letter in sorted({letter for pair in pairs for letter in pair}):
        if ord(letter) in _ACCENTS:
            kinds[letter] = MARK
        elif unicodedata.name(letter, "").startswith(_ALPHABETS):
            kinds[letter] = VOWEL if _bare(letter) in _ALPHABET_VOWELS else CONSONANT
        elif _is_sound(letter):
            kinds[letter] = VOWEL if _bare(letter) in vowels else CONSONANT
        else:
            kinds[letter] = OTHER
    return kinds


def accents_alternate(examples: Sequence[Example]) -> bool:
    """Whether many words keep more of their lemma once its letters are taken apart."""
    sample = examples[:: 1 + len(examples) // 1000]
    alternating = 0
    for lemma, _, word in sample:
        bare = shared_stretch("".join(map(_base, lemma)), "".join(map(_base, word)))
        alternating += bare[2] > shared_stretch(lemma, word)[2]
    return alternating > len(sample) / 10


def _base(letter: str) -> str:
    return unicodedata.normalize("NFD", letter)[0]


def _is_sound(letter: str) -> bool:
    return unicodedata.category(letter)[0] in "LM" and ord(letter) not in _ACCENTS


def _bare(letter: str) -> str:
    return _base(letter.lower()[0])


def _vowels(pairs: Counter[tuple[str, str]]) -> set[str]:
    """Sukhotin's algorithm, going on until no letter would gain by changing sides."""
    beside: dict[str, Counter[str]] = defaultdict(Counter)
    for (first, second), count in sorted(pairs.items()):
        if _is_sound(first) and _is_sound(second) and _bare(first) != _bare(second):
            beside[_bare(first)][_bare(second)] += count
            beside[_bare(second)][_bare(first)] += count
    # How many more neighbours a letter has on its own side than on the other.
    gains = {letter: neighbours.total() for letter, neighbours in beside.items()}
    vowels: set[str] = set()
    while gains and gains[moved := max(gains, key=gains.__getitem__)] > 0:
        vowels ^= {moved}
        gains[moved] = -gains[moved]
        for other, count in beside[moved].items():
            gains[other] += 2 * count if (other in vowels) == (moved in vowels) else -2 * count
    return vowels
