"""Reading `.morph` files and following what they name."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence

from morphc.compiler.compilation import Compilation, path_beside, suffix_of
from morphc.compiler.formats.source_kinds import KINDS, Role, kind_of
from morphc.compiler.tables.limits import MAX_INCLUDE_DEPTH
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph.builder import PLAIN_NOTATION, Notation
from morphc.grammar.morph.nodes import (
    Decomposed,
    Definition,
    FileReference,
    Map,
    Name,
    Start,
    Statement,
    Text,
    Unreadable,
)
from morphc.grammar.morph.parser import MorphParser, parse_morph
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.text.strings import nfc


class MorphFiles:
    """All that some `.morph` files hold or name, in the order written. Each file counts once."""

    def __init__(
        self, morph_paths: Iterable[str], dict_paths: Iterable[str], compilation: Compilation
    ) -> None:
        self.statements: list[Statement] = []
        self.dictionaries: list[SourceFile] = []
        self.sheets: list[tuple[str, Span | None]] = []  # the dictionaries of other kinds
        self.settings: dict[str, Sequence[tuple[Name, Text]]] = {}  # of field lexicons, by path
        self.lexicon_parts: dict[str, list[Span]] = {}  # by kind
        self.finished: list[tuple[str, Span]] = []  # triples and transducers
        self.phonology: list[tuple[str, Span]] = []
        self.given_as: dict[str, str] = {}  # for each file, the given one that is or includes it
        self.starts: list[Name] = []  # those in force: a file's own outranks any that it includes
        self._compilation = compilation
        self._seen: set[str] = set()
        self._open: dict[str, str] = {}  # the chain of includes: real path -> as written
        for path in morph_paths:
            self.starts += self._add_morph(path, None)
        for path in dict_paths:
            self._add_dictionary(path, None)
        notation = Notation(decomposed=any(type(each) is Decomposed for each in self.statements))
        if notation != PLAIN_NOTATION:
            self._read_again(notation, [""])
        definitions = [each for each in self.statements if isinstance(each, Definition)]
        if maps := {d.name.text: d.value for d in definitions if isinstance(d.value, Map)}:
            self._read_again(notation._replace(maps=maps), [f"{name}(" for name in maps])

    def _read_again(self, notation: Notation, signs: list[str]) -> None:
        """Forms are read by what any file declares, which is known only once all are read.

        Only a definition whose text holds one of the `signs` can come out otherwise.
        """
        ends: dict[SourceFile, int] = {}  # where the next definition of each file begins
        for at, each in reversed(list(enumerate(self.statements))):
            if isinstance(each, Definition):
                source, begin = each.name.span.source, each.name.span.start
                end, ends[source] = ends.get(source, len(source.text)), begin
                if any(source.text.find(sign, begin, end) >= 0 for sign in signs):
                    again = MorphParser(source, Report(), notation).statements(begin, end)
                    self.statements[at] = again[0]

    def _is_new(self, path: str) -> bool:
        count = len(self._seen)
        self._seen.add(os.path.realpath(path))
        return len(self._seen) > count

    def _read(self, path: str, named_at: Span | None, keyword: str) -> SourceFile | None:
        if not self._is_new(path):
            return None
        source = self._compilation.read(path, named_at)
        if source is None:
            self.statements.append(Unreadable(keyword))
        self.given_as[path] = next(iter(self._open.values()), path)
        return source

    def _add_dictionary(self, path: str, named_at: Span | None) -> None:
        kind = kind_of(path, Role.DICTIONARY) or "dictionary"
        if kind != "dictionary" and not (kind == "sheet" and self._has_bars(path)):
            if self._is_new(path):
                self.sheets.append((path, named_at))
        elif source := self._read(path, named_at, "dictionary"):
            is_nfc = suffix_of(path) == ".dict"  # as it is read
            self.dictionaries.append(source if is_nfc else SourceFile(path, nfc(source.text)))

    def _has_bars(self, path: str) -> bool:
        """Whether a file is a `||` dictionary, or an empty one, in spite of its name."""
        reading = Compilation(self._compilation.options)
        top = "" if suffix_of(path) == ".xlsx" else next(reading.read_blocks(path), "")
        first = re.search(r"(?m)^\s*[^\s#].*", top)
        return "||" in first[0] if first else suffix_of(path) != ".xlsx"

    def _add_morph(self, path: str, named_at: Span | None) -> list[Name]:
        """Gives the file's start, or else those of the files that it includes."""
        report = self._compilation.report
        own: list[Name] = []
        included: list[Name] = []
        real = os.path.realpath(path)
        if real in self._open:
            loop = [*self._open.values(), path][list(self._open).index(real) :]
            report.error(named_at, f"a file cannot include itself: {' → '.join(loop)}")
        elif len(self._open) > MAX_INCLUDE_DEPTH:
            report.error(named_at, f"includes are nested more than {MAX_INCLUDE_DEPTH} deep")
            self.statements.append(Unreadable("include"))
        elif source := self._read(path, named_at, "include"):
            self._open[real] = path
            for parsed in parse_morph(source, report):
                if isinstance(parsed, Span):
                    self.lexicon_parts.setdefault("lexc", []).append(parsed)
                elif isinstance(parsed, FileReference):
                    included += self._follow(parsed)
                else:
                    self.statements.append(parsed)
                    own += [parsed.name] if isinstance(parsed, Start) else []
            del self._open[real]
        for start in own:
            if start.text != own[0].text:
                report.error(start.span, f"the start is already {own[0].text}, at {own[0].span}")
        return own[:1] or included

    def _follow(self, reference: FileReference) -> list[Name]:
        span = reference.path.span
        path = path_beside(span.source, reference.path.text)
        if "\0" in path or not reference.path.text:
            self._compilation.report.error(span, "this is not the name of a file")
        elif reference.keyword == "dictionary":
            self._add_dictionary(path, span)
            if reference.settings and kind_of(path, Role.DICTIONARY) in ("dictionary", "sheet"):
                message = "only a LIFT or Toolbox lexicon has settings"
                self._compilation.report.error(reference.settings[0][0].span, message)
            self.settings.setdefault(path, reference.settings)
        elif reference.keyword == "phonology":
            if self._is_new(path):
                self.phonology.append((path, span))
        else:
            return self._include(path, span)
        return []

    def _include(self, path: str, span: Span) -> list[Name]:
        kind = kind_of(path) or ""
        match KINDS[kind].role if kind else None:
            case Role.GRAMMAR:
                return self._add_morph(path, span)
            case Role.LEXICON:
                if source := self._read(path, span, "include"):
                    self.lexicon_parts.setdefault(kind, []).append(source.span(0, len(source.text)))
            case Role.TRIPLES | Role.TRANSDUCER:
                if self._is_new(path):
                    self.finished.append((path, span))
            case None if not os.path.exists(path):
                self._read(path, span, "include")  # to say so
            case _:
                self._compilation.report.error(
                    span,
                    "only .morph files, lexicons, triples and transducers can be included; name a "
                    ".dict file with 'dictionary' and a rule file with 'phonology'",
                )
        return []
