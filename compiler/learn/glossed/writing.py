"""The text of the learned `.morph` and `.dict`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from morphc.compiler.formats.fieldwork.environments import SoundContext
from morphc.compiler.learn.glossed.corpus import GlossedCorpus, LearnedMorpheme
from morphc.compiler.learn.glossed.exceptions import Allomorphs, rules_for
from morphc.compiler.learn.glossed.slots import DERIVATION, AffixSlot, AffixTemplate
from morphc.compiler.learn.glossed.sound_rules import LearnedRule
from morphc.grammar.morph.notation import (
    RESERVED_WORDS,
    NameGiver,
    counted,
    name_from,
    string,
    wrapped,
)

_TAKEN_FEATURES = ("pos", "lemma", "gloss", "again", "clitic")
_STEM = ""  # its place among the features
_UNSAFE_IN_A_LINE = re.compile(r"\|\||::|#|:$|\|$|\[")


class GlossedGrammarWriter:
    """Writes the templates of the classes, and names each thing once."""

    def __init__(
        self,
        corpus: GlossedCorpus,
        templates: Sequence[AffixTemplate],
        rules: Sequence[LearnedRule],
    ) -> None:
        self._corpus, self._templates, self._rules = corpus, templates, rules
        self._definitions = NameGiver(["Word", "Stem", "clitic"])
        self._features = NameGiver(_TAKEN_FEATURES)
        categories = NameGiver()
        self._category = cache(lambda name: categories.new(name_from(name) or "Other"))
        self._string_feature = cache(lambda name: self._features.new(name_from(name) or "kind"))
        self._slot_feature = cache(
            lambda name, _side: self._features.new(name_from(name) or "slot")
        )
        self._sound_classes: dict[str, str] = {}
        self._values: dict[str, dict[str, None]] = {}  # of each feature
        self._clitics: list[str] = []
        self._shared: dict[str, str] = {}  # the name of each table, by its rules

    def dictionary(self) -> str:
        homes: dict[LearnedMorpheme, list[str]] = {}
        for template in self._templates:
            for stem, category in template.stems.stems.items():
                homes.setdefault(stem, []).append(self._category(category))
        lines = ["# Each line is a stem with its class and its gloss. A ~ line gives an allomorph."]
        for stem in sorted(homes, key=lambda stem: (stem.lemma, -stem.count)):
            fields = [self._field(stem, category) for category in homes[stem]]
            lines.append(" || ".join([stem.lemma, *fields]))
            for form, contexts in stem.allomorphs.items():
                if form != stem.lemma:
                    shape = form if form.isalpha() else string(form)
                    lines.append(f"  ~ {shape}{self._environments(contexts)}")
        return "\n".join(lines) + "\n"

    def _field(self, stem: LearnedMorpheme, category: str) -> str:
        strings = {"gloss": stem.gloss} | {
            self._string_feature(k): v for k, v in stem.features.items()
        }
        if any(map(_UNSAFE_IN_A_LINE.search, strings.values())):
            return (
                f"[pos: {category}, {', '.join(f'{k}: {string(v)}' for k, v in strings.items())}]"
            )
        return category + "".join(f"::{key}-{value}" for key, value in strings.items())

    def grammar(self, dictionary_name: str) -> str:
        """Call it after `dictionary`, which may use classes of sounds."""
        stems = {template: self._stem(template) for template in self._templates}
        names = [
            self._definitions.new(f"{_title(each.stems.name)}Word") for each in self._templates
        ]
        sections = [
            "\n".join(self._section(template, name, stems))
            for template, name in zip(self._templates, names, strict=True)
        ]
        rules = list(self._sound_rules())
        categories = [self._category(c) for each in self._templates for c in each.stems.categories]
        features = {"pos": dict.fromkeys(categories), **self._in_word_order()}
        parts = [
            "! Learned by `morphc learn`. Correct it as you would any grammar.\n"
            f"dictionary {string(dictionary_name)};\nstart Word;",
            "\n".join(
                wrapped(f"feature {name}: ", values, " | ", ";")
                for name, values in features.items()
            ),
            "\n".join(self._sound_class_definitions()),
            "\n".join(rules),
            "Stem = <$s> [lemma: <$s>];\n" + wrapped("Word = <", names, " | ", ">;"),
            *sections,
            wrapped("clitic ", self._clitics, ", ", ";") if self._clitics else "",
        ]
        return "\n\n".join(filter(None, parts)) + "\n"

    def _in_word_order(self) -> dict[str, dict[str, None]]:
        """The classes share features, whose order is that of the tags of all their words."""
        order: list[str] = []
        for template in self._templates:
            prefixes = [
                self._slot_feature(s.name or f"prefix{n}", "prefix")
                for n, s in enumerate(template.prefixes, 1)
            ]
            suffixes = [
                self._slot_feature(s.name or f"suffix{n}", "suffix")
                for n, s in enumerate(template.suffixes, 1)
            ]
            names = [*prefixes[::-1], _STEM, *suffixes]
            for at, name in enumerate(names):
                if name not in order:
                    later = [order.index(each) for each in names[at:] if each in order]
                    order.insert(min(later, default=len(order)), name)
        place = order.index(_STEM)
        order[place : place + 1] = [name for name in self._values if name not in order]
        return {name: self._values[name] for name in order if name in self._values}

    def _stem(self, template: AffixTemplate) -> str:
        return f"Stem[pos: {' | '.join(map(self._category, template.stems.categories))}]"

    def _section(
        self, template: AffixTemplate, name: str, stems: dict[AffixTemplate, str]
    ) -> Iterator[str]:
        title = _title(template.stems.name)
        tables: list[str] = []
        before = [
            self._slot(template, slot, "prefix", n, tables)
            for n, slot in reversed(list(enumerate(template.prefixes, 1)))
        ]
        cores = [stems[template]]
        if template.changes:
            cores.append(self._changed_stems(template, tables))
        for category, affixes in template.derived.items():
            sources = [stems[each] for each in stems if category in each.stems.ancestors]
            for kind in ("prefix", "suffix", "circumfix") if sources else ():
                if some := [affix for affix in affixes if affix.type == kind]:
                    made = f"{_title(category)}To{title}"
                    left, right = self._around(
                        made, DERIVATION + "_" + kind, some, template, tables
                    )
                    cores.append(" ".join(filter(None, [left, _choice(sources), right])))
        after = [
            self._slot(template, slot, "suffix", n, tables)
            for n, slot in enumerate(template.suffixes, 1)
        ]
        core = _choice(cores)
        if cores[1:]:
            core = self._definitions.new(f"{title}Stem")
            tables.insert(0, wrapped(f"{core} = <", cores, " | ", ">;"))
        if template.circumfixes:
            left, right = self._around(
                f"{title}Circumfix", "circumfix", template.circumfixes, template, tables
            )
            core = _choice([core, f"{left} {core} {right}"])
        size = counted(len(template.stems.stems), "stem")
        yield f"! {template.stems.name}: {size}"
        if any(slot.is_guessed for slot in template.prefixes + template.suffixes):
            yield "! No text shows the order of all these slots, so check it."
        yield wrapped(f"{name} = <", [*before, core, *after], " ", ">;")
        yield from tables

    def _slot(
        self, template: AffixTemplate, slot: AffixSlot, side: str, number: int, tables: list[str]
    ) -> str:
        """Adds its table, and gives its place in the word."""
        label = slot.name or f"{side}{number}"
        affixes = sorted(slot.affixes, key=lambda affix: -affix.count)
        forms = [(affix, each) for affix in affixes for each in rules_for(affix, slot)]
        wanted = _title(template.stems.name) + _separated(template, label)
        if all(
            sense.type.endswith("clitic") or not sense.category
            for a in affixes
            for sense in a.senses
        ) and all(a.senses for a in affixes):
            wanted = _title(label)  # it serves every class
        name = self._table(wanted, self._slot_feature(label, side), forms, template, tables)
        if slot.name == DERIVATION and affixes[1:] and not slot.is_required:
            return f"({name} again:{name}?)?"
        return name if slot.is_required else f"{name}?"

    def _around(
        self,
        title: str,
        label: str,
        affixes: list[LearnedMorpheme],
        template: AffixTemplate,
        tables: list[str],
    ) -> tuple[str, str]:
        """The tables that go before and after a stem. The parts of a circumfix share a value."""
        names = []
        for side in ("prefix", "suffix"):
            forms = [(affix, shapes) for affix in affixes if (shapes := _shapes(affix, side))]
            feature = self._slot_feature(label, "")
            names.append(
                self._table(title + side.title(), feature, forms, template, tables) if forms else ""
            )
        return names[0], names[1]

    def _table(
        self,
        name: str,
        feature: str,
        affixes: list[tuple[LearnedMorpheme, Allomorphs]],
        template: AffixTemplate,
        tables: list[str],
    ) -> str:
        """Adds a table of affixes, unless another class has the same, and gives its name."""
        keys, lines, clitics = NameGiver(), [], []
        agreeing = {key for stem in template.stems.stems for key in stem.features}
        for affix, allomorphs in affixes:
            key = keys.new(name_from(affix.gloss).lower() or "affix")
            shapes = sorted(allomorphs.items(), key=lambda item: not item[1])
            options = [
                wrapped(
                    string(form),
                    ["", *[c.notation(string, self._sound_class) for c in contexts]],
                    " ",
                    "",
                )
                for form, contexts in shapes
            ]
            values = [self._value(feature, affix.gloss), f"gloss: {string(affix.gloss)}"]
            values += [
                f"{self._string_feature(k)}: {string(v)}"
                for k, v in affix.features.items()
                if k in agreeing
            ]
            lines.append(wrapped(f"    {key}: <", options, " | ", f"> [{', '.join(values)}]"))
            if affix.type.endswith("clitic"):
                clitics.append(key)
        rules = ",\n".join(lines)
        if rules not in self._shared:
            name = self._shared[rules] = self._definitions.new(name)
            tables.append(f"{name} = [rules: [\n{rules}]];")
            self._clitics += (
                [name] if len(clitics) == len(lines) else [f"{name}.{k}" for k in clitics]
            )
        return self._shared[rules]

    def _value(self, feature: str, gloss: str) -> str:
        """A gloss as a tag."""
        text = re.sub(r"[\s;+#]+", ".", gloss.strip("~ ")).strip(".") or "affix"
        text = text.title() if text in RESERVED_WORDS else text
        value = text if name_from(text) == text and text not in RESERVED_WORDS else string(text)
        self._values.setdefault(feature, {})[value] = None
        return f"{feature}: {value}"

    def _changed_stems(self, template: AffixTemplate, tables: list[str]) -> str:
        name = self._definitions.new(f"{_title(template.stems.name)}ChangedStem")
        keys, lines = NameGiver(), []
        for change in template.changes:
            feature = self._slot_feature("infix" if change.infix else "copy", "")
            pattern = change.pattern(self._sound_class("Vowel") if change.size is None else "")
            gloss = f"{change.gloss}~" if change.is_before and not change.infix else change.gloss
            values = (
                f"lemma: {pattern}, {self._value(feature, change.gloss)}, gloss: {string(gloss)}"
            )
            lines.append(
                f"    {keys.new(name_from(gloss).lower() or 'change')}: {change.form()} [{values}]"
            )
        wanted = self._stem(template).removeprefix("Stem")
        tables.append(f"{name} = [paradigm: {wanted}, rules: [\n" + ",\n".join(lines) + "]];")
        return name

    def _environments(self, contexts: Iterable[SoundContext]) -> str:
        return "".join(f" {context.notation(string, self._sound_class)}" for context in contexts)

    def _sound_class(self, name: str) -> str:
        name = {"V": "Vowel", "C": "Consonant"}.get(name, name)
        if name not in self._sound_classes:
            wanted = _title(re.sub(r"-\s*", " non ", name))
            self._sound_classes[name] = self._definitions.new(wanted)
        return self._sound_classes[name]

    def _sound_class_definitions(self) -> Iterator[str]:
        if self._sound_classes:
            yield "! These letters are sorted by what they usually stand for, so check them."
        for name, defined in self._sound_classes.items():
            letters = map(string, sorted(self._corpus.sounds.named(name)) or ["a"])
            yield wrapped(f"{defined} = <", letters, " | ", ">;")

    def _sound_rules(self) -> Iterator[str]:
        names = []
        for rule in self._rules:
            kind = "Change" if rule.old and rule.new else "Deletion" if rule.old else "Insertion"
            names.append(self._definitions.new(kind))
            contexts = rule.contexts if SoundContext() not in rule.contexts else []
            change = f"{string(rule.old)} -> {string(rule.new)}{self._environments(contexts)}"
            ending = ", optional;" if rule.is_optional else ";"
            yield f"{names[-1]} = {change}{ending}   ! {rule.underlying} is {rule.example.text}"
        if names:
            yield wrapped("phonology ", names, ", ", ";")


def _title(text: str) -> str:
    return (
        "".join(word[0].upper() + word[1:] for word in name_from(text).split("_") if word)
        or "Other"
    )


def _separated(template: AffixTemplate, label: str) -> str:
    """The user's name for a slot keeps its spelling."""
    is_users = any(
        label in sense.slots
        for slot in template.prefixes + template.suffixes
        for affix in slot.affixes
        for sense in affix.senses
    )
    return f"_{name_from(label)}" if is_users else _title(label)


def _choice(options: Sequence[str]) -> str:
    return f"({' | '.join(options)})" if options[1:] else options[0]


def _shapes(affix: LearnedMorpheme, side: str) -> Allomorphs:
    if affix.type != "circumfix":
        return affix.allomorphs if affix.type == side else {}
    parts = [each.form for each in affix.senses[0].allomorphs if each.type == side]
    return {form: affix.allomorphs[form] for form in parts} or {"": ()}
