"""The names of a learned grammar: of its tables, rules, sets of letters and hidden values."""

from __future__ import annotations

from morphc.compiler.learn.category_grammar import CategoryGrammar
from morphc.compiler.learn.dimensions import abbreviation
from morphc.compiler.learn.features import TagFeatures
from morphc.compiler.learn.stems import VariableLimit
from morphc.grammar.morph.notation import NameGiver, name_from
from morphc.runtime.guessing.model.cells import Tags

_CATEGORY_NAMES = {"N": "Noun", "V": "Verb", "ADJ": "Adjective", "ADV": "Adverb", "": "Word"}


class GrammarNames:
    """The names that a learned grammar gives its definitions, rules and hidden values."""

    def __init__(self, grammars: list[CategoryGrammar], features: TagFeatures) -> None:
        self.giver = giver = NameGiver([*features.rank, *features.values])
        self.vowel = giver.new("Vowel")
        self.hidden: dict[str, list[str]] = {}  # features that only tell things apart
        self.categories: dict[str, str] = {}
        self.tags: dict[str, str] = {}  # what marks an entry's part of speech
        self.marked: dict[str, dict[Tags, Tags]] = {}
        self.rules: dict[str, dict[Tags, str]] = {}
        for grammar in grammars:
            tag, cells = grammar.category.tag, grammar.category.cells
            self.categories[tag] = giver.new(
                _CATEGORY_NAMES.get(tag.upper()) or _title(tag) + "Word"
            )
            self.tags[tag] = tag or self._hidden_value("untagged", 1, "Untagged")
            self.marked[tag] = {cell: self._marked(cell, level) for cell, level in _levels(cells)}
            rules = NameGiver()
            self.rules[tag] = {cell: rules.new(_rule_name(cell)) for cell in cells}
        classes = [each for grammar in grammars for each in grammar.classes]
        self.tables = {each: giver.new(_title(each.members[0].lemma)) for each in classes}
        limits = (limit for each in classes for limit in each.pattern.limits if limit.choices)
        self.sets: dict[VariableLimit, str] = {
            limit: giver.new("Alternation" if limit.images else "Particle")
            for limit in dict.fromkeys(limits)
        }

    def _marked(self, cell: Tags, level: int) -> Tags:
        return (*cell, self._hidden_value("extent", level, "Plain")) if level else cell

    def _hidden_value(self, feature: str, number: int, name: str) -> str:
        values = self.hidden.setdefault(feature, [])
        while len(values) < number:
            values.append(self.giver.new(name))
        return values[number - 1]


def _levels(cells: list[Tags]) -> list[tuple[Tags, int]]:
    """How many ever larger cells have all of each cell's tags.

    A form listed for a cell would take those too, so a hidden value sets it apart from them.
    """
    having: dict[str, set[Tags]] = {}
    levels: dict[Tags, int] = {}
    for cell in sorted(cells, key=len, reverse=True):
        sets = [having.setdefault(tag, set()) for tag in cell] or [set(levels)]
        larger = set.intersection(*sorted(sets, key=len))
        levels[cell] = max((levels[other] + 1 for other in larger), default=int(not cell))
        for tag in cell:
            having[tag].add(cell)
    return list(levels.items())


def _title(text: str) -> str:
    name = name_from(text) or "Class"
    return name[0].upper() + name[1:]


def _rule_name(cell: Tags) -> str:
    return name_from(" ".join(map(abbreviation, cell))) or "plain"
