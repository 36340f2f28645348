"""A triple as a path of aligned symbol pairs."""

from __future__ import annotations

from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.align import Aligner
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.symbols import COMPOUND, split_tags

_MOST_REMEMBERED = 100_000


def tags_of(cell: str) -> list[str]:
    return split_tags(cell.replace("\n", " ").replace("\t", " "))


class TripleEncoder:
    """The translation of a triple into the symbol pairs of its path.

    A compound's tags, parted by `#`, each follow their own member of the lemma.
    """

    def __init__(self, symbols: SymbolDirectory) -> None:
        self.symbols = symbols
        self.aligner = Aligner()
        self.symbol_of_letter = Ints()  # by code point; 0 until it is first seen
        self.tags_of_cell: dict[str, Ints] = {}  # with COMPOUND for each `#`

    def encode(self, word: str, lemma: str, tags: str) -> Ints:
        """Upper, lower, upper, lower…; valid until the next call. `tags` is as in a file."""
        aligner = self.aligner
        aligner.word.size = aligner.lemma.size = aligner.pairs.size = 0
        self._spell(word, aligner.word)
        numbers = self.tags_of_cell.get(tags)
        if numbers is None:
            numbers = self._number_tags(tags)
        last_member = 0
        if "#" in tags:
            numbers = numbers.copy()
            last_member = self._spell_compound(lemma, numbers)
        else:
            self._spell(lemma, aligner.lemma)
        aligner.line_up(aligner.best_shift())
        for index in range(last_member, numbers.size):
            aligner.pairs.push(numbers.data[index])
            aligner.pairs.push(0)
        return aligner.pairs

    def _spell(self, text: str, symbols: Ints) -> int:
        for letter in text:
            code = ord(letter)
            if code >= self.symbol_of_letter.size:
                self.symbol_of_letter.resize(code + 1, 0)
            if not self.symbol_of_letter.data[code]:
                self.symbol_of_letter.data[code] = self.symbols.number(chr(code))
            symbols.push(self.symbol_of_letter.data[code])
        return 0

    def _number_tags(self, cell: str) -> Ints:
        if len(self.tags_of_cell) > _MOST_REMEMBERED:
            self.tags_of_cell.clear()
        numbers = Ints([COMPOUND if tag == "#" else self.symbols.tag(tag) for tag in tags_of(cell)])
        self.tags_of_cell[cell] = numbers
        return numbers

    def _spell_compound(self, lemma: str, tags: Ints) -> int:
        """Spell all but the last member's tags into the lemma, and give where those begin."""
        joints = [index for index, tag in enumerate(tags) if tag == COMPOUND]
        members = lemma.split("#")
        if len(members) != len(joints) + 1:  # no compound after all, so `#` is a plain tag
            for joint in joints:
                tags[joint] = self.symbols.tag("#")
            joints, members = [], [lemma]
        begin = 0
        self._spell(members[0], self.aligner.lemma)
        for joint, member in zip(joints, members[1:], strict=True):
            self.aligner.lemma.push_range(tags, begin, joint + 1)
            self._spell("#" + member, self.aligner.lemma)
            begin = joint + 1
        return begin
