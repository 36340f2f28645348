"""What a tag is taken to mean where no declaration says: the usage of Apertium, GiellaLT and
UniMorph. It decides only how forms are arranged, and which are shown first."""

from __future__ import annotations

import re

from morphc.runtime.guessing.tagset import USUAL_PARTS_OF_SPEECH
from morphc.runtime.store.features import FeatureDirectory

PART_OF_SPEECH = "pos"

_NUMBERS = ("sg", "sing", "singular", "du", "dual", "pl", "plu", "plur", "plural")
_USUAL_ORDER = (
    *_NUMBERS,
    *("first", "second", "third"),
    *("nom", "nominative", "voc", "vocative", "acc", "accusative", "gen", "genitive"),
    *("dat", "dative", "ins", "instrumental", "loc", "locative", "abl", "ablative"),
    *("m", "masc", "msc", "masculine", "f", "fem", "feminine", "nt", "neut", "neu", "neuter"),
    *("ind", "indicative", "prs", "pres", "present", "pst", "past", "fut", "future"),
    *("indef", "def"),
)
_NUMBER_WITHIN = re.compile("sg|du|pl")
# GiellaLT's derivations, compounds, clitics, variants, and forms outside the norm.
_ASIDE = re.compile(r"(Der\d?|Cmp)(/.*)?|(Clt|Foc|Err|Dial)/.*|Dial|v[2-9]|Use/(NG|-Spell|Circ)")


def is_part_of_speech(tag: str, features: FeatureDirectory) -> bool:
    if tag in features.tags:
        return features.tags[tag][0] == PART_OF_SPEECH
    return tag.lower() in USUAL_PARTS_OF_SPEECH


def part_of_speech(tags: tuple[str, ...], features: FeatureDirectory) -> str:
    """The first among some tags; empty if there is none."""
    return next((tag for tag in tags if is_part_of_speech(tag, features)), "")


def is_number(tag: str) -> bool:
    return tag.lower() in _NUMBERS


def is_aside(tag: str) -> bool:
    """Whether it marks a form that is no part of a word's own, standard inflection."""
    return bool(_ASIDE.fullmatch(tag))


def usual_rank(tag: str) -> tuple[int, str]:
    """As grammar books order values. Other tags go by spelling, but `PxSg3` before `PxPl1`."""
    lower = tag.lower()
    rank = _USUAL_ORDER.index(lower) if lower in _USUAL_ORDER else len(_USUAL_ORDER)
    return rank, _NUMBER_WITHIN.sub(lambda found: str(_NUMBERS.index(found[0])), lower)
