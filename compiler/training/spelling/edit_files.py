"""Reading the rows of `--edits`, which may be those of a GiellaLT speller."""

from __future__ import annotations

import os
import re

from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.spreadsheets.delimited import lines_of
from morphc.compiler.training.spelling.typo_files import MOST_ERRORS
from morphc.grammar.source import Span
from morphc.runtime.errors import quoted
from morphc.runtime.spelling.error_model import EDGE, HIGHEST_COST, LONGEST_EDIT, NAT, Edit

# GiellaLT tells by a file's name where in a word its edits apply: what is before and after them.
_CONTEXTS = {
    "strings": ("", ""),
    "editdist": ("", ""),
    "initial_letters": (EDGE, ""),
    "final_strings": ("", EDGE),
    "words": (EDGE, EDGE),
}
_PAIRS_FOLLOW = "@@"  # in an editdist file, after the alphabet
_SIDE = r"((?:\\.|[^\\:])*)"
_PAIR = re.compile(f"{_SIDE}:{_SIDE}")
_SPECIAL = {"@0@": "", "@_EPSILON_SYMBOL_@": "", "@_SPACE_@": " ", "@_COLON_@": ":"}
_ESCAPE = re.compile("|".join([r"\\(.)", *_SPECIAL]))
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)


def read_edits(path: str, compilation: Compilation) -> list[Edit]:
    """Errors go to the compilation's report."""
    kind = os.path.basename(path).partition(".")[0]
    before, after = _CONTEXTS.get(kind, ("", ""))
    lines = [line.rstrip() for line in lines_of(compilation.read_blocks(path))]
    first = lines.index(_PAIRS_FOLLOW) + 1 if _PAIRS_FOLLOW in lines else 0
    if kind == "editdist" and not first and all(line.count("\t") < 2 for line in lines):
        return []  # an alphabet alone
    edits, errors = [], 0
    for number, line in enumerate(lines[first:], first + 1):
        if line and not line.lstrip().startswith("#"):
            try:
                wrong, right, cost = _row(line, is_lenient=kind in _CONTEXTS)
                edits.append(Edit(before, wrong, right, after, cost))
            except ValueError as error:
                compilation.report.error(Span.of_line(path, number), str(error))
                errors += 1
                if errors == MOST_ERRORS:
                    break
    return edits


def _row(line: str, is_lenient: bool) -> tuple[str, str, int]:
    """In GiellaLT's own files, a cost may be missing or negative, and is then 0."""
    cells = re.split(r"\s+[#!]\s|\t[#!].{2}", line)[0].rstrip().split("\t")
    if len(cells) == 1 and (spaced := re.fullmatch(r"(.*[^\s\\]) +(\S*\d\S*)", cells[0])):
        cells = list(spaced.groups())
    if len(cells) >= 3 and (cells[1] or ":" not in cells[0][1:]):  # wrong, right, cost
        sides, cost = cells[:2], "".join(cells[2:])
        if all(re.fullmatch(".,.", side) for side in sides):  # a swap
            sides = [side[::2] for side in sides]
    elif pair := _PAIR.fullmatch(cells[0].strip()):
        sides, cost = list(pair.groups()), "".join(cells[1:])
    else:
        raise ValueError(
            f"expected an edit such as f:ph, a tab and its cost, but not {quoted(line)}"
        )
    wrong, right = (_ESCAPE.sub(lambda m: m[1] or _SPECIAL[m[0]], side) for side in sides)
    if not (wrong or right):
        raise ValueError("this edit has no letter on either side")
    if max(len(wrong), len(right)) > LONGEST_EDIT:
        raise ValueError(f"a side of this edit has over {LONGEST_EDIT} letters")
    return wrong, right, _cost(cost.strip(), is_lenient)


def _cost(text: str, is_lenient: bool) -> int:
    if not (text or is_lenient):
        raise ValueError("this edit needs a cost, after a tab")
    if text and not _NUMBER.fullmatch(text):
        raise ValueError(f"the cost {quoted(text)} is not a number")
    cost = float(text.replace(",", ".") or 0)
    if cost < 0 and not is_lenient:
        raise ValueError("a cost cannot be negative")
    return round(max(0, min(cost * NAT, HIGHEST_COST)))
