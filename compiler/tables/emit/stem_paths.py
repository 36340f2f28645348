"""Stems as paths of symbol pairs, each lined up with its lemma."""

from __future__ import annotations

from morphc.compiler.automata.optimize.path_set import PathSet
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.triples.align import Aligner
from morphc.runtime.kernels.ints import Ints


class StemSpeller:
    def __init__(self, symbols: SymbolDirectory) -> None:
        self.symbols = symbols
        self.aligner = Aligner()
        self.symbol_of_letter = Ints()  # by code point; 0 until it is first seen

    def add(self, paths: PathSet, lemmas: list[str], forms: list[str]) -> int:
        aligner = self.aligner
        for index in range(len(forms)):
            lemma, form = lemmas[index], forms[index]
            aligner.word.size = aligner.lemma.size = aligner.pairs.size = 0
            self._spell(lemma, aligner.lemma)
            self._spell(form, aligner.word)
            # Most stems begin their lemmas, and need no search.
            aligner.line_up(0 if lemma.startswith(form) else aligner.best_shift())
            paths.add_flat(aligner.pairs)
        return 0

    def _spell(self, text: str, symbols: Ints) -> int:
        for letter in text:
            code = ord(letter)
            if code >= self.symbol_of_letter.size:
                self.symbol_of_letter.resize(code + 1, 0)
            if not self.symbol_of_letter.data[code]:
                self.symbol_of_letter.data[code] = self.symbols.number(chr(code))
            symbols.push(self.symbol_of_letter.data[code])
        return 0
