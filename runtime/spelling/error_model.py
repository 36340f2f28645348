"""How likely each way of mistyping a word is: an error model after Brill and Moore (2000).

A cost is a whole number of thousandths of a nat: minus the logarithm of a probability, times 1,000.
All letters are in lower case.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from morphc.runtime.spelling.slips import plain_letter

EDITS = "edits"  # the section of a `.fst` that holds a model
NAT = 1000
EDGE = "\n"  # in a context, the beginning or the end of the word
HIGHEST_COST = 1000 * NAT
LONGEST_EDIT = 100  # in letters, on either side

# What the model takes an edit to cost, before any surcharge, where it has no row for it.
MARK = 2500  # missing, extra or wrong
DOUBLING = 3500  # a letter typed twice for once, or once for twice
EXCHANGE = 4500  # a letter for one that a sound rule exchanges it with
SWAP = 5000
STRAY_SPACE = 5000
MISSING_LETTER = 6000
EXTRA_LETTER = 7000
WRONG_LETTER = 7500
FIRST_LETTER = 1500  # more for an edit there, unless its row is for there: typists seldom err so
# Letters that are typed for others where a keyboard lacks those, though no mark tells them apart.
_STAND_INS = {
    "a": "æəɑ", "e": "əɛǝ", "o": "ɔœ", "n": "ŋɲ", "d": "ð", "t": "þ", "s": "ʃ", "z": "ʒ",
    "g": "ɣ", "i": "ɩ", "u": "ʊʉ", "v": "ʋ", "'": "’ʼʻʔꞌ",
    "а": "ә", "э": "ә", "о": "ө", "у": "үұ", "и": "і", "х": "һ", "н": "ҥ",
}  # fmt: skip


class Edit(NamedTuple):
    """A way of mistyping: `wrong` for `right`, between the typed letters `before` and `after`."""

    before: str
    wrong: str
    right: str
    after: str
    cost: int


class ErrorModel:
    """The edits that were learnt or given, and the groups of letters that sound rules exchange.

    The `surcharge` is added to the cost of each edit that is not among the `edits`: the more typos
    were seen, the less likely is a kind that none of them has.
    """

    def __init__(
        self,
        edits: Iterable[Edit] = (),
        exchanges: Iterable[Sequence[str]] = (),
        surcharge: int = 0,
    ) -> None:
        cheapest_last = sorted(edits, key=lambda edit: -edit.cost)
        self.edits = sorted({edit[:4]: edit for edit in cheapest_last}.values())
        self.exchanges = sorted({tuple(sorted(group)) for group in exchanges})
        self.surcharge = surcharge

    def __bool__(self) -> bool:
        return bool(self.edits or self.exchanges)

    def __bytes__(self) -> bytes:
        fields = {"edits": self.edits, "exchanges": self.exchanges, "surcharge": self.surcharge}
        return json.dumps(fields, ensure_ascii=False, separators=(",", ":")).encode()

    @staticmethod
    def from_bytes(data: bytes) -> ErrorModel:
        """Raises ValueError if they are not those of a model."""
        try:
            fields = json.loads(data)
            edits = [Edit(*row) for row in fields["edits"]]
            groups, surcharge = fields["exchanges"], fields["surcharge"]
            texts = [text for row in [*groups, *(edit[:4] for edit in edits)] for text in row]
            costs = [surcharge, *(edit.cost for edit in edits)]
            if all(type(text) is str and len(text) <= LONGEST_EDIT for text in texts) and all(
                type(cost) is int and 0 <= cost <= HIGHEST_COST for cost in costs
            ):
                return ErrorModel(edits, groups, surcharge)
        except (KeyError, TypeError, RecursionError):
            pass
        raise ValueError("bad error model")

    def __or__(self, other: ErrorModel) -> ErrorModel:
        return ErrorModel(
            self.edits + other.edits,
            self.exchanges + other.exchanges,
            max(self.surcharge, other.surcharge),
        )

    def exchange_edits(self) -> Iterator[Edit]:
        for group in self.exchanges:
            for wrong in group:
                for right in group:
                    if wrong != right:
                        # To drop a letter or add one is the less likely the more letters may be.
                        cost = EXCHANGE if wrong and right else EXCHANGE + NAT
                        yield Edit("", wrong, right, "", cost + self.surcharge)


def likeliest_edits(model: ErrorModel, most: int) -> list[Edit]:
    """For tools that slow down with each row: so many of whole words, and as many others.

    Those are kept that are cheap and need few letters. They come by cost.
    """

    def rarity(edit: Edit) -> int:
        return edit.cost + NAT * len(edit.before + edit.wrong + edit.after)

    edits = sorted([*model.edits, *model.exchange_edits()], key=rarity)
    whole = [edit for edit in edits if edit.before == edit.after == EDGE]
    parts = [edit for edit in edits if not edit.before == edit.after == EDGE]
    return sorted(whole[:most] + parts[:most], key=lambda edit: edit.cost)


class EditIndex:
    """An index of a model's edits, by which those of a typed word are found.

    Any letter may also be missing or wrong, at the costs `missing_letter` and `wrong_letter`.
    """

    def __init__(self, model: ErrorModel, alphabet: Iterable[str]) -> None:
        self.surcharge = model.surcharge
        self.missing_letter = MISSING_LETTER + model.surcharge
        self.wrong_letter = WRONG_LETTER + model.surcharge
        self._alike: dict[str, list[str]] = {}  # by the letter without its marks
        for letter in sorted(alphabet):
            self._alike.setdefault(_unmarked(letter), []).append(letter)
        marks = [Edit("", "", mark, "", MARK + model.surcharge) for mark in self._alike.get("", ())]
        self._by_text: dict[str, list[Edit]] = {}  # by the typed letters that they need
        for edit in [*model.edits, *model.exchange_edits(), *marks]:
            self._by_text.setdefault(edit.before + edit.wrong + edit.after, []).append(edit)
        self._lengths = sorted(set(map(len, self._by_text)) - {0})

    def anywhere(self) -> list[Edit]:
        """The edits that need no typed letter, which `edits_in` leaves out."""
        return self._by_text.get("", [])

    def edits_in(self, typed: str) -> list[dict[tuple[int, str], int]]:
        """For each position, the cost by how many letters an edit takes and what it writes."""
        found: list[dict[tuple[int, str], int]] = [{} for _ in range(len(typed) + 1)]

        def add(
            position: int, length: int, right: str, cost: int, first: int = FIRST_LETTER
        ) -> None:
            if 0 <= position <= len(typed) - length:
                cost += 0 if position else first
                edits = found[position]
                edits[length, right] = min(cost, edits.get((length, right), cost))

        for position, letter in enumerate(typed):
            add(position, 1, letter, 0, 0)
            for right, cost in self.slips_of(letter):
                add(position, 1, right, cost)
            add(position + 1, 0, letter, DOUBLING + self.surcharge)
            if typed[position + 1 : position + 2] == letter:
                add(position + 1, 1, "", DOUBLING + self.surcharge)
            elif position + 1 < len(typed):
                add(position, 2, typed[position + 1] + letter, SWAP + self.surcharge)
        framed = EDGE + typed + EDGE
        for length in self._lengths:
            for begin in range(len(framed) - length + 1):
                for before, wrong, right, _, cost in self._by_text.get(
                    framed[begin : begin + length], ()
                ):
                    add(
                        begin - 1 + len(before),
                        len(wrong),
                        right,
                        cost,
                        0 if before else FIRST_LETTER,
                    )
        return found

    def slips_of(self, letter: str) -> list[tuple[str, int]]:
        """What a typed letter may stand for wherever it is: nothing, or itself with other marks."""
        plain = _unmarked(letter)
        dropped = MARK if not plain else STRAY_SPACE if letter == " " else EXTRA_LETTER
        alike = [*self._alike.get(plain, ()), *_STAND_INS.get(letter, ""), *_stood_for(letter)]
        slips = [(other, MARK + self.surcharge) for other in alike if other != letter]
        return [("", dropped + self.surcharge), *slips]


def _unmarked(letter: str) -> str:
    plain = plain_letter(ord(letter))
    return chr(plain) if plain else ""


def _stood_for(letter: str) -> str:
    """The letters that share a stand-in with this one, and that stand-in."""
    return "".join(plain + others for plain, others in _STAND_INS.items() if letter in others)
