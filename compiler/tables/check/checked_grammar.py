"""A grammar that has been read and checked, and is ready to expand."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache

from morphc.compiler.automata.network import Network
from morphc.compiler.compilation import Compilation
from morphc.compiler.tables.check.rules import Checker
from morphc.compiler.tables.check.survey import Survey
from morphc.compiler.tables.features.cells import Cell
from morphc.compiler.tables.features.declarations import Declarations
from morphc.compiler.tables.features.describer import Describer
from morphc.compiler.tables.features.structures import Unifier
from morphc.compiler.tables.features.tag_speller import TagSpeller
from morphc.compiler.tables.read.catalog import Catalog
from morphc.compiler.tables.read.definitions import read_tables
from morphc.compiler.tables.read.entries import EntryReader
from morphc.compiler.tables.read.morph_files import MorphFiles
from morphc.runtime.symbols import parse_tag

LexiconBuilders = Mapping[str, Callable[[], Network]]


class CheckedGrammar:
    """Whatever has an error is left out, so the rest can still be expanded to find more."""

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
        describer = Describer(declarations, self.unifier, report)
        self.tables = read_tables(catalog, declarations, describer, report)
        checker = Checker(catalog, declarations, describer, lexicons, report)
        checker.check(self.tables)
        self.filters = checker.forms.filters
        self.nestings = checker.forms.nestings
        self.doubtful = checker.forms.doubtful
        reader = EntryReader(declarations, describer, report)
        for source in sources.dictionaries:
            reader.read(source)
        reader.report_repeats()
        self.entries = reader.entries
        self.line_cells = list(reader.line_cells.values())  # as listed forms have them
        self.cells: set[Cell] = set().union(*self.line_cells)
        self.survey = Survey(self.tables, self.filters)
        for nesting in self.nestings:
            if any(self.survey.of_form(nesting.body)[1:]):
                message = "only affixes can go under a feature: no stem, '#' or lexicon"
                report.error(nesting.span, message)
        rules = [rule for table in self.tables.values() for rule in table.rules.values()]
        in_use = {clause.structure for rule in rules for clause in rule.adds}
        self.speller = TagSpeller(declarations, in_use | {entry.head for entry in self.entries})

    def _lexicon_has_lemma(self, name: str) -> bool:
        """Whether a lexicon's upper side has more than tags, so that it can serve as a stem."""
        symbols = self.compilation.symbols
        upper = set(self.lexicons[name]().upper)
        return any(not symbols.is_silent(s) and not parse_tag(symbols.names[s]) for s in upper)
