"""Recall and precision against a list of whole paradigms, by part of speech and by cell."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import attrs

from morphc.grammar.diagnostics import width_in_cells
from morphc.runtime.text.strings import first_few
from morphc.workbench.testing.expectations import Tagged

_MOST_TAGS = 20
# From the UniMorph schema. A participle's cell may have V as well, so those come first.
_PARTS_OF_SPEECH = (
    *("V.PTCP", "V.CVB", "V.MSDR", "N", "PROPN", "ADJ", "PRO", "CLF", "ART", "DET", "V", "ADV"),
    *("AUX", "ADP", "COMP", "CONJ", "NUM", "PART", "INTJ"),
)


@attrs.define
class Score:
    """The counts behind precision and recall, for some rows of a UniMorph file."""

    listed: int = 0  # forms in the files
    right: int = 0  # of those, the ones that are generated
    wrong: int = 0  # other forms that are generated for the same lemmas and cells
    example: str = ""  # the first fault

    @property
    def recall(self) -> float | None:
        return self.right / self.listed if self.listed else None

    @property
    def precision(self) -> float | None:
        return self.right / (self.right + self.wrong) if self.right + self.wrong else None

    @property
    def misses(self) -> int:
        return self.listed - self.right


@attrs.define
class Scores:
    """The scores of some UniMorph files: in all, by part of speech and by cell."""

    total: Score = attrs.Factory(Score)
    by_part_of_speech: dict[str, Score] = attrs.Factory(dict)
    by_cell: dict[str, Score] = attrs.Factory(dict)
    unknown_tags: list[str] = attrs.Factory(list)  # in the files, but not in the grammar
    _has_forms: dict[str, bool] = attrs.Factory(dict)  # by lemma
    _cell_of_tags: dict[frozenset[str], str] = attrs.Factory(dict)

    def cell_of(self, tags: Sequence[str]) -> str:
        """A cell is named by its tags, in the order in which they first came."""
        return self._cell_of_tags.setdefault(frozenset(tags), ";".join(tags))

    def add(self, asked: Tagged, listed: Sequence[str], found: Sequence[str]) -> None:
        missing = [word for word in listed if word not in found]
        wrong = [word for word in found if word not in listed]
        self._has_forms[asked.lemma] = bool(found) or self._has_forms.get(asked.lemma, False)
        part = next((tag for tag in (*_PARTS_OF_SPEECH, *asked.tags) if tag in asked.tags), "")
        for score in (
            self.total,
            self.by_part_of_speech.setdefault(part, Score()),
            self.by_cell.setdefault(self.cell_of(asked.tags), Score()),
        ):
            score.listed += len(listed)
            score.right += len(listed) - len(missing)
            score.wrong += len(wrong)
            if (missing or wrong) and not score.example:
                score.example = (missing or listed)[0] + "".join(f", not {w}" for w in wrong[:1])

    def lines(self) -> Iterator[str]:
        yield from _table("cell", self.by_cell)
        yield from _table("part of speech", self.by_part_of_speech)
        if unknown := sum(not has_forms for has_forms in self._has_forms.values()):
            yield f"{unknown:,} of {len(self._has_forms):,} lemmas gave no form at all"
        if self.unknown_tags:
            yield f"the grammar has no tag {first_few(self.unknown_tags, _MOST_TAGS)}"
        total = self.total
        yield (
            f"recall {_percent(total.recall)} ({total.right:,} of {total.listed:,}), "
            f"precision {_percent(total.precision)} ({total.right:,} of "
            f"{total.right + total.wrong:,})"
        )


def worst_first(scores: dict[str, Score]) -> list[str]:
    return sorted(scores, key=lambda name: (-scores[name].misses, -scores[name].wrong, name))


def _table(heading: str, scores: dict[str, Score]) -> Iterator[str]:
    width = max(map(width_in_cells, [heading, *scores]))
    yield f"{heading:{width}}    forms   missed   recall  precision  for example"
    for name in worst_first(scores):
        score, gap = scores[name], " " * (width - width_in_cells(name))
        counts = f"{score.listed:9,}{score.misses:9,}"
        shares = f"{_percent(score.recall):>9}{_percent(score.precision):>11}"
        yield f"{name}{gap}{counts}{shares}  {score.example}".rstrip()
    yield ""


def _percent(share: float | None) -> str:
    """Only a perfect score is shown as 100%."""
    return "-" if share is None else f"{share if share == 1 else min(share, 0.999):.1%}"
