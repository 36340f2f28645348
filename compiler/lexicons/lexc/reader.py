"""lexc as a `Lexicon`."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import nothing, path
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.lexc import checks
from morphc.compiler.lexicons.lexc.assembly import Assembly
from morphc.compiler.lexicons.lexc.contents import Contents, FomaScript
from morphc.compiler.lexicons.lexc.entries import END_OF_WORD
from morphc.compiler.lexicons.lexicon import (
    END,
    Continuation,
    Definitions,
    Joiner,
    Lexicon,
    LexiconColumns,
    LexiconEntry,
    Transition,
)
from morphc.grammar.source import Span
from morphc.runtime.text.strings import nfc

_FLAGS = r"(?:@[^@]+@)*"


def load_lexc(
    parts: Sequence[Span], compilation: Compilation, script: FomaScript | None = None
) -> Lexc:
    """Read files or stretches of lexc as one, reporting their errors and most warnings."""
    compilation.longest_match |= bool(parts)
    errors = compilation.report.error_count
    contents = Contents(parts, compilation, script)
    checks.check_entries(contents, compilation)
    return Lexc(contents, compilation, whole=compilation.report.error_count == errors)


class Lexc(Lexicon):
    """The lexc of a grammar, whose classes are its `LEXICON`s."""

    def __init__(self, contents: Contents, compilation: Compilation, whole: bool) -> None:
        self._contents = contents
        self._compilation = compilation
        self._whole = whole  # False if a syntax error may have hidden a lexicon
        self._lexicons = {contents.entries.names[number]: number for number in contents.headings}
        self._asked_for: list[int] = []
        self.as_foma = contents.as_foma  # for which a word may end at an undefined lexicon
        self.root = "Root" if "Root" in self._lexicons else None

    @property
    def names(self) -> Collection[str]:
        return self._lexicons.keys() | self._contents.definitions.keys()

    @property
    def entries(self) -> Sequence[LexiconEntry]:
        return _LazyEntries(self._contents)

    def network(self, name: str | None, definitions: Definitions) -> Network:
        """The words of a lexicon or of a regex definition; for None, those of `start`."""
        name = name or self.start
        if name not in self._lexicons:
            return self._contents.definitions[name] if name else nothing()
        with self._compilation.building(f"LEXICON {name}", self.heading(name)):
            return self._assembly(name, definitions).shared()

    def joined_network(self, name: str, definitions: Definitions) -> tuple[Network, list[Joiner]]:
        if name not in self._lexicons:
            return self.network(name, definitions), []
        with self._compilation.building(f"LEXICON {name}", self.heading(name)):
            return self._assembly(name, definitions).joined()

    def onward(self, at: Continuation, entry: int) -> Iterable[Transition]:
        entries = self._contents.entries
        name = entries.names[entries.continuation[entry]]
        ends = self.as_foma and name not in self._lexicons
        return [Transition(Continuation(END if ends else name))]

    def columns(self) -> LexiconColumns:
        entries, alignments = self._contents.entries, self._contents.alignments
        return LexiconColumns(
            entries.names, entries.lexicon, entries.continuation, alignments.pairs, alignments.first
        )

    def imitation(self, entry: int, old: str, new: str, mark: str = "") -> str | None:
        entries, text = self._contents.entries, self._contents.span(entry).source.text
        upper = lower = text[entries.start[entry] : entries.upper_end[entry]]
        if entries.lower_start[entry] >= 0:
            lower = text[entries.lower_start[entry] : entries.lower_end[entry]]
        sides = [_with_stem(nfc(side), old, new) for side in (upper, lower)]
        if None in sides:
            return None
        form = f"{mark}{sides[0]}:{'0' * len(mark)}{sides[1]}"
        if sides[0] == sides[1] and not mark:
            form = f"{sides[0]}"
        return f"{form} {entries.names[entries.continuation[entry]]} ;"

    def heading(self, name: str) -> Span | None:
        return self._contents.headings.get(self._lexicons.get(name, -1))

    def outline(self) -> Mapping[str, Sequence[str]]:
        names = self._contents.entries.names
        return {
            name: [names[continuation] for continuation in self._contents.links[number]]
            for name, number in self._lexicons.items()
        }

    def check_continuations(self, definitions: Collection[str]) -> None:
        if self._whole:
            checks.check_continuations(self._contents, definitions, self._compilation.report)

    def check_reached(self) -> None:
        checks.check_reached(self._contents, self._asked_for, self._compilation.report)

    def _assembly(self, start: str, definitions: Definitions) -> Assembly:
        contents = self._contents
        self._asked_for.append(self._lexicons[start])
        reached = contents.reachable([self._lexicons[start]])
        endings = {
            lexicon: definitions[name]()
            for lexicon in reached
            if lexicon not in contents.headings
            and (name := contents.entries.names[lexicon]) in definitions
        }
        if self.as_foma:
            ends = set(reached) - {*contents.headings, END_OF_WORD}
            endings = dict.fromkeys(sorted(ends), path([]))
        return Assembly(contents, reached, endings, self._compilation.symbols)


class _LazyEntries(Sequence[LexiconEntry]):
    """Entries that are made from their columns as they are asked for."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents

    def __len__(self) -> int:
        return len(self._contents.entries)

    def __getitem__(self, number: Any) -> Any:
        contents, entries = self._contents, self._contents.entries
        return LexiconEntry(
            entries.names[entries.lexicon[number]],
            tuple(contents.alignments.path(number)),
            contents.regexes.get(number),
            entries.names[entries.continuation[number]],
            contents.span(number),
            gloss=contents.gloss(number),
        )


def _with_stem(side: str, old: str, new: str) -> str | None:
    """One side of an entry with other letters after its first flags, if it has the old ones."""
    flags = re.match(_FLAGS, side)
    begin = end = flags.end() if flags else 0
    for letter in old:
        end += side.startswith("%", end)
        if not side.startswith(letter, end):
            return None
        end += 1
    return side[:begin] + re.sub(r"[\s%;!:<>\"0#@]", r"%\g<0>", new) + side[end:]
