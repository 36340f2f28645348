"""When tags are deferred: only where prefixes multiply the stems. Others need no flags."""

from __future__ import annotations

from morphc.compiler.tables.check.checked_grammar import CheckedGrammar

FEWEST_COPIES = 6
FEWEST_COPIED_STEMS = 300
MOST_STATES = 20_000  # of one definition, such as suffixes give whose tags come in another order
MOST_STATES_OF_AFFIXES = 2000  # which need not wait for their stems to be counted
_STEMS_OF_A_LEXICON = 100


class TooManyCopiesError(Exception):
    """The grammar must be expanded again, with its tags deferred."""


class DeferralPolicy:
    """Counts the copies that each definition makes of its stems, until they are too many."""

    def __init__(self, grammar: CheckedGrammar, is_possible: bool) -> None:
        self.is_on = False
        self.copies: dict[str, int] = {}  # by definition
        self._stems = len(grammar.single_entries)
        if grammar.lexicons:
            self._stems += _STEMS_OF_A_LEXICON
        self._stems += sum([len(columns.lemmas) for columns in grammar.column_sets])
        # The tags to the left of a compound are its first member's, unless they are those of a
        # table that is composed on it. Only one kind can be deferred past it.
        survey, tables = grammar.survey, grammar.tables.values()
        traits = [survey.of_form(table.base.name) for table in tables if table.base]
        traits += [each for each in map(survey.of_table, tables) if each.has_inner_word]
        compounds = [each for each in traits if each.has_boundary]
        self.composes_compounds = bool(compounds)
        self._is_possible = is_possible and all(each.has_stem for each in compounds)

    def note_copies(self, definition: str, copies: int) -> None:
        self.copies[definition] = max(copies, self.copies.get(definition, 1))
        if copies >= FEWEST_COPIES and copies * max(self._stems, 1) >= FEWEST_COPIED_STEMS:
            self._switch_on()

    def note_states(self, count: int, have_stems: bool) -> None:
        if count > (MOST_STATES if have_stems else MOST_STATES_OF_AFFIXES):
            self._switch_on()

    def _switch_on(self) -> None:
        if self._is_possible and not self.is_on:
            self.is_on = True
            raise TooManyCopiesError
