"""Every result of a finite graph, by word. Paths with one word go together, so none repeats."""

from __future__ import annotations

from morphc.runtime.alphabet import WEIGHT_UNIT, Alphabet
from morphc.runtime.automaton import UNREACHABLE
from morphc.runtime.errors import notice_interrupt
from morphc.runtime.restriction import Restriction
from morphc.runtime.result import Result, distinct
from morphc.runtime.symbols import COMPOUND, DERIVATION
from morphc.runtime.text import nfc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeAlias

    # A node; the letters of its word that the path has passed but the listing has not; its
    # analysis and lemma; its tags and boundaries, with one character for each symbol; its weight.
    Path: TypeAlias = tuple[int, str, str, str, str, int]

_TAG_RUNS_REMEMBERED = 50_000


class Alphabetical:
    """An iterator of results, in memory that follows the length of a word, not their number."""

    def __init__(self, alphabet: Alphabet, restriction: Restriction, may_sink: bool) -> None:
        self.alphabet = alphabet
        self.restriction = restriction
        self.may_sink = may_sink  # whether a silent loop could lower a weight for ever
        self.pieces: list[tuple[str, str, str, str, int]] = []  # what each label adds to a path
        self.decoded: dict[str, tuple[tuple[str, ...], list[tuple[str, str]]]] = {}
        self.todo: list[tuple[str, list[Path]]] = [("", [(0, "", "", "", "", 0)])]
        self.ready: list[Result] = []  # last first

    def __iter__(self) -> Alphabetical:
        return self

    def __next__(self) -> Result:
        steps = 0
        while not self.ready:
            if not self.todo:
                raise StopIteration
            word, paths = self.todo.pop()
            self._spread(word, paths)
            steps = (steps + 1) & 0xFFF
            if not steps:
                notice_interrupt()
        return self.ready.pop()

    def _spread(self, word: str, paths: list[Path]) -> int:
        """Follow paths to the end of this word, or to the next letter of a longer one."""
        graph = self.restriction.graph
        onward: dict[str, list[Path]] = {}
        lightest: dict[tuple[int, str], int] = {}
        for node, letters, analysis, lemma, marks, weight in paths:  # which grows meanwhile
            if letters:
                path = (node, letters[1:], analysis, lemma, marks, weight)
                onward.setdefault(letters[0], []).append(path)
                continue
            before = lightest.get((node, analysis))
            if before is not None and (before <= weight or self.may_sink):
                continue
            lightest[node, analysis] = weight
            if graph.final.data[node]:
                self.ready.append(self._result(word, analysis, lemma, marks, weight))
            self.restriction.expand(node)
            for arc in range(graph.begin.data[node], graph.end.data[node]):
                target = graph.target.data[arc]
                if graph.word_left.data[target] < UNREACHABLE:
                    read, printed, spelt, mark, added = self._piece(graph.label.data[arc])
                    printed, spelt, mark = analysis + printed, lemma + spelt, marks + mark
                    paths.append((target, read, printed, spelt, mark, weight + added))
        if len(self.ready) > 1:
            self.ready = distinct(self.ready)[::-1]
        for letter in sorted(onward, reverse=True) if len(onward) > 1 else onward:
            self.todo.append((word + letter, onward[letter]))
        return 0

    def _piece(self, label: int) -> tuple[str, str, str, str, int]:
        while label >= len(self.pieces):
            upper, _, analysis, word, weight = self.restriction.graph.labels[len(self.pieces)]
            is_tag = upper >= 0 and self.alphabet.tags[upper] is not None
            mark = chr(upper) if is_tag or upper in (COMPOUND, DERIVATION) else ""
            self.pieces.append((word, analysis, "" if is_tag else analysis, mark, weight))
        return self.pieces[label]

    def _result(self, word: str, analysis: str, lemma: str, marks: str, weight: int) -> Result:
        decoded = self.decoded.get(marks)
        if decoded is None:
            if len(self.decoded) > _TAG_RUNS_REMEMBERED:
                self.decoded.clear()
            _, tags, last_structure = self.alphabet.split(map(ord, marks))
            meanings = self.alphabet.features.tags
            features = [meanings[tag] for tag in tags[last_structure:] if tag in meanings]
            decoded = self.decoded[marks] = tags, features
        result = Result.__new__(Result)
        result._word = nfc(word)
        result._analysis = nfc(analysis)
        result._weight = weight / WEIGHT_UNIT
        result._parts = (nfc(lemma), decoded[0], decoded[1])
        return result
