"""What a search asks of a path. A reader is an automaton that is run along the network's arcs."""

from __future__ import annotations

from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.store.flags import Flags
from morphc.runtime.store.tokenizer import Tokenizer
from morphc.runtime.symbols import IDENTITY, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable, Iterable
    from typing import Any, TypeAlias

    # The reader's next position, and the arc's upper and lower symbols, with IDENTITY filled in.
    Transition: TypeAlias = tuple[Hashable, int, int]
    Settings: TypeAlias = tuple[int, ...]

LOOKAHEAD_BITS = 0x7FFFFFFF


class Reader:
    """An automaton that is run along a path. This one accepts all; subclasses accept fewer."""

    start: Hashable = 0
    obeys_upper_flags = True
    obeys_lower_flags = True

    def steps(self, position: Any, upper: int, lower: int) -> Iterable[Transition]:
        """The ways in which an arc can be taken from a position."""
        return ((position, upper, lower),)

    def accepts(self, position: Any) -> bool:
        return True

    def ignores(self, upper: int, lower: int) -> bool:
        """True promises that such an arc always leaves the position as it is."""
        return False

    def bits_of(self, upper: int) -> int:
        """Some of 31 bits, for a symbol that the reader may be waiting for."""
        return 0

    def is_hopeful(self, position: Any, ahead: int) -> bool:
        """Whether a path might be accepted, if only symbols with these bits lie ahead."""
        return True


class FlagReader(Reader):
    """Accepts the paths whose flags hold on both sides. A position is each side's settings.

    Of the entries that go only one way, it takes the analyser's, or else the generator's.
    """

    def __init__(self, flags: Flags, generating: bool = False) -> None:
        self.flags = flags
        self.start = (flags.neutral, flags.neutral)
        self._passed = flags.generation_only if generating else flags.analysis_only

    def flag_of(self, symbol: int) -> int:
        """A symbol as this reader obeys it."""
        return 0 if symbol < 0 or symbol == self._passed else symbol

    def steps(
        self, position: tuple[Settings, Settings], upper: int, lower: int
    ) -> Iterable[Transition]:
        above = self.flags.after(position[0], self.flag_of(upper))
        is_alike = upper == lower and position[0] is position[1]  # as it nearly always is
        below = above if is_alike else self.flags.after(position[1], self.flag_of(lower))
        return () if above is None or below is None else (((above, below), upper, lower),)

    def ignores(self, upper: int, lower: int) -> bool:
        return all(self.flags.feature[self.flag_of(symbol)] < 0 for symbol in (upper, lower))


class TextReader(Reader):
    """Accepts the paths with a given word, or a given analysis. A position counts letters."""

    def __init__(
        self, alphabet: Alphabet, tokenizer: Tokenizer, text: str, generating: bool
    ) -> None:
        self._texts = alphabet.texts
        self._text = text
        self._choices = tokenizer.choices(text)
        self.obeys_upper_flags, self.obeys_lower_flags = generating, not generating

    def steps(self, position: int, upper: int, lower: int) -> Iterable[Transition]:
        symbol = upper if self.obeys_upper_flags else lower
        if not self._texts[symbol]:
            return ((position, upper, lower),)
        after = self._choices[position].get(UNKNOWN if symbol == IDENTITY else symbol)
        if after is None:
            return ()
        if symbol > IDENTITY:
            return ((after, upper, lower),)
        letter = ~ord(self._text[position])
        if symbol == IDENTITY:
            return ((after, letter, letter),)
        return ((after, letter, lower) if self.obeys_upper_flags else (after, upper, letter),)

    def accepts(self, position: int) -> bool:
        return position == len(self._text)
