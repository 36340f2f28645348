"""Trying environments on a word's morphs, as the compiled grammar will."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from itertools import compress, islice

from morphc.compiler.formats.fieldwork.environments import ContextTerm, NaturalClasses, SoundContext

JOIN = "\x1f"  # between two morphs
EDGE = ContextTerm("edge")
BOUNDARY = ContextTerm("boundary")
UP_TO_A_VOWEL = ContextTerm("not", "Vowel", "*")


def joined(forms: Iterable[str]) -> str:
    return JOIN.join(filter(None, forms))


class ContextMatcher:
    """Tells whether an environment fits. It sees through the boundaries that it does not name."""

    def __init__(self, sounds: NaturalClasses) -> None:
        self.sounds = sounds
        self._patterns = cache(self._compiled)

    def fits(self, context: SoundContext, before: str, after: str) -> bool:
        left, right = self._patterns(context)
        return bool(right.match(after) and left.match(before[::-1]))

    def count(self, context: SoundContext, befores: list[str], afters: list[str], most: int) -> int:
        """How many places it fits, up to `most`. What is before each is spelt backwards."""
        left, right = self._patterns(context)
        fitting = filter(None, map(left.match, compress(befores, map(right.match, afters))))
        return len(list(islice(fitting, most)))

    def _compiled(self, context: SoundContext) -> tuple[re.Pattern[str], re.Pattern[str]]:
        """The left side is matched backwards."""
        left = [
            term._replace(text=term.text[::-1]) if term.kind == "letters" else term
            for term in context.left
        ]
        return re.compile("".join(map(self._pattern, left[::-1]))), re.compile(
            "".join(map(self._pattern, context.right))
        )

    def _pattern(self, term: ContextTerm) -> str:
        if term.kind in ("edge", "boundary"):
            return JOIN if term.kind == "boundary" else rf"{JOIN}*\Z"
        if term.kind == "letters":
            parts = list(map(re.escape, term.text))
        else:
            letters = re.escape("".join(self.sounds.named(term.text))) if term.text else ""
            parts = [f"[{letters}]" if term.kind == "class" else f"[^{JOIN}{letters}]"]
        return f"(?:{''.join(f'{JOIN}*{part}' for part in parts)}){term.repeat}"
