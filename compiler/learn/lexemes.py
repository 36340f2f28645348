"""Triples, gathered into the paradigms of each part of speech."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

import attrs

from morphc.compiler.compilation import Compilation
from morphc.compiler.learn.features import TagFeatures
from morphc.compiler.triples.encoder import tags_of
from morphc.compiler.triples.reader import numbered_triples
from morphc.grammar.source import Span
from morphc.runtime.guessing.model.cells import Tags
from morphc.runtime.guessing.tagset import inherent_tags

Paradigm = dict[Tags, frozenset[str]]
_UNWRITABLE_LEMMA = re.compile(r"\|\||\|$|(?<!\S)#|\xa0")
_UNWRITABLE = re.compile(r"""(?=.*')(?=.*")(?=.*’)(?=.*”)|.*[\0-\x1f\x85\u2028\u2029]""")


@attrs.define(eq=False)
class Lexeme:
    """A lemma with its words. One that has two genders is two lexemes."""

    lemma: str
    inherent: Tags  # what it has in every cell, such as a noun's gender
    words: Paradigm  # by cells that have neither those tags nor the part of speech


@attrs.define
class WordCategory:
    """A part of speech. Its tag is empty for the rows that have no tags."""

    tag: str
    lexemes: list[Lexeme]
    cells: list[Tags]  # in the order of a grammar book

    @property
    def is_sparse(self) -> bool:
        """Whether a lemma has few even of the cells that lemmas like it have."""
        sets = Counter(frozenset(lexeme.words) for lexeme in self.lexemes)
        odd = sum(
            count
            for cells, count in sets.items()
            if count < 3 and len(self.cells) - len(cells) > max(len(cells), 8)
        )
        return odd > len(self.lexemes) / 2


def read_categories(
    paths: Sequence[str], compilation: Compilation
) -> tuple[list[WordCategory], TagFeatures]:
    """Raises CompileError, naming every row that cannot be read or cannot be put in a grammar."""
    words: dict[tuple[str, Tags], set[str]] = defaultdict(set)
    first_rows: dict[Tags, Span] = {}
    for path, number, word, lemma, cell in _rows(paths, compilation):
        words[lemma, cell].add(word)
        if cell not in first_rows:
            first_rows[cell] = Span.of_line(path, number, f"{word}\t{lemma}\t{';'.join(cell)}")
    if not words and not compilation.report.error_count:
        compilation.report.error(None, "there are no triples to learn from")
    compilation.stop_on_errors()
    features = TagFeatures(Counter(tuple(dict.fromkeys(cell)) for _, cell in words))
    printed = {cell: features.in_order(tuple(set(cell))) for cell in first_rows}
    if changed := [cell for cell in first_rows if printed[cell] != cell]:
        compilation.report.warning(
            first_rows[changed[0]],
            "a grammar has each tag once and in one order, so these tags become "
            f"{';'.join(printed[changed[0]])}; cells like this: {len(changed):,}",
        )
    parts = {cell: features.part_of_speech(cell) for cell in printed}
    rests = {cell: tuple(t for t in tags if t != parts[cell]) for cell, tags in printed.items()}
    paradigms: dict[str, dict[str, Paradigm]] = defaultdict(lambda: defaultdict(dict))
    for (lemma, cell), forms in words.items():
        paradigm = paradigms[parts[cell]][lemma]
        paradigm[rests[cell]] = frozenset(forms.union(paradigm.get(rests[cell], ())))
    return [_category(tag, lemmas, features) for tag, lemmas in paradigms.items()], features


def _rows(
    paths: Sequence[str], compilation: Compilation
) -> Iterator[tuple[str, int, str, str, Tags]]:
    cell_of = cache(lambda tags: tuple(tags_of(tags)))
    is_unwritable = cache(lambda text: bool(_UNWRITABLE.match(text)))
    for path in paths:
        for number, (word, lemma, tags) in numbered_triples(path, compilation):
            if _UNWRITABLE_LEMMA.search(lemma) or is_unwritable(lemma):
                fault = "a dictionary's lemma cannot hold '||', a no-break space or a comment's '#'"
            elif _UNWRITABLE.match(word) or is_unwritable(tags.replace("\n", " ")):
                fault = "a grammar cannot hold a control character, or every kind of quote at once"
            elif "none" in cell_of(tags):
                fault = "a grammar cannot have the tag 'none'; spell it in another way, or drop it"
            else:
                yield path, number, word, lemma, cell_of(tags)
                continue
            compilation.report.error(Span.of_line(path, number, f"{word}\t{lemma}\t{tags}"), fault)


def _category(tag: str, paradigms: dict[str, Paradigm], features: TagFeatures) -> WordCategory:
    inherent = _inherent_tags(list(paradigms.values()), features)

    @cache
    def parts(cell: Tags) -> tuple[Tags, Tags]:
        return tuple(t for t in cell if t in inherent), tuple(t for t in cell if t not in inherent)

    lexemes: dict[tuple[str, Tags], Lexeme] = {}
    for lemma in sorted(paradigms):
        for cell, words in paradigms[lemma].items():
            own, rest = parts(cell)
            if (lemma, own) not in lexemes:
                lexemes[lemma, own] = Lexeme(lemma, own, {})
            lexemes[lemma, own].words[rest] = words
    cells = {cell for lexeme in lexemes.values() for cell in lexeme.words}
    return WordCategory(tag, list(lexemes.values()), features.in_book_order(cells))


def _inherent_tags(paradigms: list[Paradigm], features: TagFeatures) -> set[str]:
    """A class leaves a feature to its entries if every cell has it, with an inherent value."""
    cells = {cell for paradigm in paradigms for cell in paradigm}
    used = {tag for cell in cells for tag in cell}
    groups = [used.intersection(values) for values in features.values.values()]
    groups = [tags for tags in groups if len(tags) > 1 and not any(map(tags.isdisjoint, cells))]
    inherent = inherent_tags(paradigms, groups) if groups else set()
    return {tag for tags in groups if tags <= inherent for tag in tags}
