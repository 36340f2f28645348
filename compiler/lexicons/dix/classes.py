"""The paradigms and sections of some dictionaries, with their entries cut into stretches."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import attrs

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.directions import Pairs, one_way_marks
from morphc.compiler.lexicons.dix.variants import Variants
from morphc.compiler.lexicons.plain_regex import regex_network
from morphc.compiler.triples.align import align
from morphc.grammar.dix.nodes import DixEntry, DixFile, DixGroup, DixPair, DixRegex
from morphc.grammar.regex.plain import PlainRegex
from morphc.grammar.source import Span
from morphc.grammar.xml_tree import XmlElement
from morphc.runtime.symbols import section_flag

ROOT = "<dictionary>"


class EntryStretch(NamedTuple):
    """A part of an entry: some pairs, then perhaps an expression, then perhaps a paradigm."""

    pairs: Pairs
    regex: Network | None
    paradigm: str


class DixPath(NamedTuple):
    """The stretches of an entry; or, with no entry, of a link that the reader adds."""

    stretches: list[EntryStretch]
    entry: DixEntry | None = None


@attrs.frozen
class DixClass:
    """A paradigm, a section, or the root that leads to every section."""

    title: str
    heading: Span
    paths: list[DixPath] = attrs.Factory(list)


class DixClasses:
    """As in lt-comp, a `<par>` means what its file has defined under that name so far.

    So a name may stand for several classes, and each but the first gets its line added to it.
    """

    def __init__(self, files: Sequence[DixFile], compilation: Compilation) -> None:
        self.by_name: dict[str, DixClass] = {}
        self.undefined: list[XmlElement] = []  # each `<par>` that names no paradigm above it
        self._symbols = compilation.symbols
        entries = (entry for file in files for group in file.groups for entry in group.entries)
        self._variants = Variants(entries, compilation)
        self._same = cache(self._same_pair)
        self._aligned = cache(self._align)
        self._network = cache(self._regex_network)
        for file in files:
            paradigms: dict[str, str] = {}
            for group in file.groups:
                self._add(group, paradigms)

    def _add(self, group: DixGroup, paradigms: dict[str, str]) -> None:
        written = name = group.element.get("id" if group.is_section else "n")
        while name in self.by_name or name == ROOT:
            name += f" at {group.name}"
        paths = [path for entry in group.entries if (path := self._path(entry, paradigms))]
        self.by_name[name] = DixClass(f"{group.element.name} {written}", group.name, paths)
        if group.is_section:
            link = [EntryStretch((), None, name)]
            if (kind := group.element.get("type")) != "standard":
                flag = self._symbols.number(section_flag(kind))
                link.append(EntryStretch(((flag, flag),), None, ""))
            root = self.by_name.setdefault(ROOT, DixClass("the dictionary", group.name))
            root.paths.append(DixPath(link))
            return
        if written in paradigms:
            paths.append(DixPath([EntryStretch((), None, paradigms[written])]))
        paradigms[written] = name

    def _path(self, entry: DixEntry, paradigms: dict[str, str]) -> DixPath | None:
        analysed, generated = self._variants.directions(entry.element)
        if not analysed and not generated:
            return None
        stretches: list[EntryStretch] = []
        pairs: Pairs = ()
        for part in entry.parts:
            if isinstance(part, DixPair):
                is_same = part.left is part.right
                pairs += tuple(map(self._same, part.left)) if is_same else self._aligned(part)
                continue
            if isinstance(part, DixRegex):
                # A silent arc keeps the expression's loops out of every state of the other words.
                pairs += ((self._symbols.weight(0),) * 2,)
                stretches.append(EntryStretch(pairs, self._network(part.regex), ""))
            else:
                if (name := part.get("n")) not in paradigms:
                    self.undefined.append(part)
                stretches.append(EntryStretch(pairs, None, paradigms.get(name, name)))
            pairs = ()
        if pairs or not stretches:
            stretches.append(EntryStretch(pairs, None, ""))
        if entry.weight or not (analysed and generated):
            self._mark(stretches, entry.weight, analysed, generated)
        return DixPath(stretches, entry)

    def _mark(
        self, stretches: list[EntryStretch], weight: float, analysed: bool, generated: bool
    ) -> None:
        """The marks go with the stem, so that a paradigm of prefixes before it is still shared."""
        place = next((n for n, stretch in enumerate(stretches) if stretch.pairs), 0)
        pairs = one_way_marks(self._symbols, analysed=analysed, generated=generated)
        pairs += stretches[place].pairs
        if weight:
            pairs += ((self._symbols.weight(weight),) * 2,)
        stretches[place] = stretches[place]._replace(pairs=pairs)

    def _align(self, pair: DixPair) -> Pairs:
        """The right side of a dictionary is the analysis, and so the upper side."""
        number = self._symbols.number
        return tuple(align(map(number, pair.right), map(number, pair.left)))

    def _same_pair(self, name: str) -> tuple[int, int]:
        symbol = self._symbols.number(name)
        return symbol, symbol

    def _regex_network(self, regex: PlainRegex) -> Network:
        return regex_network(regex, self._symbols)
