"""The letters of a language: which way they run, and which a keyboard may lack."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import RESERVED

# The letters on the commonest keyboard of a script. Any other script is taken to have its own.
_ON_KEYBOARDS = {
    "LATIN": "abcdefghijklmnopqrstuvwxyz",
    "CYRILLIC": "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
}
_OF_ANY_SCRIPT = ("COMBINING", "MODIFIER")
_MOST_KEYS = 120  # a script with more letters is typed by an input method
_FEW_KEYS = 16
_RARE = 1 / 5000  # of the letters of the lemmas: such a one stands only in foreign names


class Keys(NamedTuple):
    """The letters that get buttons."""

    special: list[str]  # always in sight
    others: list[str]  # for a visitor whose keyboard has another script


def keys_of(file: FstFile, lemmas: Iterable[str]) -> Keys:
    counts = _letter_counts(file)
    scripts: Counter[str] = Counter()
    for letter, count in counts.items():
        scripts[_script(letter)] += count
    script = max(scripts, key=scripts.__getitem__, default="LATIN")
    own = [
        letter for letter, _ in counts.most_common() if _script(letter) in (script, *_OF_ANY_SCRIPT)
    ]
    usual = _ON_KEYBOARDS.get(script, "")
    special = [letter for letter in own if letter not in usual] if usual else []
    others = [each for each in own if each not in special and not each.isascii()]
    if len(special) > _FEW_KEYS:
        used = Counter("".join(lemmas).lower())
        common = [each for each in special if used[each] >= _RARE * used.total()]
        special, others = common[:_FEW_KEYS], others + common[_FEW_KEYS:]
    if script in ("HANGUL", "CJK") or len(others) > _MOST_KEYS:
        others = []
    return Keys(
        *(sorted(keys, key=lambda k: unicodedata.normalize("NFD", k)) for keys in (special, others))
    )


def direction_of(texts: Iterable[str]) -> str:
    """That of most of their letters, as HTML names it."""
    kinds = Counter(unicodedata.bidirectional(letter) for text in texts for letter in text)
    return "rtl" if kinds["R"] + kinds["AL"] > kinds["L"] else "ltr"


def _letter_counts(file: FstFile) -> Counter[str]:
    """On how many arcs each letter or mark of the words stands, in lower case."""
    automaton, texts = file.automaton, file.alphabet.texts
    lowers = Counter(
        lower for state in range(automaton.state_count) for _, lower, _ in automaton.arcs(state)
    )
    counts: Counter[str] = Counter()
    for symbol, count in sorted(lowers.items()):
        if symbol >= RESERVED and file.alphabet.tags[symbol] is None:
            for letter in texts[symbol].replace("İ", "i").lower():
                if unicodedata.category(letter)[0] in "LM":
                    counts[letter] += count
    return counts


def _script(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]
