"""What the usual glosses and slot names tell of an affix, where the data tell nothing."""

from __future__ import annotations

import re

# From the stem outwards, as Bybee's relevance hierarchy has them. The abbreviations are mostly
# those of the Leipzig Glossing Rules.
_CATEGORIES = {
    "derivation": "caus appl antip pass recp refl nmlz dim aug der deriv derivation ext extension",
    "object": "obj object om",
    "direction": "dir direction ven vent itv",
    "number": "sg du pl num number",
    "possessor": "poss possessor",
    "aspect": "pfv ipfv prog prf hab dur compl asp aspect",
    "tense": "pst past prs pres fut npst aor tam tense tm",
    "mood": "ind sbjv imp cond irr opt inf mood fv vf",
    "subject": "sbj subj subject sm agr pers person",
    "case": "nom acc erg abs gen dat loc abl all ins com ben voc case",
    "polarity": "neg negation polarity",
    "discourse": "top foc q quot emph",
}
_CATEGORY_OF = {word: name for name, words in _CATEGORIES.items() for word in words.split()}
_PERSON = re.compile(r"[123](s|p|d|sg|pl|du)")


def category_of(label: str) -> str:
    """Of the last part of a gloss or a slot's name that has one; else nothing."""
    for part in reversed(re.findall(r"[^\W_]+", label.lower())):
        if _PERSON.fullmatch(part):
            return "subject"
        if found := _CATEGORY_OF.get(part.rstrip("0123456789")):
            return found
    return ""


def usual_distance(label: str) -> float | None:
    """How far from the stem such an affix usually is, from 0 to 1."""
    category = category_of(label)
    return list(_CATEGORIES).index(category) / len(_CATEGORIES) if category else None


def usual_host(gloss: str) -> str:
    """`noun` or `verb`, if an affix with this gloss is usually on one; else nothing."""
    category = category_of(gloss)
    if category in ("number", "possessor", "case"):
        return "noun"
    return "verb" if category in ("object", "aspect", "tense", "mood", "subject") else ""


def is_lexical(gloss: str) -> bool:
    """Whether it translates a word, as `dog` does, and `PL`, `1sg` and `pst` do not."""
    parts = [part for part in re.findall(r"[^\W_]+", gloss) if not category_of(part)]
    return any(not part.isupper() and not part.isdecimal() for part in parts)
