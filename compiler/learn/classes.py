"""Sorting lexemes into inflection classes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import attrs

from morphc.compiler.learn.lexemes import Lexeme, Paradigm, WordCategory
from morphc.compiler.learn.stems import FormTemplate, OptionalPrefix, StemFinder, StemPattern, spell
from morphc.runtime.guessing.model.analogy import Analogy
from morphc.runtime.guessing.model.cells import Tags

Templates = dict[Tags, tuple[FormTemplate, ...]]
FEW = 2  # what so few words do is listed, unless it is most of their paradigm
_LONG_LIST = 8  # or unless it is this many forms
_MOST_MODELS = 2000  # for the analogy that fills a cell


@attrs.define(eq=False)
class InflectionClass:
    """Lexemes that inflect alike, with a template for each cell."""

    pattern: StemPattern
    templates: Templates  # none for a cell that the class lacks
    members: list[Lexeme]  # the first is the typical one, once the class is finished
    parent: InflectionClass | None = None

    def words(self, lemma: str) -> Paradigm | None:
        """None if its pattern, or an ancestor's, does not match."""
        values = self.pattern.match(lemma)
        if values is None or not all(above.pattern.match(lemma) for above in self.lineage()):
            return None
        return {cell: spell(templates, values) for cell, templates in self.templates.items()}

    def lineage(self) -> Iterator[InflectionClass]:
        """Itself, and then its ancestors."""
        yield self
        if self.parent:
            yield from self.parent.lineage()

    def misfits(self, lexeme: Lexeme) -> int | None:
        """In how many cells a lexeme has other words; None if it cannot be a member at all."""
        words = self.words(lexeme.lemma)
        if words is None or not all(words.get(cell, True) for cell in lexeme.words):
            return None
        return sum(words.get(cell) != own for cell, own in lexeme.words.items())

    def trial(self, lexeme: Lexeme) -> Templates | None:
        """The templates that it would gain from a lexeme, or None if the two disagree."""
        if (values := self.pattern.match(lexeme.lemma)) is None:
            return None
        unknown = []
        for cell, words in lexeme.words.items():
            if cell not in self.templates:
                unknown.append(cell)
            elif spell(self.templates[cell], values) != words:
                return None
        gained = {}
        for cell in unknown:
            found = [
                self.pattern.template(values, cell, word) for word in sorted(lexeme.words[cell])
            ]
            if None in found:
                return None
            gained[cell] = tuple(filter(None, found))
        return gained


def gather(
    category: WordCategory, stems: StemFinder, prefix: OptionalPrefix | None
) -> tuple[list[InflectionClass], list[Lexeme]]:
    """Classes whose members agree in every cell that they share; and the lexemes with no stem."""
    classes: list[InflectionClass] = []
    stemless = []
    for lexeme in sorted(category.lexemes, key=lambda each: (-len(each.words), -len(each.lemma))):
        best: tuple[int, Templates] | None = None
        for at, candidate in enumerate(classes):
            gained = candidate.trial(lexeme)
            if gained is not None and (best is None or len(gained) < len(best[1])):
                best = at, gained
                if not gained:
                    break
        if best:
            at, gained = best
            classes[at].templates.update(gained)
            classes[at].members.append(lexeme)
            while at and len(classes[at].members) > len(classes[at - 1].members):
                classes[at - 1], classes[at] = classes[at], classes[at - 1]
                at -= 1
        elif own := _own_class(lexeme, stems.pattern(lexeme, prefix)):
            classes.append(own)
        else:
            stemless.append(lexeme)
    return classes, stemless


def _own_class(lexeme: Lexeme, pattern: StemPattern | None) -> InflectionClass | None:
    if pattern and (templates := InflectionClass(pattern, {}, []).trial(lexeme)):
        return InflectionClass(pattern, templates, [lexeme])
    return None


def complete(classes: list[InflectionClass], category: WordCategory) -> None:
    """Give each class the cells that no member has, by analogy with the lemmas that end alike."""

    @cache
    def analogy(cell: Tags) -> Analogy:
        pairs = [
            (each.lemma, min(each.words[cell])) for each in category.lexemes if cell in each.words
        ]
        return Analogy(pairs[:: 1 + len(pairs) // _MOST_MODELS])

    for each in classes:
        pattern, lemma = each.pattern, each.members[0].lemma
        values = pattern.match(lemma) or []
        for cell in category.cells:
            if cell not in each.templates:
                likely = analogy(cell).rewritings(lemma)
                words = sorted(likely, key=likely.__getitem__, reverse=True)
                templates = filter(None, (pattern.template(values, cell, word) for word in words))
                each.templates[cell] = (next(templates, pattern.lemma_template),)


def without_small(
    classes: list[InflectionClass], stemless: list[Lexeme], whole: StemPattern
) -> list[InflectionClass]:
    """Put the members of small classes in the nearest large ones, to have their oddities listed."""
    kept: list[InflectionClass] = []
    for each in sorted(classes, key=lambda each: -len(each.members)):
        if len(each.members) <= FEW:
            homes = [_nearest(kept, lexeme) for lexeme in each.members]
            if all(homes) and not _is_own_paradigm(each, min(home[0] for home in homes if home)):
                for lexeme, home in zip(each.members, filter(None, homes), strict=True):
                    home[1].members.append(lexeme)
                continue
        kept.append(each)
    for lexeme in stemless:
        if nearest := _nearest(kept, lexeme):
            nearest[1].members.append(lexeme)
        else:
            kept.append(InflectionClass(whole, {}, [lexeme]))
    return kept


def _is_own_paradigm(small: InflectionClass, misfits: int) -> bool:
    lexeme = small.members[0]
    stem = sum(map(len, (small.pattern.match(lexeme.lemma) or [])[: len(small.pattern.limits)]))
    return stem >= 2 and misfits >= min(max(4, len(lexeme.words) / 2 + 0.5), _LONG_LIST)


def _nearest(classes: list[InflectionClass], lexeme: Lexeme) -> tuple[int, InflectionClass] | None:
    """The class that needs the fewest listed forms, and how many."""
    fits = [(misfits, each) for each in classes if (misfits := each.misfits(lexeme)) is not None]
    return min(fits, key=lambda fit: fit[0], default=None)


def split_defective(classes: list[InflectionClass], cells: list[Tags]) -> list[InflectionClass]:
    """Members that all lack the same cells become a class without them, if they are not few."""
    found = []
    for each in classes:
        groups = defaultdict(list)
        for lexeme in each.members:
            groups[frozenset(lexeme.words)].append(lexeme)
        rest = []
        for filled, members in groups.items():
            is_telling = len(members) > FEW and len(members) * (len(cells) - len(filled)) >= 24
            if is_telling and any(each.misfits(lexeme) == 0 for lexeme in members):
                own = {cell: each.templates[cell] if cell in filled else () for cell in cells}
                found.append(InflectionClass(each.pattern, own, members))
            else:
                rest += members
        if rest:
            found.append(InflectionClass(each.pattern, each.templates, rest))
    return sorted(found, key=lambda each: -len(each.members))


def put_typical_first(each: InflectionClass) -> None:
    """A regular, complete member that others end in; or else a short one."""
    endings: dict[str, int] = defaultdict(int)
    for lexeme in each.members:
        for start in range(1, len(lexeme.lemma) - 2):
            endings[lexeme.lemma[start:]] += 1

    def oddness(lexeme: Lexeme) -> tuple[object, ...]:
        lemma = lexeme.lemma
        return (
            -len(lexeme.words),
            not lemma.isalpha(),
            -endings.get(lemma.lower(), 0),
            abs(len(lemma) - 5),
            lemma,
        )

    each.members.sort(key=oddness)
    regular = next(
        (lexeme for lexeme in each.members if each.misfits(lexeme) == 0), each.members[0]
    )
    each.members.insert(0, each.members.pop(each.members.index(regular)))
