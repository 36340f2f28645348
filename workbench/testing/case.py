"""How one test went."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable

import attrs

from morphc.runtime.text.strings import first_few

_SHOWN = 10  # results of one kind in one test
_NOT_IN_XML = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@attrs.frozen
class Outcome:
    """One analysis generated, or one word analysed."""

    path: str
    line: int
    section: str
    direction: str  # "generate" or "analyze"
    input: str
    missing: tuple[str, ...] = ()
    extra: tuple[str, ...] = ()  # of a word, these are its other analyses, and no failure
    forbidden: tuple[str, ...] = ()  # marked with `~`, yet given
    is_scored: bool = False  # it is from a UniMorph file, and its section is its cell
    seconds: float = attrs.field(default=0, eq=False)

    @property
    def passed(self) -> bool:
        return not (self.missing or self.forbidden or (self.extra and self.direction == "generate"))

    @property
    def faults(self) -> list[str]:
        """A line for each kind of fault."""
        others = "extra" if self.direction == "generate" else "instead"
        extra = self.extra if others == "extra" or self.missing else ()
        kinds = (("missing", self.missing), (others, extra), ("forbidden", self.forbidden))
        return [f"{kind}: {first_few(texts, _SHOWN)}" for kind, texts in kinds if texts]

    def __str__(self) -> str:
        heading = f"{self.path}:{self.line}: {self.direction} {self.input}"
        return printable("\n    ".join([heading, *self.faults]))


def by_file(outcomes: Iterable[Outcome]) -> list[tuple[str, list[Outcome]]]:
    groups = itertools.groupby(outcomes, lambda outcome: outcome.path)
    return [(path, list(of_file)) for path, of_file in groups]


def printable(text: str) -> str:
    """Without what XML cannot hold, or a terminal would act on."""
    return _NOT_IN_XML.sub("\ufffd", text)
