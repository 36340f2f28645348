"""The names in a `||` dictionary."""

from __future__ import annotations

import re
from collections.abc import Iterator

from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import DictionaryParser, Field
from morphc.grammar.source import SourceFile
from morphc.workbench.editor.syntax.index import FileIndex, Mention, OutlineItem, faults_of
from morphc.workbench.editor.syntax.morph_names import mentions_under

_MOST_PARSED_AT_ONCE = 1_000_000  # letters; the errors of a longer file wait for the full check
_TAG = re.compile(r"[^-.\s](?:[^-.]*[^-.\s])?")


class DictionaryIndex(FileIndex):
    language = "dictionary"

    def __init__(self, source: SourceFile) -> None:
        super().__init__(source)
        if len(source.text) <= _MOST_PARSED_AT_ONCE:
            report = Report()
            parser = DictionaryParser(source, report)
            sound = {""}
            for field in parser.fields():
                if field.head not in sound and (field.head[0] != "[" or parser.bracket(field)):
                    sound.add(field.head)
            self.faults = faults_of(report)

    def mentions(self, start: int, end: int) -> Iterator[Mention]:
        text = self.source.text
        begin = text.rfind("\n", 0, start) + 1
        lines = SourceFile(self.source.path, text[begin : text.find("\n", end) + 1 or len(text)])
        parser = DictionaryParser(lines, Report())
        last_line = -1
        for field in parser.fields():
            line = lines.text.rfind("\n", 0, field.start) + 1
            if line != last_line and (at := lines.text.find(field.lemma, line, field.start)) >= 0:
                yield Mention(at, at + len(field.lemma), "entry", field.lemma).moved(begin)
            last_line = line
            yield from (mention.moved(begin) for mention in _in_field(parser, field))

    def outline(self) -> list[OutlineItem]:
        lemmas = [mention for mention in self.all_mentions() if mention.kind == "entry"]
        return [OutlineItem(each, self.source.text.find("\n", each.end)) for each in lemmas]


def _in_field(parser: DictionaryParser, field: Field) -> Iterator[Mention]:
    text, at = parser.source.text, field.start + len(field.head)
    if field.head.startswith("["):
        if bracket := parser.bracket(field):
            yield from mentions_under(bracket)
    else:
        tags = list(_TAG.finditer(text, field.start, at))
        for number, tag in enumerate(tags):
            yield Mention(*tag.span(), "value", tag[0], "", False, True, (tags[0][0], number))
    for written in field.information:
        key, _, value = (part.strip() for part in written.partition("-"))
        if (start := text.find(written, at)) >= 0:
            at = start + len(written)
            yield Mention(start, start + len(key), "feature", key)
            if value:
                yield Mention(at - len(value), at, "value", value, key, is_string=True)
