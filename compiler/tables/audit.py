"""What only shows once everything is expanded: rules with no words, and entries with no rule."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress

from morphc.compiler.tables.accidents import unused_affixes, warn_of_double_cuts
from morphc.compiler.tables.check.bases import check_against_base
from morphc.compiler.tables.check.misspelling import warn_of_misspellings
from morphc.compiler.tables.expand.expander import Expander
from morphc.compiler.tables.expand.expansion import Context
from morphc.compiler.tables.expand.morphs import Morph, Piece, Stems
from morphc.compiler.tables.features.cells import Cells
from morphc.compiler.tables.features.clauses import TooManyAlternativesError
from morphc.compiler.tables.features.structures import LEMMA
from morphc.compiler.tables.read.dictionary.entry_classes import one_by_one
from morphc.compiler.tables.read.entries import Entry, ListedForm, StemAllomorph
from morphc.grammar.diagnostics import SHOWN_OF_A_KIND
from morphc.grammar.source import Span
from morphc.runtime.text.strings import nfc


def audit(expander: Expander, outermost: Collection[str] | None) -> None:
    """Each entry should be in a word of one of the `outermost` definitions, if there are any."""
    grammar = expander.grammar
    report = grammar.compilation.report
    idle = [
        (table, rule)
        for table in grammar.tables.values()
        for rule in table.rules.values()
        if rule.adds and rule.is_written_in(table) and rule.span not in expander.productive
    ]
    for table, rule in idle:
        with suppress(TooManyAlternativesError):  # too many to tell, so it only gets a warning
            check_against_base(grammar, table, rule)
    if report.error_count:
        return  # an error is reason enough for words to be missing
    warn_of_misspellings(grammar, expander.index.paths)
    report.warnings(
        "rules make no word",
        [(rule.span, f"{rule.name} makes no word from this dictionary") for _, rule in idle],
    )
    _warn_of_overlaps(expander)
    _warn_of_listed_forms(expander)
    warn_of_double_cuts(expander)
    if outermost is None:
        return
    pieces = _pieces_of_words(expander, outermost)
    spelt = {piece.span for piece in pieces if type(piece) is Morph}
    report.warnings("affixes are in no word", unused_affixes(grammar, spelt))
    used = {entry for piece in pieces if type(piece) is Stems for entry, _ in piece.classes}
    _warn_of_allomorphs(expander, used)
    if left_out := _left_out(expander, used):
        expander.left_out = left_out
        count = "1 entry" if len(left_out) == 1 else f"{len(left_out):,} entries"
        report.warning(left_out[0].span, f"nothing inflects {count}: {_listed(left_out)}")


def _pieces_of_words(expander: Expander, outermost: Collection[str]) -> list[Piece]:
    """The stems and morphs that are in some word, or in what a pattern matches."""
    tables = expander.grammar.tables
    whole = [expander.words(t, Context()).real() for name, t in tables.items() if name in outermost]
    return [
        piece
        for words in whole + expander.in_patterns
        for edges in words.graph.outgoing(words.ends.values()).values()
        for piece, _ in edges
        if type(piece) in (Stems, Morph)
    ]


def _warn_of_allomorphs(expander: Expander, used: set[Entry]) -> None:
    """Of each that is in no word, though its entry is."""
    allomorphs = [e for e in expander.grammar.single_entries if isinstance(e, StemAllomorph)]
    in_words = {entry.distribution.allomorph.span for entry in allomorphs if entry in used}
    inflected = {(entry.source, entry.start) for entry in allomorphs if entry in used}
    found = {
        span: f"no table takes '{entry.values[LEMMA].letters}' as it takes '{entry.lemma}'; an "
        "allomorph is written like the lemma, with any ending that a pattern cuts off"
        for entry in allomorphs
        if (entry.source, entry.start) in inflected
        and (span := entry.distribution.allomorph.span) not in in_words
    }
    expander.grammar.compilation.report.warnings("allomorphs are in no word", [*found.items()])


def _left_out(expander: Expander, used: set[Entry]) -> list[Entry]:
    """The entries in no word. Of a field's alternatives, one in a word is enough."""
    grammar = expander.grammar
    unused = one_by_one(entry for entry in expander.index.entries if entry not in used)
    fields = {(entry.source, entry.start): entry for entry in unused if entry not in used}
    for entry in grammar.single_entries if fields else ():
        if entry in used:
            fields.pop((entry.source, entry.start), None)
    return grammar.in_order(list(fields.values()))


def _listed(entries: Sequence[Entry]) -> str:
    shown = [f"{entry.lemma} ({entry.span})" for entry in entries[:SHOWN_OF_A_KIND]]
    if len(entries) > len(shown):
        shown.append("…")
    return ", ".join(shown)


def _warn_of_overlaps(expander: Expander) -> None:
    both = {
        overlap: _listed(expander.grammar.in_order(one_by_one(entries)))
        for overlap, entries in expander.selector.overlaps.items()
    }
    both |= dict.fromkeys(expander.overlaps, "some words of their base")
    found = [
        (
            rival.span,
            f"{taker.name} and {rival.name} both match {what}; {taker.name} wins, being defined "
            f"first ({taker.span}), unless an heir of both describes the overlap: "
            f"{taker.name} & {rival.name}",
        )
        for (taker, rival), what in both.items()
    ]
    expander.grammar.compilation.report.warnings("pairs of heirs overlap", found)


def _warn_of_listed_forms(expander: Expander) -> None:
    """A line may belong to several entries, and it is enough that it fits a cell of one."""
    grammar, listed = expander.grammar, expander.listed
    if not grammar.cells:
        return
    fitted = {
        c: {e for stems in found for e, _ in stems.classes} for c, found in listed.fitted.items()
    }
    owners = {cells: [fitted.get(cell, ()) for cell in cells] for cells in grammar.line_cells}

    def unfit(entry: Entry, line: ListedForm) -> bool:
        return not any(entry in some for some in owners[line.cells])

    doubtful: dict[object, tuple[Entry, ListedForm]] = {}
    for whole in expander.index.entries:
        for number, line in enumerate(whole.listed):
            for entry in one_by_one([whole]) if unfit(whole, line) else ():
                if unfit(entry, own := entry.listed[number]):
                    doubtful.setdefault((entry.source, own.start), (entry, own))
    for entry in grammar.single_entries if doubtful else ():
        for line in entry.listed:
            if not unfit(entry, line):
                doubtful.pop((entry.source, line.start), None)
    stray = sorted(doubtful.values(), key=lambda e: (e[0].source.path, e[0].span_of(e[1]).line))
    grammar.compilation.report.warnings(
        "listed forms fit no cell",
        [
            (
                entry.span_of(line),
                f"no word of '{entry.lemma}' has {_wanted(line.cells)}, so this has no effect",
            )
            for entry, line in stray
        ],
    )
    wide: dict[Span, str] = {}
    for (entry, cell), forms in listed.too_wide.items():
        one, other = sorted(map(nfc, forms))
        message = f"this replaces both {one} and {other}; name the cell of each, or of the one"
        wide.setdefault(entry.span_of(entry.lines_for(frozenset([cell]))[0]), message)
    in_order = sorted(wide.items(), key=lambda each: (each[0].source.path, each[0].line))
    grammar.compilation.report.warnings("listed forms replace several", in_order)


def _wanted(cells: Cells) -> str:
    return " or ".join(sorted(str(cell.wanted) for cell in cells))
