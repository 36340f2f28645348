"""A made-up grammar with any number of prefix slots, in each way of writing them."""

from __future__ import annotations

from itertools import product
from random import Random

VALUES_A_SLOT = 8
STYLES = ("expression", "loose tags", "one rule", "composed", "circumfixes", "an infix")
_SYLLABLES = ["".join(pair) for pair in product("bdfghjklmnpqrstvwxyz", "aeiou")]


def made_up_grammar(style: str, slots: int, stems: int) -> tuple[str, str]:
    """A grammar and its dictionary. The tags come in the opposite order to the prefixes."""
    chance = Random(1)
    lemmas = {"".join(chance.choices(_SYLLABLES, k=3)) for _ in range(stems)}
    lines = ["Layer0 = [paradigm: [V, lemma: <$s>], rules: [stem: <$s>]];"]
    for slot in range(1, slots + 1):
        is_infix = style == "an infix" and slot == 1
        rules = []
        for value in range(VALUES_A_SLOT):
            affix = f"'{_SYLLABLES[(slot - 1) * VALUES_A_SLOT + value]}'"
            form = {
                "composed": f"{affix} $w",
                "circumfixes": f"{affix} $w {affix}",
                "an infix": f"$c {affix} $w" if is_infix else f"{affix} $w",
            }.get(style, affix)
            feature = "" if style == "loose tags" else f"f{slot:02}: "
            rules.append(f"r{value}: <{form}> [{feature}S{slot}v{value}]")
        pattern = "$c:. $w" if is_infix else "$w"
        base = f"base: Layer{slot - 1}[form: <{pattern}>], " if "$w" in rules[0] else ""
        lines.append(f"Layer{slot} = [{base}rules: [{', '.join(rules)}]];")
    prefixes = " ".join(f"Layer{slot}?" for slot in range(slots, 0, -1))
    if style == "one rule":
        lines[0] = f"Word = [paradigm: [V, lemma: <$s>], rules: [word: <{prefixes} $s>]];"
    elif style in ("expression", "loose tags"):
        lines.append(f"Word = <{prefixes} Layer0>;")
    return "\n".join(lines), "".join(f"{lemma} || V\n" for lemma in sorted(lemmas))
