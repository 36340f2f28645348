"""Choosing among a file's writing systems, gloss languages and markers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping, Sequence

import attrs

from morphc.grammar.diagnostics import Report
from morphc.grammar.source import Span

LEXICON_SETTINGS = ("lemma", "gloss", "pos", "allomorph", "class", "sense")
SETTINGS = (*LEXICON_SETTINGS, "text", "morphs", "translation")


@attrs.frozen
class Settings:
    """What the user has named, as in `[gloss: 'pt']`. All else is chosen by what the file has."""

    report: Report
    named: Mapping[str, str] = attrs.Factory(dict)
    named_at: Span | None = None  # in a grammar, which names them for one file
    advice: str = "--use {}={}"  # how to name another
    with_glosses: bool = True  # or else only the sentences of a text are wanted

    def marker(self, key: str, usual: Sequence[str], present: Collection[str], path: str) -> str:
        """The marker of a field: the one named, or the first of the usual ones that is there."""
        named = self._named(key, present, path)
        return named or next((marker for marker in usual if marker in present), usual[0])

    def language(self, key: str, counts: Counter[str], path: str) -> str:
        """The one named, or else the commonest. If there was a choice, a warning says which."""
        if named := self._named(key, counts, path):
            return named
        ranked = sorted(counts, key=lambda name: (name.endswith("-audio"), -counts[name]))
        if ranked[1:]:
            what = "glosses" if key == "gloss" else "forms"
            self.report.warning(
                self.named_at,
                f"{path} has {what} in {', '.join(ranked)}; those in {ranked[0]} are used. "
                f"To choose, add {self.advice.format(key, ranked[1])}",
            )
        return ranked[0] if ranked else ""

    def _named(self, key: str, present: Collection[str], path: str) -> str | None:
        name = self.named.get(key, "").removeprefix("\\")
        if name in present:
            return name or None
        if name:
            say = self.report.error if self.named_at else self.report.warning
            say(self.named_at, f"{path} has no '{name}'; it has {', '.join(sorted(present))}")
        return None
