"""What a save changed, in a few lines."""

from __future__ import annotations

from collections.abc import Iterator

from morphc.runtime import MorphcError, Morphology
from morphc.workbench.comparing.differences import diff
from morphc.workbench.testing.outcomes import Outcome, TestRun

_MOST_SHOWN = 20  # words, or tests of one kind


def changed_words(old: Morphology, new: Morphology) -> Iterator[str]:
    """The shortest of the triples gained and lost, as `morphc diff` prints them."""
    try:
        found = [] if bytes(old) == bytes(new) else list(diff(old, new, _MOST_SHOWN + 1))
    except MorphcError as error:
        yield f"the words could not be compared: {error}"
        return
    for each in found[:_MOST_SHOWN]:
        yield "\t".join(["+" if each.gained else "-", each.word, each.lemma, ";".join(each.tags)])
    gained = sum(each.gained for each in found)
    if len(found) > _MOST_SHOWN:
        yield f"these are the {_MOST_SHOWN} shortest; `morphc diff` lists them all"
    else:
        yield f"{gained} gained, {len(found) - gained} lost"


def changed_tests(old: TestRun, new: TestRun) -> Iterator[str]:
    """The tests that fail otherwise than before, those that now pass, and the count."""
    before = {_identity(outcome): outcome for outcome in old.outcomes}
    broken, mended = [], []
    for outcome in new.outcomes:
        was = before.get(_identity(outcome))
        if not outcome.passed and (was is None or was.passed or was.faults != outcome.faults):
            broken.append(f"now fails: {outcome}")
        elif outcome.passed and was and not was.passed:
            mended.append(f"now passes: {str(outcome).splitlines()[0]}")
    for lines in (broken, mended):
        yield from lines[:_MOST_SHOWN]
        if len(lines) > _MOST_SHOWN:
            yield f"and {len(lines) - _MOST_SHOWN:,} more"
    failed = len(new.failures)
    yield f"{len(new.outcomes) - failed:,} passed, {failed:,} failed"


def _identity(outcome: Outcome) -> tuple[str, str, str]:
    """Without its line, which an edit above it moves."""
    return outcome.path, outcome.direction, outcome.input
