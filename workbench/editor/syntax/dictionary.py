"""The names in a `||` dictionary."""

from __future__ import annotations

import re
from collections.abc import Iterator

from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import AllomorphLine, DictionaryParser, Field, ListedLine
from morphc.grammar.morph.parser import STRING
from morphc.grammar.source import SourceFile
from morphc.workbench.editor.syntax.index import FileIndex, Mention, OutlineItem, faults_of
from morphc.workbench.editor.syntax.morph_names import mentions_in_environments, mentions_under

_MOST_PARSED_AT_ONCE = 1_000_000  # letters; the errors of a longer file wait for the full check
_TAG = re.compile(rf"(?P<quoted>{STRING})|[^-.\s](?:[^-.]*[^-.\s])?")


class DictionaryIndex(FileIndex):
    """The index of a `||` dictionary, whose lines are parsed as they are asked about."""

    language = "dictionary"

    def __init__(self, source: SourceFile) -> None:
        super().__init__(source)
        if len(source.text) <= _MOST_PARSED_AT_ONCE:
            report = Report()
            parser = DictionaryParser(source, report)
            sound = {""}
            for field in (field for line in parser.lines() for field in _fields(line)):
                if field.head not in sound and (field.head[0] != "[" or parser.bracket(field)):
                    sound.add(field.head)
            self.faults = faults_of(report)

    def mentions(self, start: int, end: int) -> Iterator[Mention]:
        whole = self.source.text
        begin = whole.rfind("\n", 0, start) + 1
        text = whole[begin : whole.find("\n", end) + 1 or len(whole)]
        parser = DictionaryParser(SourceFile(self.source.path, text), Report())
        for line in parser.lines():
            if isinstance(line, AllomorphLine):
                environments = [each for one in line.allomorphs for each in one.environments]
                yield from (each.moved(begin) for each in mentions_in_environments(environments))
            if not (fields := _fields(line)):
                continue
            lemma, first = fields[0].lemma, fields[0].start
            if lemma and (at := text.find(lemma, text.rfind("\n", 0, first) + 1, first)) >= 0:
                yield Mention(at, at + len(lemma), "entry", lemma).moved(begin)
            for field in fields:
                yield from (mention.moved(begin) for mention in in_field(parser, field))

    def outline(self) -> list[OutlineItem]:
        lemmas = [mention for mention in self.all_mentions() if mention.kind == "entry"]
        return [OutlineItem(each, self.source.text.find("\n", each.end)) for each in lemmas]


def _fields(line: list[Field] | ListedLine | AllomorphLine) -> list[Field]:
    """A listed form's cell is written as the structure of an entry is."""
    if isinstance(line, AllomorphLine):
        return []
    return [Field("", line.cell, (), line.cell_start)] if isinstance(line, ListedLine) else line


def in_field(parser: DictionaryParser, field: Field) -> Iterator[Mention]:
    text, at = parser.source.text, field.start + len(field.head)
    if field.head.startswith("["):
        if bracket := parser.bracket(field):
            yield from mentions_under(bracket)
    else:
        found = [(tag.span(), bool(tag["quoted"])) for tag in _TAG.finditer(text, field.start, at)]
        spans = [(start + quoted, end - quoted) for (start, end), quoted in found]
        for number, (start, end) in enumerate(spans):
            position = text[slice(*spans[0])], number
            yield Mention(start, end, "value", text[start:end], is_string=True, position=position)
    for written in field.information:
        key, _, value = (part.strip() for part in written.partition("-"))
        if (start := text.find(written, at)) >= 0:
            at = start + len(written)
            yield Mention(start, start + len(key), "feature", key)
            if value:
                yield Mention(at - len(value), at, "value", value, key, is_string=True)
