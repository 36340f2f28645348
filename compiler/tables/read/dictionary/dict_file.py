"""Reading a `||` file. A line that repeats the field of an earlier one only joins its lot."""

from __future__ import annotations

import re
from collections.abc import Collection

from morphc.compiler.tables.features.structures import LEMMA
from morphc.compiler.tables.read.dictionary.entry_reader import EntryReader
from morphc.compiler.tables.read.dictionary.lot import Lot
from morphc.compiler.tables.read.entries import Entry, ListedForm
from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import DictionaryParser, Field, ListedLine
from morphc.grammar.source import SourceFile

_is_plain_form = re.compile(r"[^\s#|/'\"‘“`]+").fullmatch
_is_plain_value = re.compile(r"[^#|:\]]+").fullmatch
TIMES_FOR_A_LOT = 2  # most fields that are written once are never written again


class DictFile:
    """Entries go to the reader, or into `lots`."""

    def __init__(
        self, source: SourceFile, reader: EntryReader, named: Collection[str], report: Report
    ) -> None:
        """`named` are the features that the grammar can see; any other may differ within a lot."""
        self.lots: list[Lot] = []
        self._parser = DictionaryParser(source, report)
        self._reader = reader
        self._named = named
        self._report = report
        # By the text after `||`; or by all of it up to the value of an unseen feature at its end.
        self._times: dict[str | tuple[str, str], int] = {}
        self._lots: dict[str | tuple[str, str], Lot] = {}

    def read(self) -> None:
        lots, start = self._lots, 0
        above: list[Entry] | Lot | None = None
        for lines in self._parser.blocks():
            for line in lines:
                lemma, _, field = line.partition("||")
                lot = lots.get(field)
                lemma = lemma.strip()
                if lot is not None and lemma and "#" not in lemma and "\t" not in lemma:
                    lot.lemmas.append(lemma)
                    lot.starts.push(start)
                    above = lot
                elif lot := self._other_lot(line, start, above):
                    above = lot
                elif self._parser.gives_up(line, start):
                    return
                else:
                    above = self._read_line(line, start, above)
                start += len(line) + 1

    def _other_lot(self, line: str, start: int, above: list[Entry] | Lot | None) -> Lot | None:
        """The lot that takes a plain listed form, or an entry with a value of its own."""
        lemma, bars, field = line.partition("||")
        if not bars:
            return _with_plain_form(above, line, start) if type(above) is Lot else None
        lemma = lemma.strip()
        key, value = _without_last_value(field)
        lot = self._lots.get(key)
        if lot is None or not lemma or "#" in lemma or "\t" in lemma or not _is_plain_value(value):
            return None
        lot.lemmas.append(lemma)
        lot.starts.push(start)
        lot.own_values.append(value.strip())
        return lot

    def _read_line(
        self, line: str, start: int, above: list[Entry] | Lot | None
    ) -> list[Entry] | Lot | None:
        parser, reader, errors = self._parser, self._reader, self._report.error_count
        parsed = parser.line(line, start)
        if isinstance(parsed, list):
            above = [e for f in parsed for e in reader.add(parser, f, reader.heads(parser, f))]
            if len(above) == len(parsed) == 1 and self._report.error_count == errors:
                self._offer_lot(line, parsed[0], above[0])
        elif parsed and above is None:
            message = "a listed form belongs to the entry above it, and there is none"
            self._report.error(parser.source.span(parsed.start, parsed.start + 1), message)
        elif parsed and isinstance(above, Lot):
            above = self._with_listed(above, parsed, line[parsed.cell_start - start + 1 :])
        elif parsed and isinstance(above, list):
            reader.add_listed(above, parsed, reader.cells(parser, parsed))
        if parser.has_too_many_errors:
            self._lots.clear()
        return above

    def _offer_lot(self, line: str, field: Field, entry: Entry) -> None:
        written = line.partition("||")[2]
        if entry.head.links or LEMMA in written:
            return
        (before, own), value = _without_last_value(written)
        key: str | tuple[str, str] = before, own
        if not (own and _is_plain_value(value)) or own in before or own in self._named:
            key, own = written, ""
        elif f"{own}-{value.rstrip()}" not in field.information or own != own.strip():
            return
        self._times[key] = self._times.get(key, 0) + 1
        if self._times[key] == TIMES_FOR_A_LOT:
            self.lots.append(self._lots.setdefault(key, Lot(entry, own)))

    def _with_listed(self, lot: Lot, line: ListedLine, ending: str) -> Lot:
        cells = self._reader.cells(self._parser, line)
        for form in line.forms if cells else ():
            if (line.sign, ending) not in lot.longer:
                own, _ = self._reader.joined(cells, lot.model.head, lot.cells)
                self.lots.append(lot.with_line(ListedForm(line.sign, "", own, 0), ending))
            lot = lot.longer[line.sign, ending].take_last(lot, form, line.start)
        return lot


def _without_last_value(field: str) -> tuple[tuple[str, str], str]:
    """What comes before the last `::` and the feature after it; and that one's value."""
    before, colons, last = field.rpartition("::")
    feature, _, value = last.partition("-") if colons else ("", "", "")
    return (before, feature), value


def _with_plain_form(lot: Lot, line: str, start: int) -> Lot | None:
    """The lot that the last entry of another moves to, if the line lists a form as one before."""
    written, _, ending = line.partition("[")
    text = written.strip()
    sign = text[:1]
    longer = lot.longer.get((sign, ending))
    if longer is None:
        return None
    form = text[1:].lstrip()
    is_plain = not form if sign == "-" else form.isalpha() or _is_plain_form(form)
    return longer.take_last(lot, form, start + written.find(sign)) if is_plain else None
