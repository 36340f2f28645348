"""Abstract paradigms: a pattern cuts a lemma into variables, and templates spell its words."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property
from itertools import groupby
from typing import NamedTuple, TypeAlias

import attrs

from morphc.compiler.learn.lexemes import Lexeme
from morphc.compiler.learn.shape_rules import ShapeRule
from morphc.runtime.guessing.model.cells import Tags
from morphc.runtime.guessing.model.edit_script import COPY, DELETE, PASTE_CUT, edit_script
from morphc.runtime.guessing.model.letters import VOWEL, kinds_of

# Letters, and the numbers of variables. `~number` is a variable's image under its map.
FormTemplate: TypeAlias = tuple[str | int, ...]
_MOST_VARIABLES = 3


class VariableLimit(NamedTuple):
    """What a variable may be. With none of these it is free; a pattern has one such."""

    shape: str = ""  # `C` or `V` for a letter, perhaps with a `+`
    choices: tuple[str, ...] = ()  # particles, or the keys of a map
    images: tuple[str, ...] = ()  # that map's


class OptionalPrefix(NamedTuple):
    """A prefix that only some lemmas take, as German ge-."""

    cells: frozenset[Tags]  # in which it may stand
    rule: ShapeRule[str]  # gives it, or nothing, by the lemma's beginning


@attrs.frozen(slots=False)
class StemPattern:
    """A pattern that cuts a lemma into variables. It matches in one way at most."""

    letters: tuple[str, ...]  # before, between and after the variables
    limits: tuple[VariableLimit, ...]
    vowels: str
    prefix: OptionalPrefix | None = None  # it is one more variable, after the others

    @cached_property
    def _pieces(self) -> list[str]:
        kinds = {"V": f"[{re.escape(self.vowels)}\\n]", "C": f"[^{re.escape(self.vowels)}\\n]"}
        pieces = [re.escape(self.letters[0])]
        for (shape, choices, _), after in zip(self.limits, self.letters[1:], strict=True):
            limit = "".join(kinds.get(kind, kind) for kind in shape)
            pieces += [f"({limit or '|'.join(map(re.escape, choices)) or '.*'})", re.escape(after)]
        return pieces

    @cached_property
    def _regex(self) -> re.Pattern[str]:
        return re.compile("".join(self._pieces))

    def match(self, lemma: str) -> list[str] | None:
        """The variables' values, the prefix, and then their images backwards."""
        if not (found := self._regex.fullmatch(lemma)):
            return None
        values = list(found.groups())
        pairs = zip(values, self.limits, strict=True)
        images = [to.images[to.choices.index(value)] if to.images else "" for value, to in pairs]
        prefix = self.prefix.rule.decide(lemma.startswith) if self.prefix else ""
        return [*values, prefix, *images[::-1]]

    @cached_property
    def ends(self) -> tuple[str, str]:
        """Regular expressions for what it asks of a lemma's beginning, and of its ending."""
        free = self._pieces.index("(.*)") if "(.*)" in self._pieces else 0
        return "".join(self._pieces[:free]) + ".*", ".*" + "".join(self._pieces[free + 1 :])

    @property
    def has_particle(self) -> bool:
        return bool(self.limits[0].choices)

    def template(self, values: list[str], cell: Tags, word: str) -> FormTemplate | None:
        """None if the word lacks a variable."""
        numbers = list(range(len(self.limits)))
        if self.has_particle and word.endswith(" " + values[0]):
            numbers = [*numbers[1:], 0]
        parts: list[str | int] = []
        at = 0
        if self.prefix and cell in self.prefix.cells and not self.has_particle:
            prefix = values[len(numbers)]
            if word.startswith(prefix) and values[0] in word[len(prefix) :]:
                parts, at = [len(numbers)], len(prefix)
        for number in numbers:
            options = [number, ~number] if self.limits[number].images else [number]
            found = [(word.find(values[option], at), option) for option in options]
            if not (found := [each for each in found if each[0] >= 0]):
                return None
            start, option = min(found)
            if number == 0 != numbers[0]:
                start = len(word) - len(values[0])
            parts += [word[at:start], option]
            at = start + len(values[option])
        return tuple(part for part in [*parts, word[at:]] if part != "")

    @property
    def lemma_template(self) -> FormTemplate:
        parts = (part for pair in enumerate(self.letters[1:]) for part in pair)
        return tuple(part for part in (self.letters[0], *parts) if part != "")


def spell(templates: Iterable[FormTemplate], values: list[str]) -> frozenset[str]:
    return frozenset(
        [
            "".join([part if isinstance(part, str) else values[part] for part in template])
            for template in templates
        ]
    )


class StemFinder:
    """Finds what all the words of a lexeme keep of its lemma."""

    def __init__(self, lexemes: list[Lexeme]) -> None:
        kinds = kinds_of(lexeme.lemma for lexeme in lexemes)
        self.vowels = "".join(letter for letter, kind in kinds.items() if kind == VOWEL)
        particles = sorted({_particle(lexeme) for lexeme in lexemes} - {""})
        # No particle of a set begins another of that set, so a lemma is cut in one way.
        depths = {one: sum(map(one.startswith, particles)) for one in particles}
        self._particles = {
            one: tuple(other for other in particles if depths[other] == depths[one])
            for one in particles
        }

    def whole(self, prefix: OptionalPrefix | None) -> StemPattern:
        return StemPattern(("", ""), (VariableLimit(),), self.vowels, prefix)

    def pattern(self, lexeme: Lexeme, prefix: OptionalPrefix | None) -> StemPattern | None:
        """None if the words have no letter of the lemma in common."""
        particle = _particle(lexeme)
        lemma = lexeme.lemma[len(particle) :]
        words = {
            word.removesuffix(particle)
            if word.endswith(" " + particle)
            else word.replace(particle, "", 1)
            for words in lexeme.words.values()
            for word in words
        }
        if not (spans := _kept_spans(lemma, words)):
            return None
        edges = [0, *(edge for span in spans for edge in span), len(lemma)]
        letters = [lemma[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
        texts = [lemma[start:end] for start, end in spans]
        # An infix is placed from the start of a word; any other change, from its end.
        free = int(len(texts) > 1 and not letters[1] and len(texts[0]) <= 2 < len(texts[1]))
        limits = [
            VariableLimit("" if at == free else self._shape(text, letters[at] if at > free else ""))
            for at, text in enumerate(texts)
        ]
        if particle:
            letters, limits = (
                ["", *letters],
                [VariableLimit("", self._particles[particle]), *limits],
            )
        return StemPattern(tuple(letters), tuple(limits), self.vowels, prefix)

    def _shape(self, text: str, before: str) -> str:
        """Runs may have any length if the letter before them shows where the first one begins."""
        kinds = "".join("V" if letter in self.vowels else "C" for letter in before[-1:] + text)
        if before and kinds[0] != kinds[1]:
            return "".join(f"{kind}+" for kind, _ in groupby(kinds[1:]))
        return kinds[-len(text) :]


def _particle(lexeme: Lexeme) -> str:
    """The beginning of a lemma that some word has after a space, at its end."""
    for word in sorted(word for words in lexeme.words.values() for word in words if " " in word):
        if PASTE_CUT in edit_script(lexeme.lemma, word):
            return word.rpartition(" ")[2]
    return ""


def _kept_spans(lemma: str, words: set[str]) -> list[tuple[int, int]]:
    lost: set[int] = set()
    cuts = {0}
    for word in words:
        at = 0
        for step in edit_script(lemma, word):
            if step == DELETE:
                lost.add(at)
            elif step != COPY:
                cuts.add(at)
            at += step in (COPY, DELETE)
    spans: list[tuple[int, int]] = []
    for at in range(len(lemma)):
        if at not in lost:
            is_new = at in cuts or at - 1 in lost
            spans.append((at if is_new else spans.pop()[0], at + 1))
    return sorted(sorted(spans, key=lambda span: span[0] - span[1])[:_MOST_VARIABLES])
