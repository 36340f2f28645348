"""What `explain` finds, as plain text and numbers. `attrs.asdict` gives its JSON."""

from __future__ import annotations

import attrs


@attrs.frozen
class Place:
    """A line of a source."""

    path: str
    line: int
    text: str  # what is written there

    def __str__(self) -> str:
        return f"{self.path}:{self.line}"


@attrs.frozen
class Step:
    """One thing that went into a word."""

    kind: str  # entry, rule, lexicon, class, compound, derivation, row, network or sandhi
    name: str  # of the entry, table rule, lexicon or sandhi rule
    place: Place | None
    before: str  # the form as the step found it
    after: str  # and as it left it
    detail: str = ""  # the feature structure so far, the tags added, or the letters changed
    flags: tuple[str, ...] = ()
    comment: str = ""  # what the source says just above a replace rule


@attrs.frozen
class Obstacle:
    """What keeps a near miss from being the word that was asked for."""

    kind: str
    message: str
    places: tuple[Place, ...] = ()


@attrs.frozen
class Derivation:
    """One way through the grammar. A near miss has obstacles, and may end early."""

    word: str
    analysis: str
    morphs: tuple[str, ...]  # before sandhi
    steps: tuple[Step, ...]
    obstacles: tuple[Obstacle, ...] = ()
