"""What cells show of their tags: which exclude each other, and which belong to the lemma.

Guessing, learning a grammar and laying out paradigms all go by this one model.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations

Tags = tuple[str, ...]

# As Apertium, GiellaLT and UniMorph name them, in lower case.
_PARTS_OF_SPEECH = """n np noun propn subst v verb vblex vbser vbhaver vbmod vaux aux cop a adj
    adjective adv adverb pro prn pron det art num adp pr po prep post postadv cc cs conj cnjcoo
    cnjsub cnjadv pcle ij intj interj"""
USUAL_PARTS_OF_SPEECH = frozenset(_PARTS_OF_SPEECH.split())
_MOST_VARYING = 0.25  # of the lemmas that would vary in a tag if it came by chance


def companions(cells: Iterable[Tags]) -> dict[str, set[str]]:
    """For each tag, those that share some cell with it."""
    found: dict[str, set[str]] = defaultdict(set)
    for cell in cells:
        for tag in cell:
            found[tag].update(cell)
    return found


def exclusive_groups(tags: Sequence[str], cells: Collection[Tags]) -> list[list[str]]:
    """Tags are values of one feature if they take each other's place and never come together."""
    groups = {tag: [tag] for tag in tags}
    fillers = defaultdict(set)
    for cell in cells:
        for tag in groups.keys() & cell:
            fillers[frozenset(cell) - {tag}].add(tag)
    swaps = Counter(pair for found in fillers.values() for pair in combinations(sorted(found), 2))
    beside = companions(cells if swaps else ())
    for one, other in sorted(swaps, key=lambda pair: (-swaps[pair], pair)):
        if all(beside[tag].isdisjoint(groups[other]) for tag in groups[one]):
            joined = groups[one] + groups[other]
            groups.update(dict.fromkeys(joined, joined))
    return [group for tag, group in groups.items() if tag == group[0]]


def inherent_tags(
    paradigms: Iterable[Collection[Tags]], features: Iterable[Collection[str]] | None = None
) -> set[str]:
    """The tags that belong to the lemma, as a noun's gender does, given each lemma's cells.

    Such a tag comes and goes within far fewer lemmas than chance would have it. The values of a
    feature that every cell has are also judged together, so that a noun of two genders does not
    count against the rarer gender. The `features` are found from the cells, if none are given.
    """
    shapes = Counter(map(frozenset, paradigms))
    cells = {cell for shape in shapes for cell in shape}
    tags = sorted({tag for cell in cells for tag in cell})
    groups = [{tag} for tag in tags]
    for values in map(set, exclusive_groups(tags, cells) if features is None else features):
        if not any(map(values.isdisjoint, cells)):
            groups.append(values)
    lemmas = [
        (Counter(tag for cell in shape for tag in cell), len(shape), count)
        for shape, count in shapes.items()
        if len(shape) > 1
    ]
    uses: Counter[str] = Counter()
    for own, _, count in lemmas:
        uses.update({tag: count * number for tag, number in own.items()})
    forms = sum(size * count for _, size, count in lemmas)
    found = set()
    for group in groups if lemmas else ():
        shares = [uses[tag] / forms for tag in sorted(group)]
        absent = max(1 - sum(shares), 0)
        varying = by_chance = 0.0
        for own, size, count in lemmas:
            if not group.isdisjoint(own):
                if all(own[tag] < size for tag in group):
                    varying += count
                constant = sum(share**size for share in shares) / (1 - absent**size)
                by_chance += count * max(1 - constant, 0)
        if any(shares) and varying <= _MOST_VARYING * by_chance:
            found |= group
    return found
