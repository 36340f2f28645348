"""The misspellings that a grammar knows: the words of the analyses that `--without` left out."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.lookup.lookup import Lookup
from morphc.runtime.result import upper_side
from morphc.runtime.spelling.search.decoder import Decoder
from morphc.runtime.spelling.search.lattice import EditLattice
from morphc.runtime.spelling.search.layout import MOST_COST
from morphc.runtime.spelling.search.word_automaton import WordAutomaton
from morphc.runtime.store.format import FstFile

MISSPELLINGS = "misspellings"  # the section that holds their analyser, as a `.fst` of its own
MOST_ANALYSES = 4  # that are tried, of one misspelling; and that are taken, near each
MOST_TAG_EDITS = 6
BEAM = 100


class Corrector:
    """A corrector that generates from a misspelling's analysis, less the tag that marked it.

    A wrong entry often lacks some other tags of the right one, or has more. So the analyses are
    taken that have the same lemma, and that differ by the fewest tags added or dropped.
    """

    def __init__(self, file: FstFile, misspellings: FstFile) -> None:
        self._analyzer = Lookup(misspellings, False)
        self._generator = Lookup(file, True)
        self._analyses = WordAutomaton(
            file, Ints.filled(file.automaton.label_count, 0), MOST_COST, True
        )
        letters = self._analyses.letters
        self._keys = {letter: key for key, letter in enumerate(letters)}
        self._insertions = Ints([1 if len(letter) > 1 else MOST_COST for letter in letters])
        self._decoder = Decoder(
            self._analyses, Ints(range(len(letters))), Ints.filled(len(letters), 0)
        )

    def corrections(self, word: str) -> dict[str, int]:
        """Each with the number of tags by which its analysis differs."""
        found: dict[str, int] = {}
        for result in self._analyzer.one(word, MOST_ANALYSES):
            alphabet, symbols = upper_side(result)
            letters: list[str] = []
            for symbol in symbols:
                text = alphabet.text([symbol])
                letters += [text] if symbol >= 0 and alphabet.tags[symbol] is not None else text
            edits, analyses = self._nearest(letters)
            for analysis in sorted(analyses)[:MOST_ANALYSES]:
                for form in self._generator.one(analysis, MOST_ANALYSES):
                    found[form.word] = min(edits, found.get(form.word, edits))
        return found

    def _nearest(self, letters: list[str]) -> tuple[int, list[str]]:
        lattice = EditLattice(len(self._insertions))
        for letter in letters:
            lattice.add_position(self._insertions, MOST_COST, 0)
            if letter in self._keys:
                lattice.add_edit(1, [self._keys[letter]], 0)
            if len(letter) > 1:
                lattice.add_edit(1, [], 1)
        lattice.add_position(self._insertions, MOST_COST, 0)
        self._analyses.limit_memory()
        self._decoder.begin(lattice, letters, BEAM)
        return self._decoder.next_words(MOST_TAG_EDITS)
