"""Putting the affixes of a class in order: its position classes, or slots."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from graphlib import TopologicalSorter
from itertools import pairwise
from math import sqrt
from statistics import mean
from typing import NamedTuple

import attrs

from morphc.compiler.formats.fieldwork.lexicon import Morpheme
from morphc.compiler.learn.glossed.abbreviations import category_of, usual_distance
from morphc.compiler.learn.glossed.classes import StemClass
from morphc.compiler.learn.glossed.corpus import BEFORE_THE_STEM, LearnedMorpheme
from morphc.compiler.learn.glossed.stem_changes import StemChange

DERIVATION = "derivation"
_FEWEST_TO_REQUIRE = 20  # words that all fill a slot, for it to be obligatory
_WORDS_FOR_AN_ORDER = 3000  # among so many words, an order that only one has is an exception
_NEW_SLOT = 3  # costs as much as putting so many affixes in a second slot

_Node = LearnedMorpheme | str  # an affix, or the name of a slot with all its affixes
_Sequences = Counter[tuple[LearnedMorpheme, ...]]  # from the stem outwards


class AffixUse(NamedTuple):
    """An affix in one word of a text."""

    form: str
    stem: LearnedMorpheme
    before: str
    after: str


@attrs.define(eq=False)
class AffixSlot:
    """Affixes that take each other's place."""

    name: str = ""  # the user's
    affixes: dict[LearnedMorpheme, None] = attrs.Factory(dict)
    uses: dict[LearnedMorpheme, list[AffixUse]] = attrs.Factory(dict)
    is_required: bool = False
    is_guessed: bool = False  # no text shows where it stands


@attrs.frozen(eq=False)
class AffixTemplate:
    """How the words of a class are built."""

    stems: StemClass
    prefixes: list[AffixSlot]  # from the stem outwards
    suffixes: list[AffixSlot]
    changes: list[StemChange]
    circumfixes: list[LearnedMorpheme]
    derived: dict[str, list[LearnedMorpheme]]  # by category, the affixes that make its stems ours


def template_of(
    stems: StemClass, uses: Sequence[tuple[LearnedMorpheme, Morpheme]]
) -> AffixTemplate:
    """`uses` are the affixes of the lexicons, with each of their senses."""
    own = [(affix, sense) for affix, sense in uses if _attaches(sense, stems)]
    derived: dict[str, list[LearnedMorpheme]] = {}
    for affix, sense in uses:
        is_ours = sense.category in (stems.name, *stems.categories)
        if sense.derives_from and is_ours and not _attaches(sense, stems):
            derived.setdefault(sense.derives_from, []).append(affix)
    sides = []
    for is_before in (True, False):
        places = [
            range(word.stem_at - 1, -1, -1)
            if is_before
            else range(word.stem_at + 1, len(word.forms))
            for word in stems.words
        ]
        chains = [
            tuple([w.morphemes[at] for at in some])
            for w, some in zip(stems.words, places, strict=True)
        ]
        sequences: _Sequences = Counter(chains)
        kinds = BEFORE_THE_STEM if is_before else ("suffix", "enclitic")
        sides.append(
            _slots(sequences, [(a, sense) for a, sense in own if a.type in kinds], is_before)
        )
        filled = {chain: _filled(sides[-1], chain) or [] for chain in sequences}
        for word, some, chain in zip(stems.words, places, chains, strict=True):
            forms = word.spelt(word.forms)
            for at, slot in zip(some, filled[chain], strict=True):
                use = AffixUse(forms[at], word.stem, "".join(forms[:at]), "".join(forms[at + 1 :]))
                slot.uses.setdefault(word.morphemes[at], []).append(use)
        for slot in sides[-1]:  # another slot may have come to serve all its words
            slot.affixes = {a: None for a in slot.affixes if a.senses or a in slot.uses}
        sides[-1] = [slot for slot in sides[-1] if slot.affixes]
    changes = [word.change for word in stems.words if word.change]
    glosses = {change.gloss for change in changes}
    for affix, _ in own:
        if affix.type == "infix" and affix.gloss not in glosses and affix.lemma:
            changes.append(StemChange(affix.gloss, affix.lemma, True, None))
    circumfixes = [affix for affix, _ in own if affix.type == "circumfix"]
    return AffixTemplate(
        stems,
        sides[0],
        sides[1],
        list(dict.fromkeys(changes)),
        list(dict.fromkeys(circumfixes)),
        derived,
    )


def _attaches(sense: Morpheme, stems: StemClass) -> bool:
    """Whether the lexicon lets an affix follow these stems, and leave them in their class."""
    if sense.type.endswith("clitic"):
        return True
    if sense.derives_from is None:
        return sense.category in ("", *stems.ancestors)
    return sense.derives_from in ("", *stems.ancestors) and sense.category in ("", *stems.ancestors)


def _slots(
    sequences: _Sequences, listed: Sequence[tuple[LearnedMorpheme, Morpheme]], is_before: bool
) -> list[AffixSlot]:
    seen = {affix for sequence in sequences for affix in sequence}
    named: dict[str, AffixSlot] = {}
    homes: dict[LearnedMorpheme, list[str]] = {}
    for affix, sense in listed:
        for name in sense.slots or ([] if affix in seen else [_usual_slot(sense)]):
            named.setdefault(name, AffixSlot(name, is_guessed=not name.endswith("clitic"))).affixes[
                affix
            ] = None
            homes.setdefault(affix, []).append(name)
    for affix in (each for sequence in sequences for each in sequence if each not in homes):
        if affix.type.endswith("clitic"):
            named.setdefault(affix.type, AffixSlot(affix.type)).affixes[affix] = None
            homes[affix] = [affix.type]
    order = _Precedence()
    guessed = sorted(named, key=lambda name: _usual_place(named[name], is_before))
    pairs: Counter[tuple[_Node, _Node]] = Counter()
    for sequence, count in sequences.items():
        nodes = list(_nodes(sequence, homes, guessed))
        order.add_nodes(nodes)
        for pair in pairwise(nodes):
            pairs[pair] += count
        for node in nodes if nodes[1:] else ():
            if isinstance(node, str):
                named[node].is_guessed = False
    for (inner, outer), count in pairs.most_common():
        if count * _WORDS_FOR_AN_ORDER > sequences.total():
            order.add(inner, outer)
    order.add_nodes(guessed)
    for distance in range(1, len(guessed)):
        for inner, outer in zip(guessed, guessed[distance:], strict=False):
            order.add(inner, outer)
    layers = _layers(order, sequences)
    slots = []
    for layer in range(order.depth()):
        nodes = [node for node in layers if layers[node] == layer]
        unnamed = dict.fromkeys([node for node in nodes if not isinstance(node, str)])
        own = [named[node] for node in nodes if isinstance(node, str)]
        for slot in own:  # one that only we have named takes all of its kind
            for affix in [each for each in unnamed if category_of(each.gloss) == slot.name]:
                slot.affixes[affix] = unnamed.pop(affix)
        slots += [AffixSlot(affixes=unnamed), *own] if unnamed else own
    for slot in slots if sum(not s.name.endswith("clitic") for s in slots) < 2 else ():
        slot.is_guessed = False
    for sequence, _ in sequences.most_common():
        _embed(sequence, slots)
    _require(slots, sequences)
    return slots


def _usual_slot(sense: Morpheme) -> str:
    """For an affix that the lexicon puts in none, and that no text has."""
    if sense.type.endswith("clitic"):
        return sense.type
    return DERIVATION if sense.derives_from is not None else category_of(sense.gloss) or sense.type


def _usual_place(slot: AffixSlot, is_before: bool) -> tuple[float, int, int]:
    """By its name, or else by most of its glosses; failing both, outside, and the smallest last.

    Numbered slots are counted from the left.
    """
    distance = 2 if slot.name.endswith("clitic") else usual_distance(slot.name)
    if distance is None:
        known = [d for affix in slot.affixes if (d := usual_distance(affix.gloss)) is not None]
        distance = mean(known) if 2 * len(known) > len(slot.affixes) else 1
    number = int(slot.name[len(slot.name.rstrip("0123456789")) :][:3] or 0)
    return distance, -number if is_before else number, -len(slot.affixes)


def _nodes(
    sequence: Sequence[LearnedMorpheme], homes: dict[LearnedMorpheme, list[str]], guessed: list[str]
) -> Iterator[_Node]:
    """An affix that has several slots is taken to fill the nearest that is left."""
    last = -1
    for affix in sequence:
        places = sorted(map(guessed.index, homes.get(affix, ())))
        if places:
            last = next((place for place in places if place > last), places[-1])
        yield guessed[last] if places else affix


class _Precedence:
    """What comes nearer the stem than what: a graph that refuses an edge that closes a loop."""

    def __init__(self) -> None:
        self.inner: dict[_Node, list[_Node]] = {}

    def add_nodes(self, nodes: Sequence[_Node]) -> None:
        for node in nodes:
            self.inner.setdefault(node, [])

    def add(self, inner: _Node, outer: _Node) -> None:
        reached = [inner]
        for node in reached:
            reached += [each for each in self.inner[node] if each not in reached]
        if outer not in reached:
            self.inner[outer].append(inner)

    def in_order(self) -> list[_Node]:
        return list(TopologicalSorter(self.inner).static_order())

    def heights(self) -> dict[_Node, int]:
        """How many slots must lie beyond each node."""
        heights = dict.fromkeys(self.inner, 0)
        for node in reversed(self.in_order()):
            for inner in self.inner[node]:
                heights[inner] = max(heights[inner], heights[node] + 1)
        return heights

    def depth(self) -> int:
        return 1 + max(self.heights().values(), default=-1)


def _layers(order: _Precedence, sequences: _Sequences) -> dict[_Node, int]:
    """Where the order leaves a choice, an affix joins those that have the same neighbours."""
    traits: dict[_Node, Counter[object]] = {node: Counter() for node in order.inner}
    for sequence, count in sequences.items():
        for before, affix, after in zip(
            (None, *sequence), sequence, (*sequence[1:], None), strict=False
        ):
            if affix in traits:
                traits[affix].update({("after", before): count, ("before", after): count})
    heights, depth = order.heights(), order.depth()
    earliest: dict[_Node, int] = {}
    for node in order.in_order():
        earliest[node] = 1 + max((earliest[inner] for inner in order.inner[node]), default=-1)
    fixed = [node for node in earliest if earliest[node] + heights[node] == depth - 1]
    layers: dict[_Node, int] = {}
    for node in earliest:
        first = 1 + max((layers[inner] for inner in order.inner[node]), default=-1)
        likeness = dict.fromkeys(range(depth - 1 - heights[node], first - 1, -1), 0.0)
        for other in fixed:
            if earliest[other] in likeness:
                kinds = [category_of(n if isinstance(n, str) else n.gloss) for n in (node, other)]
                alike = _cosine(traits[node], traits[other]) + (kinds[0] == kinds[1] != "")
                likeness[earliest[other]] = max(likeness[earliest[other]], alike)
        layers[node] = max(likeness, key=likeness.__getitem__)
    return layers


def _cosine(one: Counter[object], other: Counter[object]) -> float:
    lengths = sum(n * n for n in one.values()) * sum(n * n for n in other.values())
    return sum(n * other[key] for key, n in one.items()) / sqrt(lengths) if lengths else 0


def _embed(sequence: Sequence[LearnedMorpheme], slots: list[AffixSlot]) -> None:
    """Let the slots spell a sequence, by putting the fewest affixes in further or new slots."""
    # By the first slot that is still free: the cost, and each affix's slot and whether that is new.
    ways: dict[int, tuple[float, list[tuple[int, bool]]]] = {0: (0, [])}
    for affix in sequence:
        later: dict[int, tuple[float, list[tuple[int, bool]]]] = {}
        for free, (cost, places) in ways.items():
            options = [(free, _NEW_SLOT, (free, True))]
            for at, slot in enumerate(slots[free:], free):
                price = 0 if affix in slot.affixes else _NEW_SLOT + 1 if slot.name else 1
                options.append((at + 1, price, (at, False)))
            for after, price, place in options:
                if after not in later or cost + price < later[after][0]:
                    later[after] = cost + price, [*places, place]
        ways = later
    _, places = min(ways.values(), key=lambda way: way[0])
    for affix, (at, is_new) in reversed(list(zip(sequence, places, strict=True))):
        if is_new:
            slots.insert(at, AffixSlot())
        slots[at].affixes[affix] = None


def _require(slots: list[AffixSlot], sequences: _Sequences) -> None:
    """A slot is obligatory if enough words show it, and all can be spelt with it filled."""
    for slot in slots if sequences.total() >= _FEWEST_TO_REQUIRE else ():
        slot.is_required = True
        slot.is_required = all(_filled(slots, sequence) is not None for sequence in sequences)


def _filled(slots: list[AffixSlot], sequence: Sequence[LearnedMorpheme]) -> list[AffixSlot] | None:
    """The slots in which some affixes stand, or None if they cannot."""
    ways: dict[int, list[AffixSlot]] = {0: []}  # by the number of affixes that are placed
    for slot in slots:
        longer = {
            done + 1: [*way, slot]
            for done, way in ways.items()
            if done < len(sequence) and sequence[done] in slot.affixes
        }
        ways = longer if slot.is_required else longer | ways
    return ways.get(len(sequence))
