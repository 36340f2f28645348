"""What the server and a worker say to each other: plain data, with no part of a compile in it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import attrs

from morphc.compiler.compilation import Options
from morphc.workbench.editor.checking.lexicon_map import LexiconMap
from morphc.workbench.editor.document import Point


class CheckRequest(NamedTuple):
    """What a worker is to compile."""

    sources: tuple[str, ...]
    unsaved: Mapping[str, str]  # the text of each open file
    options: Options
    folder: str  # to work in, as a script may name files from there


class Problem(NamedTuple):
    """A diagnostic. A worker counts its columns in NFC, and the server as the editor does."""

    start: Point
    end: Point
    severity: str
    message: str
    fix: tuple[str, str] | None = None  # what is written, and what was likely meant


class RuleFacts(NamedTuple):
    """A rule of a table, as a hover shows it."""

    name: str
    form: str
    tags: str
    written_in: str


class TableFacts(NamedTuple):
    """A table, as a hover shows it."""

    rules: list[RuleFacts]
    removed: list[str]
    heirs: list[str]
    entry_count: int | None  # None if it does not range over the dictionary


class EntryFacts(NamedTuple):
    """An entry, as a hover shows it."""

    line: int
    tags: list[str]
    tables: list[str]


@attrs.define
class GrammarFacts:
    """What a hover shows of the checked sources."""

    tables: dict[str, TableFacts] = attrs.Factory(dict)
    # For each dictionary, a line for each entry. A million objects would take too long to send.
    entries: dict[str, str] = attrs.Factory(dict)
    lexicons: dict[str, LexiconMap] = attrs.Factory(dict)  # by path, if a script reads them

    def entries_of(self, path: str, lemma: str) -> list[EntryFacts]:
        found = []
        for rest in self.entries.get(path, "").split(f"\n{lemma}\t")[1:]:
            line, tags, tables = rest.partition("\n")[0].split("\t")
            found.append(EntryFacts(int(line), [*filter(None, tags.split(";"))], tables.split()))
        return found


@attrs.define
class CheckResult:
    """A worker's findings: after reading the sources, and if they are sound, after building."""

    problems: dict[str, list[Problem]]  # by file
    paths: list[str]
    is_last: bool
    is_sound: bool
    seconds: float  # of processor time, so far
    facts: GrammarFacts | None = None
    compiled: bytes | None = None
