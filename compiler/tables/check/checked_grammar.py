"""A grammar that has been read and checked, and is ready to expand."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache, cached_property

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.source_kinds import KINDS, Role, kind_of
from morphc.compiler.tables.check.affixes import mark_clitics, take_out_glosses
from morphc.compiler.tables.check.edges import EdgeFinder
from morphc.compiler.tables.check.placement import InnerWordChecker, check_borrowed_allomorphs
from morphc.compiler.tables.check.rules import Checker
from morphc.compiler.tables.check.sounds import SoundChecker, applied_rules
from morphc.compiler.tables.check.survey import Survey
from morphc.compiler.tables.features.cells import Blocking, Cell
from morphc.compiler.tables.features.clash_masks import ClashMasks
from morphc.compiler.tables.features.clauses import Clause
from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.features.structures import GLOSS, Structure, Unifier
from morphc.compiler.tables.features.tag_speller import TagSpeller
from morphc.compiler.tables.read.catalog import Catalog
from morphc.compiler.tables.read.definitions import read_tables
from morphc.compiler.tables.read.dictionary.dict_file import DictFile
from morphc.compiler.tables.read.dictionary.entry_classes import entries_of
from morphc.compiler.tables.read.dictionary.entry_columns import EntryColumns
from morphc.compiler.tables.read.dictionary.entry_reader import EntryReader
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.morph_files import MorphFiles
from morphc.grammar.morph.nodes import Clitics
from morphc.runtime.symbols import parse_tag

LexiconBuilders = Mapping[str, Callable[[], Network]]


class CheckedGrammar:
    """The tables and entries of a grammar, read and checked.

    Whatever has an error is left out, so the rest can still be expanded to find more.
    """

    def __init__(
        self,
        sources: MorphFiles,
        catalog: Catalog,
        lexicons: LexiconBuilders,
        compilation: Compilation,
    ) -> None:
        report = compilation.report
        self.compilation = compilation
        self.lexicons = {name: cache(build) for name, build in lexicons.items()}
        self.lexicon_has_lemma = cache(self._lexicon_has_lemma)
        self.declarations = declarations = Declarations(sources.statements, report)
        self.unifier = Unifier(declarations)
        self.masks = ClashMasks(declarations)
        describer = Describer(declarations, self.unifier, report)
        self.tables = read_tables(catalog, declarations, describer, report)
        checker = Checker(catalog, declarations, describer, lexicons, report)
        checker.check(self.tables)
        self.filters = checker.forms.filters
        clitics = [n for each in sources.statements if type(each) is Clitics for n in each.names]
        mark_clitics(self.tables, clitics, catalog, report)
        take_out_glosses(self.tables, Survey(self.tables, self.filters), self._reads_glosses())
        self.edges = EdgeFinder(self.tables).edges
        self.nestings = checker.forms.nestings
        self.doubtful = checker.forms.doubtful
        added: dict[bool, set[Structure]] = {True: set(), False: set()}
        for table in self.tables.values():
            clauses = [clause for rule in table.rules.values() for clause in rule.adds]
            added[bool(table.base and table.base.derives)].update([c.structure for c in clauses])
        self.blocking = Blocking(
            self.unifier, self.masks, derived=added[True], inflected=added[False]
        )
        self.column_sets: list[EntryColumns] = []
        self._files = [source.path for source in sources.dictionaries]
        readers = self._read_dictionaries(sources, describer)
        self.single_entries = [entry for reader in readers for entry in reader.all_entries()]
        self.keys = {key: span for reader in readers[::-1] for key, span in reader.keys.items()}
        # The cells of each kind of listed form.
        self.line_cells = {cells for reader in readers for cells in reader.line_cells}
        self.cells: set[Cell] = set().union(*self.line_cells)
        catalog.environments += [each for reader in readers for each in reader.environments]
        SoundChecker(catalog, lexicons, report).check(applied_rules(sources.statements))
        self.survey = Survey(self.tables, self.filters)
        for nesting in self.nestings:
            if any(self.survey.of_form(nesting.body)[1:]):
                message = "only affixes can go under a feature: no stem, '#' or lexicon"
                report.error(nesting.span, message)
        InnerWordChecker(self.tables, self.survey).check(report)
        if catalog.environments:
            stems_vary = any(reader.environments for reader in readers)
            check_borrowed_allomorphs(self.tables, stems_vary, report)
        in_use = added[True] | added[False] | {entry.head for entry in self.single_entries}
        self.speller = TagSpeller(declarations, in_use)

    @cached_property
    def entries(self) -> list[Entry]:
        """All of them, one by one."""
        return self.in_order(
            [
                *self.single_entries,
                *[e for columns in self.column_sets for e in entries_of(columns)],
            ]
        )

    def in_order(self, entries: list[Entry]) -> list[Entry]:
        """As they are written. Those of spreadsheets, which come last, are never out of order."""
        ranks = {path: rank for rank, path in enumerate(self._files)}
        return sorted(
            entries,
            key=lambda e: (
                (ranks[e.source.path], e.start) if e.source.path in ranks else (len(ranks), 0)
            ),
        )

    def clauses(self) -> tuple[list[Clause], list[Clause]]:
        """Those that are required of entries and words, and those that rules add."""
        required = [clause for wanted in self.filters.values() for clause in wanted]
        for table in self.tables.values():
            required += table.base.required if table.base else table.paradigm or ()
        added = {id(r.adds): r.adds for table in self.tables.values() for r in table.rules.values()}
        return required, [clause for adds in added.values() for clause in adds]

    def features_named(self) -> set[str]:
        """All that the grammar declares, asks about or adds."""
        declarations = self.declarations
        clauses = [clause for some in self.clauses() for clause in some]
        kinds = {(c.structure, c.conditions, c.variables): c for c in clauses}.values()
        paths = set().union(*[clause.paths() for clause in kinds])
        paths.update([nesting.feature.text for nesting in self.nestings])
        return paths.union(declarations.values, declarations.hidden, declarations.shown)

    def _reads_glosses(self) -> bool:
        required, added = self.clauses()
        shared = [path for clause in added for path, _ in clause.variables]
        asked = set(shared).union(*[clause.paths() for clause in required])
        return GLOSS in asked or any(path.endswith(GLOSS) for path in self.declarations.shown)

    def _read_dictionaries(self, sources: MorphFiles, describer: Describer) -> list[EntryReader]:
        readers = [
            EntryReader(self.declarations, describer, self.blocking, self.compilation.report)
        ]
        named = self.features_named()
        for source in sources.dictionaries:
            file = DictFile(source, readers[0], named, self.compilation.report)
            file.read()
            self.column_sets += file.column_sets
        for columns in self.column_sets:
            columns.decomposed = self.declarations.decomposed
        if sources.sheets:
            from morphc.compiler.tables.read.dictionary.sheets import SheetReader

            sheets = SheetReader(describer, named, self.blocking, self.compilation)
            sheets.definitions, sheets.settings = self.tables, sources.settings
            readers.append(sheets.reader)
            for path, named_at in sources.sheets:
                KINDS[kind_of(path, Role.DICTIONARY) or "sheet"].read(sheets, path, named_at)
        for reader in readers:
            reader.report_repeats()
        return readers

    def _lexicon_has_lemma(self, name: str) -> bool:
        """Whether a lexicon's upper side has more than tags, so that it can serve as a stem."""
        symbols = self.compilation.symbols
        upper = set(self.lexicons[name]().upper)
        return any(not symbols.is_silent(s) and not parse_tag(symbols.names[s]) for s in upper)
