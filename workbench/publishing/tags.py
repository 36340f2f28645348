"""What the site says for each tag, and where the tag goes in a table."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.store.format import FstFile
from morphc.workbench.publishing.headwords import Sense
from morphc.workbench.publishing.terms import BASIC_TERMS, CASE, GENDER, NUMBER, PART, PERSON, TERMS
from morphc.workbench.views.conventions import is_aside, is_part_of_speech
from morphc.workbench.views.paradigms.forms import FormFinder
from morphc.workbench.views.paradigms.slots import slots_of

_PARTS_SAMPLED = 4
_LEMMAS_SAMPLED = 3  # of each part of speech
_FORMS_SAMPLED = 300
_MOSTLY = 0.6  # of a feature's values, which show what category it is
_AXES = (NUMBER, PERSON, CASE, GENDER)
_RANKS = {term: at for at, term in enumerate(t for c in TERMS.values() for t in c.values())}
# Person and number in one tag, perhaps with whose they are: 1Sg, Pl3, PxSg1, px2pl, PSS1S.
_AGREEMENT = re.compile(r"(px|pss|sc|oc)?(?:([123])(sg?|du?|pl?|sp)|(sg|du|pl|sp)([123]))")
_SHORT_NUMBERS = {"s": "sg", "d": "du", "p": "pl"}
# What GiellaLT's tags tell other programs: a word's meaning, its homonyms, how it compounds.
_TECHNICAL = re.compile(r"(Sem|CmpN|CmpNP|Use|OLang|Gram)/.*|Hom\d+|v\d+")


class TagDescription(NamedTuple):
    """A tag, as the page knows it."""

    terms: tuple[str, ...]  # none, if it is not shown
    slot: str  # shared by the tags of which a form has one at most
    category: str = ""  # a part of speech, an axis of tables, a gloss, or nothing
    holder: tuple[str, ...] = ()  # whose feature it is: the subject's
    is_aside: bool = False  # its forms are left out of a paradigm
    is_basic: bool = False  # its forms come first


def described_tags(
    file: FstFile, senses: Sequence[Sense], labels: Mapping[str, str]
) -> dict[str, TagDescription]:
    """In the order of a table: by slot, and within each."""
    features = file.alphabet.features
    tags = list(dict.fromkeys(filter(None, file.alphabet.tags)))
    found = dict(_named([tag for tag in tags if tag in features.tags], features))
    if nameless := [tag for tag in tags if tag not in features.tags]:
        # GiellaLT's Conj is a mood, though it looks like a part of speech.
        firsts = {tag for sense in senses for tag in sense.tags} or nameless
        parts = {tag for tag in firsts if is_part_of_speech(tag, features)}
        found |= _nameless(nameless, parts, _sampled_cells(file, senses), features)
    for tag, description in found.items():
        value = features.tags.get(tag, ("", tag))[1]
        label = labels.get(tag) or labels.get(value)
        found[tag] = description._replace(
            terms=_labelled(label, value, description) if label else description.terms,
            is_basic=" ".join(description.terms) in BASIC_TERMS,
        )
    return found


def _labelled(label: str, value: str, description: TagDescription) -> tuple[str, ...]:
    """A label replaces our term. One that abbreviates it for a gloss, as PL does, is spelt out."""
    if label != label.upper():
        return (label,)
    if any(terms.get(label.lower()) in description.terms for terms in TERMS.values()):
        return description.terms
    is_unknown = not any(value.lower() in terms for terms in TERMS.values())
    return (_looked_up(label)[1] if is_unknown else ()) or (label,)


def _named(tags: list[str], features: FeatureDirectory) -> Iterator[tuple[str, TagDescription]]:
    for slot in slots_of([(tag,) for tag in tags], features):
        *holders, name = slot.name.split(".")
        holder = tuple(TERMS["role"].get(each.lower(), each) for each in holders)
        values = [features.tags[tag][1] for tag in slot.tags]
        category = PART if is_part_of_speech(slot.tags[0], features) else _category(name, values)
        for tag, value in zip(slot.tags, values, strict=True):
            if name == "gloss":
                yield tag, TagDescription((), slot.name, "gloss")
                continue
            term = TERMS.get(category, {}).get(value.lower())
            if (
                value.lower() == "imp"
                and name in ("tense", "aspect")
                and "mood" in features.declared
            ):
                term = "imperfect"
            terms = (term,) if term else _agreement(value) or (_spelt_out(value, name),)
            axis = category if category in (PART, *_AXES) else ""
            yield tag, TagDescription(terms, slot.name, axis, holder)


def _category(name: str, values: list[str]) -> str:
    """The one that a feature is named for, or that most of its values belong to."""
    for category in _AXES:
        if len(name) > 2 and category.startswith(name.lower()):  # as num, pers and gen do
            return category
    counts = Counter(
        category
        for value in values
        for category, terms in TERMS.items()
        if value.lower() in terms and category != PART
        if not value.isdecimal()
    )
    category, count = next(iter(counts.most_common(1)), ("", 0))
    return category if count >= _MOSTLY * len(values) else ""


def _spelt_out(value: str, feature: str = "") -> str:
    """`PasséSimple` as words. A code says little without its feature: `measure III`."""
    if len(value) <= 3 or (value.isupper() and len(value) <= 4):
        return f"{feature} {value}".strip()
    spaced = (
        f" {b}" if a.islower() and b.isupper() else b
        for a, b in zip(f" {value}", value, strict=False)
    )
    return "".join(spaced).replace("_", " ").lower()


def _agreement(tag: str) -> tuple[str, ...]:
    if not (found := _AGREEMENT.fullmatch(tag.lower())):
        return ()
    number = found[3] or found[4]
    terms = TERMS[PERSON][found[2] or found[5]], TERMS[NUMBER][_SHORT_NUMBERS.get(number, number)]
    return (*terms, TERMS["role"][found[1]]) if found[1] else terms


def _looked_up(tag: str, is_part: bool = True) -> tuple[str, tuple[str, ...]]:
    """The category and terms of a tag that has no feature to go by; none if it is unknown."""
    if terms := _agreement(tag):
        return (PERSON if terms[2:] in ((), ("subject",)) else terms[2]), terms
    categories = [category for category, terms in TERMS.items() if tag.lower() in terms]
    if not is_part and categories[1:] and categories[0] == PART:
        del categories[0]
    if tag == "Prt":  # as GiellaLT has it
        categories = ["verb"]
    if categories:
        return categories[0], (TERMS[categories[0]][tag.lower()],)
    head, *rest = re.split("[/_]", tag, maxsplit=1)
    if rest and (terms := _looked_up(head, False)[1]):
        return "", (*terms, f"({' '.join(_looked_up(rest[0])[1]) or rest[0]})")
    return "", ()


def _nameless(
    tags: list[str], parts: set[str], cells: list[tuple[str, ...]], features: FeatureDirectory
) -> dict[str, TagDescription]:
    """Tags that are seen to take each other's place share a slot, known or not."""
    known = {tag: _looked_up(tag, tag in parts) for tag in tags}
    groups = [[tag for tag in slot.tags if tag in known] for slot in slots_of(cells, features)]
    seen = {tag for group in groups for tag in group}
    by_slot = defaultdict(list)
    for group in filter(None, [*groups, *([tag] for tag in tags if tag not in seen)]):
        usual, count = Counter(known[tag][0] for tag in group).most_common(1)[0]
        shared = usual if usual in _AXES and count >= _MOSTLY * len(group) else f"+{group[0]}"
        for tag in group:
            own = PART if tag in parts else known[tag][0].replace(PART, "")
            is_apart = own in (PART, *_AXES) or (own and shared in _AXES)
            by_slot[own if is_apart else shared].append(tag)

    def rank(tag: str) -> list[int]:
        terms = known[tag][1]
        return [_RANKS.get(term, len(_RANKS)) for term in reversed(terms)] or [len(_RANKS)]

    return {
        tag: TagDescription(
            () if _TECHNICAL.fullmatch(tag) else known[tag][1] or (tag,),
            slot,
            slot if slot in (PART, *_AXES) else "",
            is_aside=is_aside(tag),
        )
        for slot, members in by_slot.items()
        for tag in sorted(members, key=rank)
    }


def _sampled_cells(file: FstFile, senses: Sequence[Sense]) -> list[tuple[str, ...]]:
    """The tags of the simplest forms of a few lemmas, of each of the commonest parts of speech."""
    by_part = defaultdict(list)
    for sense in senses:
        by_part[sense.tags[:1]].append(sense.lemma)
    finder, cells = FormFinder(file), []
    for lemmas in sorted(by_part.values(), key=len, reverse=True)[:_PARTS_SAMPLED]:
        step = -(-len(lemmas) // _LEMMAS_SAMPLED)
        for lemma in lemmas[step // 2 :: step]:
            cells += [
                form.tags for form in finder.simplest_forms(lemma, (), _FORMS_SAMPLED).results
            ]
    return list(dict.fromkeys(cells))
