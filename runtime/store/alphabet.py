"""A compiled morphology's symbols, and how a run of them reads as lemma, tags and features."""

from __future__ import annotations

from morphc.runtime.errors import FormatError
from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.symbols import (
    COMPOUND,
    DERIVATION,
    RESERVED,
    is_silent,
    parse_tag,
    parse_weight,
)
from morphc.runtime.text.strings import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

# Weights are added as whole millionths, so that equal sums are equal in whatever order.
WEIGHT_UNIT = 1_000_000
_HEAVIEST = 1e9


class Alphabet:
    """The symbols of a compiled morphology, with their spellings, weights and meanings as tags.

    In a run of symbols, `~code` (negative) is a letter that passed through from the input.
    """

    def __init__(self, names: list[str], stored_features: bytes, file_name: str) -> None:
        self.names = names
        # What each symbol prints and is read as: nothing, if it is silent.
        self.texts = ["" if is_silent(symbol, name) else name for symbol, name in enumerate(names)]
        self.weights = {
            symbol: round(max(-_HEAVIEST, min(weight, _HEAVIEST)) * WEIGHT_UNIT)
            for symbol, text in enumerate(self.texts)
            if not text and (weight := parse_weight(names[symbol]))
        }
        self.stored_features = stored_features
        self._file_name = file_name
        self._features: FeatureDirectory | None = None
        self._tags: list[str | None] | None = None

    @property
    def features(self) -> FeatureDirectory:
        if self._features is None:
            try:
                self._features = FeatureDirectory.from_json(self.stored_features)
            except ValueError:
                raise FormatError(f"{self._file_name} is damaged: bad feature directory") from None
        return self._features

    @property
    def tags(self) -> list[str | None]:
        """The tag that each symbol is, if any."""
        if self._tags is None:
            self._tags = [parse_tag(text) for text in self.texts]
        return self._tags

    def written_symbols(self) -> list[str]:
        """The letters, tags and flags."""
        return [name for name in self.names[RESERVED:] if parse_weight(name) is None]

    def weight(self, upper: int, lower: int) -> int:
        return self.weights.get(upper) or self.weights.get(lower, 0)

    def text(self, symbols: Iterable[int]) -> str:
        texts = self.texts
        return nfc("".join([texts[symbol] if symbol >= 0 else chr(~symbol) for symbol in symbols]))

    def split(self, symbols: Iterable[int]) -> tuple[str, tuple[str, ...], int]:
        """An upper side's lemma and tags, and at which tag its last structure begins."""
        tag_of = self.tags
        lemma: list[int] = []
        tags: list[str] = []
        last_structure = 0
        for symbol in symbols:
            if symbol >= 0 and (tag := tag_of[symbol]) is not None:
                tags.append(tag)
            elif symbol in (COMPOUND, DERIVATION):
                if symbol == COMPOUND:
                    tags.append("#")
                last_structure = len(tags)
            else:
                lemma.append(symbol)
        return self.text(lemma), tuple(tags), last_structure
