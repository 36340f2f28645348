"""Finding the words of a line of text, and telling which are misspelt."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from morphc.runtime.spelling.case_rules import is_in_capitals
from morphc.runtime.spelling.search.edit_distance import cost_between
from morphc.runtime.spelling.slips import EDIT_COST
from morphc.runtime.spelling.speller import LONGEST_TYPO, Speller
from morphc.runtime.tagging.atoms import APOSTROPHES, visible
from morphc.runtime.text.strings import nfc

_HYPHENS = "-\u2010\u2011"
_PLAIN_MARKS = str.maketrans("’\u2010\u2011", "'--")
_REACH = 6  # how many tokens on either side of a word may be of one entry with it
_REMEMBERED = 100_000
_ADDRESS = re.compile(
    r"(?<![\w.+-])(?:[a-z][a-z0-9+.-]{1,20}://|www\.|mailto:)[^\s<>\"]+"
    r"|(?<![\w.+%-])[\w.+%-]++@[\w-]+(?:\.[\w-]+)+"
    r"|(?<![\w.-])(?:[a-z0-9-]++\.)+(?:(?:com|org|net|edu|gov|info)\b|[a-z]{2,6}/)[^\s<>\"]*",
    re.IGNORECASE,
)
# Over the classes of `_LetterClasses`. A number takes its endings along, as in 1990'da and 5:e.
_TOKEN = re.compile(r"(?P<number>9[9am]*+(?:'[am]++|[-:][am]{1,4}+(?!a))*)|(?P<word>a[9am]*)| +|.")


class CheckedWord(NamedTuple):
    """A word of a line, and how many code points of the line come before it."""

    word: str
    offset: int
    is_right: bool


class _LetterClasses(dict[int, str]):
    """For `str.translate`: a for a letter, m for a mark, 9 for a digit, and some punctuation."""

    def __missing__(self, code: int) -> str:
        letter = chr(code)
        category = unicodedata.category(letter)
        if letter.isspace() or letter == "\u200b":
            kind = " "
        elif category[0] == "L" or category in ("Co", "Cn"):
            kind = "a"
        elif category[0] in "MN" or category == "Cf":
            kind = "9" if category[0] == "N" else "m"
        else:
            kind = "'" if letter in APOSTROPHES else "-" if letter in _HYPHENS else "."
        self[code] = ":" if letter == ":" else kind
        return self[code]


class TextChecker:
    """A checker of running text, by a speller and a personal list of words."""

    def __init__(self, speller: Speller, personal: Iterable[str] = ()) -> None:
        self._speller = speller
        self._classes = _LetterClasses()
        self._personal: dict[str, list[str]] = {}  # by the word in capitals
        self._accepted: dict[str, bool] = {}
        self._suggested: dict[tuple[str, int], list[str]] = {}
        for word in personal:
            self.add(word)

    def add(self, word: str) -> None:
        """Take a word as right from now on."""
        word = _normal(word)
        self._personal.setdefault(self._speller.case.upper(word), []).append(word)
        self._accepted.clear()
        self._suggested.clear()

    def accepts(self, text: str) -> bool:
        if text not in self._accepted:
            if len(self._accepted) > _REMEMBERED:
                self._accepted.clear()
            word = _normal(text)
            spellings = {nfc(text), word, word.translate(_PLAIN_MARKS), word.replace("'", "’")}
            self._accepted[text] = any(map(self._accepts, spellings))
        return self._accepted[text]

    def _accepts(self, word: str) -> bool:
        case = self._speller.case
        own = self._personal.get(case.upper(word), ())
        if own and (is_in_capitals(word) or word in [*own, *map(case.capitalised, own)]):
            return True
        return self._speller.accepts(word)

    def suggestions(self, text: str, count: int) -> list[str]:
        """Personal words that are one edit away come first."""
        if (text, count) not in self._suggested:
            if len(self._suggested) > _REMEMBERED:
                self._suggested.clear()
            word, case = _normal(text), self._speller.case
            own = sorted(
                (cost, case.like(word, other))
                for others in self._personal.values()
                for other in others
                if abs(len(other) - len(word)) < 2 and len(word) < LONGEST_TYPO
                if (cost := cost_between(word, other)) < 2 * EDIT_COST
            )
            found = [other for _, other in own]
            found += [one.word for one in self._speller.likeliest(word, count)]
            self._suggested[text, count] = list(dict.fromkeys(found))[:count]
        return self._suggested[text, count]

    def words_of(self, line: str, joins: bool = True) -> Iterator[CheckedWord]:
        """Without numbers and addresses. With `joins`, a word that was split is one fault."""
        shape = list(line.translate(self._classes))
        for address in _ADDRESS.finditer(line) if "." in line or "://" in line else ():
            shape[address.start() : address.end()] = "9" * len(address[0])
        tokens = list(_TOKEN.finditer("".join(shape)))
        kinds = "".join(
            {"word": "a", "number": "9"}.get(t.lastgroup or "", t[0][0]) for t in tokens
        )
        edges = [*(token.start() for token in tokens), len(line)]
        marks = self._marks(line, kinds, edges)
        done = 0
        # A fault takes in the words that an apostrophe of no right word joins it to.
        for found in re.finditer(r"[Aa](?:'[Aa])*", marks):
            begin, end = found.span()
            is_right = "a" not in found[0]
            if not is_right and begin >= done:
                begin, end = self._widened(line, kinds, edges, (begin, end), done, joins)
            if begin >= done:
                yield CheckedWord(line[edges[begin] : edges[end]], edges[begin], is_right)
                done = done if is_right else end

    def _marks(self, line: str, kinds: str, edges: list[int]) -> str:
        """The kinds of the tokens, but with A for a word and X for any other of a right entry."""
        marks = list(kinds)
        unknown = []
        for at, kind in enumerate(kinds):
            if kind == "a" and self.accepts(line[edges[at] : edges[at + 1]]):
                marks[at] = "A"
            elif kind == "a":
                unknown.append(at)
        for at in unknown:
            for begin in range(max(0, at - _REACH), at + 1):
                for end in range(at + 1, min(at + _REACH, len(kinds) - 1) + 2):
                    text = line[edges[begin] : edges[end]]
                    if text == text.strip() and len(text) < LONGEST_TYPO and self.accepts(text):
                        marks[begin:end] = ["A" if k == "a" else "X" for k in kinds[begin:end]]
            # In l'homme, l may be a word too; but if l' is one, the apostrophe is accounted for.
            if marks[at - 2 : at + 1] == ["A", "'", "a"] and self.accepts(
                line[edges[at - 2] : edges[at]]
            ):
                marks[at - 1] = "X"
        return "".join(marks)

    def _widened(
        self,
        line: str,
        kinds: str,
        edges: list[int],
        fault: tuple[int, int],
        done: int,
        joins: bool,
    ) -> tuple[int, int]:
        """A fault with its neighbours, where they are likeliest one word with it."""
        begin, end = fault
        first, last = begin, end
        while first - 2 >= max(done, begin - _REACH) and kinds[first - 2 : first] == "a-":
            first -= 2
        while last < end + _REACH and kinds[last : last + 2] == "-a":
            last += 2
        if (first, last) != fault:
            whole = _normal(line[edges[first] : edges[last]])
            for word in self.suggestions(whole, 1):
                if " " not in word and cost_between(whole, word) < 2 * EDIT_COST:
                    return first, last
        for first, last, gap in ((begin, end + 2, end), (begin - 2, end, begin - 1)):
            if joins and first >= done and kinds[gap - 1 : gap + 2] == "a a":
                both = line[edges[first] : edges[last]]
                joined = _normal(both.replace(" ", ""))
                if self.accepts(joined) and self.suggestions(both, 1) == [joined]:
                    return first, last
        return fault


def _normal(text: str) -> str:
    """In NFC, without invisible marks, and with single spaces."""
    return " ".join(nfc(visible(text)).split())
