"""An error model as the hints from which Hunspell suggests: TRY, MAP and REP."""

from __future__ import annotations

import re
from collections import Counter

from morphc.runtime.spelling.case_rules import CaseRules
from morphc.runtime.spelling.error_model import EDGE, EditIndex, ErrorModel, likeliest_edits

_MOST_TRIED = 100
_MOST_REPLACEMENTS = 1000  # and as many of whole words
_NO_PATTERN = re.compile(r"[_^$]|[^\S \n]")  # `_` is a space there, and the others are edges


def suggestion_hints(model: ErrorModel, letters: Counter[str], case: CaseRules) -> list[str]:
    """`letters` tells how often the dictionary has each."""
    # A letter that typists are known to leave out or to miss is tried sooner.
    missed = Counter(edit.right for edit in model.edits)
    usable = sorted(letter for letter in letters if letter.isprintable() and letter != " ")
    tried = sorted(usable, key=lambda letter: -letters[letter] * (1 + missed[letter]))
    lines = [f"TRY {''.join(tried[:_MOST_TRIED])}"] if tried else []
    small = {letter for letter in usable if letter.isalpha() and letter == case.lower(letter)}
    index = EditIndex(model, small)
    alike = {c: {other for other, _ in index.slips_of(c) if other in small} for c in small}
    groups = {frozenset([letter, *others]) for letter, others in alike.items() if others}
    widest = [group for group in groups if not any(group < other for other in groups)]
    related = sorted("".join(sorted(group)) for group in widest)
    lines += _table("MAP", related)
    replacements = []
    for before, wrong, right, after, _ in likeliest_edits(model, _MOST_REPLACEMENTS):
        typed, meant = before + wrong + after, (before + right + after).replace(EDGE, "")
        if typed.strip(EDGE) and meant and not _NO_PATTERN.search(typed + meant):
            typed = re.sub(f"^{EDGE}", "^", typed).replace(EDGE, "$")
            replacements.append(f"{typed.replace(' ', '_')} {meant.replace(' ', '_')}")
    return lines + _table("REP", list(dict.fromkeys(replacements)))


def _table(name: str, rows: list[str]) -> list[str]:
    return [f"{name} {row}" for row in [len(rows), *rows]] if rows else []
