"""lttoolbox dictionaries as a `Lexicon`."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.directions import one_way_marks
from morphc.compiler.lexicons.dix.classes import ROOT, DixClasses, DixPath
from morphc.compiler.lexicons.dix.networks import DictionaryBuilder, Equivalents
from morphc.compiler.lexicons.lexicon import (
    END,
    Continuation,
    Definitions,
    Lexicon,
    LexiconEntry,
    NameUse,
    Transition,
)
from morphc.grammar.diagnostics import Report
from morphc.grammar.dix.parser import read_acx, read_dix
from morphc.grammar.source import SourceFile, Span
from morphc.grammar.xml_tree import parse_xml
from morphc.runtime.symbols import ALPHABET_SECTION
from morphc.runtime.text.strings import did_you_mean

_MOST_HINTS = 50  # each looks at every name
# For each element that has a name: its attribute, whether it defines it, and whether it is a tag.
_NAMING = {
    "sdef": ("n", True, True),
    "s": ("n", False, True),
    "pardef": ("n", True, False),
    "par": ("n", False, False),
    "section": ("id", True, False),
}


def load_dix(parts: Sequence[Span], compilation: Compilation) -> Lexicon:
    """Read dictionaries, and the .acx files that go with them."""
    report, symbols = compilation.report, compilation.symbols
    compilation.longest_match = True
    files, letter_lists = [], []
    equivalents: dict[int, list[int]] = {}
    for root in filter(None, (parse_xml(part.source, report) for part in parts)):
        if root.name != "analysis-chars":
            files.append(read_dix(root, report))
            continue
        letter_lists.append(root)
        for letter, others in read_acx(root, report).items():
            if letter and all(others):
                equivalents.setdefault(symbols.number(letter), []).extend(
                    map(symbols.number, others)
                )
    if letter_lists and len(letter_lists) == len(parts):
        report.error(letter_lists[0].span, "a .acx file needs a .dix beside it among the sources")
    letters = sorted({letter for file in files for letter in file.alphabet if not letter.isspace()})
    compilation.sections[ALPHABET_SECTION] = "".join([*letters, "\n"]).encode()
    return DixLexicon(DixClasses(files, compilation), equivalents, compilation)


def names_in(source: SourceFile) -> Iterable[NameUse]:
    root = parse_xml(source, Report())
    elements = [root] if root else []
    while elements:
        element = elements.pop()
        elements += reversed(element.children())
        if element.name in _NAMING:
            attribute, defines, is_tag = _NAMING[element.name]
            if name := element.get(attribute):
                yield NameUse(name, element.span_of(attribute), defines, is_tag)


class DixLexicon(Lexicon):
    """The paradigms and sections of some dictionaries.

    For the workbench, each stretch of an entry is a `LexiconEntry`. Those after the first are each
    alone in a class, and a context holds the classes to return to when a paradigm ends.
    """

    comment = "<!-- {} -->"

    def __init__(
        self, classes: DixClasses, equivalents: Equivalents, compilation: Compilation
    ) -> None:
        self._classes = classes.by_name
        self._undefined = classes.undefined
        self._equivalents = equivalents
        self._compilation = compilation
        self.root = ROOT if ROOT in self._classes else None

    @property
    def names(self) -> Collection[str]:
        return self._classes.keys()

    @property
    def start(self) -> str | None:
        return self.root

    def outline(self) -> Mapping[str, Sequence[str]]:
        return {
            name: list(dict.fromkeys(name for path in each.paths for name in _leads_to(path)))
            for name, each in self._classes.items()
        }

    def heading(self, name: str) -> Span | None:
        home = self._classes.get(name.partition("\n")[0])
        return home.heading if home else None

    def network(self, name: str, definitions: Definitions) -> Network:
        symbols = self._compilation.symbols
        marks = one_way_marks(symbols, analysed=True, generated=not self._equivalents)
        builder = DictionaryBuilder(self._classes, definitions, self._equivalents, marks)
        with self._compilation.building(self.title(name), self.heading(name)):
            return builder.network(name)

    def check_continuations(self, definitions: Collection[str]) -> None:
        for number, use in enumerate(self._undefined):
            name = use.get("n")
            if name in self._classes and self.title(name).startswith("pardef"):
                message = f"'{name}' must be defined above its first use, in the same file"
            elif name in definitions and name not in self._classes:
                continue
            else:
                known = [
                    *(n for n in self._classes if self.title(n) == f"pardef {n}"),
                    *definitions,
                ]
                hint = did_you_mean(name, known) if number < _MOST_HINTS else ""
                message = f"no <pardef> is called '{name}'" + hint
            self._compilation.report.error(use.span_of("n"), message)

    @property
    def entries(self) -> Sequence[LexiconEntry]:
        return self._stretches[0]

    def onward(self, at: Continuation, entry: int) -> Iterable[Transition]:
        returns = at.context or ()
        assert isinstance(returns, tuple)
        entries, origins = self._stretches
        path, place = origins[entry]
        if place + 1 < len(path.stretches):
            returns = (entries[entry + 1].lexicon, *returns)
        name, *others = filter(None, (path.stretches[place].paradigm, *returns, END))
        return [Transition(Continuation(name, tuple(others[:-1]) or None))]

    def title(self, name: str) -> str:
        home = self._classes.get(name.partition("\n")[0])
        return home.title if home else name

    def opening(self, name: str) -> str:
        return self.comment.format(self.title(name))

    def imitation(self, entry: int, old: str, new: str, mark: str = "") -> str | None:
        from morphc.grammar.dix.writing import with_other_stem

        path, place = self._stretches[1][entry]
        return None if place or not path.entry else with_other_stem(path.entry, old, new, mark)

    @cached_property
    def _stretches(self) -> tuple[list[LexiconEntry], list[tuple[DixPath, int]]]:
        """The entries, and the path and place of each."""
        entries: list[LexiconEntry] = []
        origins = []
        for name, home in self._classes.items():
            for path in home.paths:
                span = path.entry.span if path.entry else home.heading
                for place, (pairs, regex, paradigm) in enumerate(path.stretches):
                    lexicon = f"{name}\n{len(entries)}" if place else name
                    entries.append(LexiconEntry(lexicon, pairs, regex, paradigm, span))
                    origins.append((path, place))
        return entries, origins


def _leads_to(path: DixPath) -> Iterator[str]:
    yield from (stretch.paradigm for stretch in path.stretches if stretch.paradigm)
    if path.entry and not path.stretches[-1].paradigm:
        yield END
