"""One word with one analysis."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.store.alphabet import WEIGHT_UNIT, Alphabet
from morphc.runtime.store.features import nested

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from morphc.runtime.store.features import Features


class Result:
    """A word, its `analysis` as one string, and that string's parts, decoded on demand."""

    _word: str
    _analysis: str
    _weight: float
    _guess: bool
    _symbols: bytes  # the upper side, as `Ints.pack` gives it
    _alphabet: Alphabet
    _parts: tuple[str, tuple[str, ...], list[tuple[str, str]]] | None  # lemma, tags, features

    @property
    def word(self) -> str:
        return self._word

    @property
    def analysis(self) -> str:
        return self._analysis

    @property
    def weight(self) -> float:
        return self._weight

    @property
    def guess(self) -> bool:
        """Whether it was made by analogy, and is not in the morphology."""
        return self._guess

    @property
    def lemma(self) -> str:
        return self._decoded()[0]

    @property
    def tags(self) -> tuple[str, ...]:
        return self._decoded()[1]

    @property
    def features(self) -> Features:
        """What the tags of the last structure show; empty where tags have no feature names."""
        return nested(self._decoded()[2])

    def to_dict(self) -> dict[str, object]:
        """As plain values, for JSON or a data frame. Only a guess has the key `guess`."""
        found: dict[str, object] = {
            "word": self._word,
            "lemma": self.lemma,
            "analysis": self._analysis,
            "tags": list(self.tags),
            "features": self.features,
            "weight": self._weight,
        }
        if self._guess:
            found["guess"] = True
        return found

    def _decoded(self) -> tuple[str, tuple[str, ...], list[tuple[str, str]]]:
        if self._parts is None:
            lemma, tags, last_structure = self._alphabet.split(memoryview(self._symbols).cast("i"))
            meanings = self._alphabet.features.tags
            self._parts = lemma, tags, [meanings[t] for t in tags[last_structure:] if t in meanings]
        return self._parts

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        return order_of(self) == order_of(other)

    def __hash__(self) -> int:
        return hash(order_of(self))

    def __repr__(self) -> str:
        shown = f"word={self._word!r}, analysis={self._analysis!r}, weight={self._weight}"
        return f"Result({shown}, guess=True)" if self._guess else f"Result({shown})"

    def __reduce__(self) -> tuple[object, ...]:
        # Decoded first, so that a result does not drag its morphology to another process.
        return Result, (), (self._word, self._analysis, self._weight, self._decoded(), self._guess)

    def __setstate__(self, state: tuple) -> None:  # type: ignore[type-arg]
        self._word, self._analysis, self._weight, self._parts = state[:4]
        self._guess = len(state) > 4 and state[4]  # older pickles end before it


def order_of(result: Result) -> tuple[float, str, str]:
    """Results come by weight, then by text."""
    return result._weight, result._analysis, result._word


def result_of(
    alphabet: Alphabet, upper: Sequence[int], word: str, weight: int, guess: bool = False
) -> Result:
    """The result of a path with this upper side, and this weight in `WEIGHT_UNIT`s."""
    symbols = Ints(upper)
    result = Result()
    result._word = word
    result._analysis = alphabet.text(upper)
    result._weight = weight / WEIGHT_UNIT
    result._symbols = symbols.pack(0, symbols.size)
    result._alphabet = alphabet
    result._parts = None
    result._guess = guess
    return result


def respelt(result: Result, word: str, analysis: str) -> Result:
    """The same result with other texts, such as the same in capitals."""
    made = result_of(*upper_side(result), word, 0, result.guess)
    made._analysis, made._weight = analysis, result.weight
    return made


def distinct(results: Iterable[Result]) -> list[Result]:
    """In order, keeping the lightest of those that read alike."""
    kept: dict[tuple[str, str], Result] = {}
    for result in sorted(results, key=order_of):
        kept.setdefault((result.word, result.analysis), result)
    return list(kept.values())


def upper_side(result: Result) -> tuple[Alphabet, list[int]]:
    """The alphabet and upper symbols of a result that lookup gave."""
    return result._alphabet, memoryview(result._symbols).cast("i").tolist()


def is_weighted(result: Result) -> bool:
    """Whether the morphology that gave a result has any weights."""
    return bool(result._alphabet.weights)
