"""The steps that turn one string into another, from left to right.

A step is one of the numbers below, or the code of a letter to insert.
"""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints

END, COPY, DELETE = 0, 1, 2
PASTE_CUT = 3  # write what was deleted before the first copy: `aufhören`, `hört auf`
PASTE_LAST = 4  # write the last word of the source
STEP_KINDS = 5

MATCH, ADJOINING = 8, 6  # what a copied letter gains; and more, if it follows another


def edit_script(source: str, target: str) -> list[int]:
    """Copies as much as it can, in as few stretches as it can. Deletions precede insertions."""
    if " " in target:
        rest, _, last = target.rpartition(" ")
        if last and source.startswith(last) and not target.startswith(last) and source != last:
            cut = len(last) + source.startswith(" ", len(last))
            steps = _aligned(source[cut:], rest + " ")
            if steps[0] == COPY:
                return [*[DELETE] * cut, *steps, PASTE_CUT, END]
    if " " in source:
        rest, _, last = source.rpartition(" ")
        if last and target.startswith(last) and not source.startswith(last) and target != last:
            return [PASTE_LAST, *_aligned(rest + "\0" * (len(last) + 1), target[len(last) :]), END]
    return [*_aligned(source, target), END]


def _aligned(source: str, target: str) -> list[int]:
    old, new = Ints(), Ints()
    old.push_text(source)
    new.push_text(target)
    width = new.size + 1
    # The most that the two rests can gain; and that, if the letters before them were copied.
    best, after_copy = (
        Ints.filled((old.size + 1) * width, 0),
        Ints.filled((old.size + 1) * width, 0),
    )
    for i in range(old.size - 1, -1, -1):
        for j in range(new.size - 1, -1, -1):
            at = i * width + j
            best.data[at] = after_copy.data[at] = max(best.data[at + 1], best.data[at + width])
            if old.data[i] == new.data[j]:
                gain = MATCH + after_copy.data[at + width + 1]
                best.data[at] = max(best.data[at], gain)
                after_copy.data[at] = max(best.data[at], gain + ADJOINING)
    steps: list[int] = []
    inserted: list[int] = []
    i = j = 0
    copied = False
    while i < old.size or j < new.size:
        at = i * width + j
        wanted = after_copy.data[at] - ADJOINING if copied else best.data[at]
        is_alike = i < old.size and j < new.size and old.data[i] == new.data[j]
        copied = is_alike and MATCH + after_copy.data[at + width + 1] == wanted
        if copied:
            steps += inserted
            steps.append(COPY)
            inserted = []
            i, j = i + 1, j + 1
        elif j < new.size and (i == old.size or best.data[at + 1] >= best.data[at + width]):
            inserted.append(new.data[j])
            j += 1
        else:
            steps.append(DELETE)
            i += 1
    return steps + inserted


def shared_stretch(source: str, target: str) -> tuple[int, int, int]:
    """Where the first of the longest common substrings begins in each, and its length."""
    at = to = size = start = 0
    while start + size < len(source):
        found = target.find(source[start : start + size + 1])
        if found < 0:
            start += 1
        else:
            at, to, size = start, found, size + 1
    return at, to, size
