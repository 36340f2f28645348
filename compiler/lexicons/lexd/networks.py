"""Building the network of a pattern from the plans of its lines.

A tie makes a line remember, from one mention of a lexicon to the next, what is still to come. A
state can remember that, at the cost of a copy of all that lies between for each remainder. Where
the copies would be large, as of all the stems within a circumfix, flag diacritics remember it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.lexicons.directions import Pairs, commented_marks
from morphc.compiler.lexicons.lexd.morphs import LexdMorph, MorphSpeller
from morphc.compiler.lexicons.lexd.plans import ABSENT, FilteredItem, LinePlan, LinePlanner, Tie
from morphc.compiler.lexicons.lexicon import Definitions
from morphc.compiler.lexicons.plain_regex import quantified
from morphc.grammar.lexd.nodes import LexdEntry, LexdReference, PatternLine
from morphc.runtime.symbols import EPSILON, TIE_FEATURE

_MOST_COPIED_ARCS = 20_000  # for one tie

Remainder = tuple[LexdMorph, ...]  # what a tie has yet to spell
Memory = tuple[Remainder, ...]  # of each tie of a line
Move = tuple[Pairs, LexdMorph, Pairs, Remainder]  # flags, a morph, flags, and what is then to come


class PatternBuilder:
    """Builds each pattern and lexicon once for each filter, and minimises it."""

    def __init__(
        self,
        planner: LinePlanner,
        speller: MorphSpeller,
        definitions: Definitions,
        compilation: Compilation,
    ) -> None:
        self._planner = planner
        self._speller = speller
        self._definitions = definitions
        self._compilation = compilation
        self._built: dict[object, Network] = {}

    def network(self, plans: Iterable[LinePlan]) -> Network:
        builder = NetworkBuilder()
        end = builder.add_final()
        for plan in plans:
            self._lay_line(builder, plan, end)
        return minimize(builder.finish())

    def _of_item(self, term: FilteredItem) -> Network:
        """The words of an item, without its quantifier."""
        body, planner = term.item.body, self._planner
        key: object = term
        if isinstance(body, LexdReference):
            key = term.filter, *(column and column[:3] for column in body)
        if key in self._built:
            return self._built[key]
        if lines := planner.lines(term):
            made = self.network(p for line in lines for p in planner.plans_within(term, line))
        elif isinstance(body, LexdEntry):
            made = _union([self._speller.of_anonymous(body)])
        elif isinstance(body, LexdReference) and planner.catalog.is_lexicon(body):
            made = _union(self._of_rows(term, planner.rows(term)))
        else:
            assert not isinstance(body, PatternLine)
            made = self._definitions[body.columns[0].name]()
        self._built[key] = made
        return made

    def _lay_line(self, builder: NetworkBuilder, plan: LinePlan, end: int) -> None:
        """Go through the slots in turn, with a state for each memory that a place can have."""
        start = builder.add_state()
        builder.add_path(0, commented_marks(plan.line.span, self._compilation), start)
        rows = [self._morphs(plan, tie) for tie in plan.ties]
        by_flags = [self._needs_flags(plan, n, rows) for n in range(len(rows))]
        blank: Memory = ((),) * len(rows)
        states: defaultdict[Memory, int] = defaultdict(builder.add_state)
        for place, slot in enumerate(plan.slots):
            if not place or place in plan.line.entrances:
                builder.add_arc(start, EPSILON, EPSILON, states[blank])
            for state in states.values() if place in plan.exits else ():
                builder.add_arc(state, EPSILON, EPSILON, end)
            sources, states = states, defaultdict(builder.add_state)
            if (tie := plan.tie_at(place)) is None:
                for term in slot:
                    network, quantifier = self._of_item(term), term.item.quantifier
                    for memory, source in sources.items():
                        first, last = quantified(builder, source, quantifier, states[memory])
                        builder.splice(first, network, last)
                continue
            mention = plan.ties[tie].places.index(place)
            if by_flags[tie]:
                fresh = self._flagged_moves(plan, plan.ties[tie], mention, rows[tie])
            else:
                fresh = list(map(_move, dict.fromkeys(row[mention:] for row in rows[tie])))
            for memory, source in sources.items():
                for tests, morph, settings, rest in [_move(memory[tie])] if memory[tie] else fresh:
                    target = states[(*memory[:tie], rest, *memory[tie + 1 :])]
                    _lay_move(
                        builder, source, (tests, morph, settings), slot[0].item.quantifier, target
                    )
        for state in states.values():
            builder.add_arc(state, EPSILON, EPSILON, end)

    def _morphs(self, plan: LinePlan, tie: Tie) -> list[Remainder]:
        """What a tie spells at each of its mentions, for each row; each such series once."""
        columns = [self._of_rows(plan.slots[place][0], tie.rows) for place in tie.places]
        return list(dict.fromkeys(zip(*columns, strict=True)))

    def _of_rows(self, term: FilteredItem, rows: Sequence[int]) -> list[LexdMorph]:
        assert isinstance(term.item.body, LexdReference)
        morphs = self._speller.of_reference(term.item.body)
        return [LexdMorph() if row == ABSENT else morphs[row] for row in rows]

    def _needs_flags(self, plan: LinePlan, tie: int, rows: Sequence[list[Remainder]]) -> bool:
        places = plan.ties[tie].places
        if any(places[0] < entrance <= places[-1] for entrance in plan.line.entrances):
            return False  # a word that begins there has set no flag
        between = 0
        for place in range(places[0] + 1, places[-1]):
            other = plan.tie_at(place)
            if other is None:
                between += sum(self._of_item(term).arc_count for term in plan.slots[place])
            elif other != tie:
                between += len(rows[other])
        return is_worth_flags(len(rows[tie]), len({row[1:] for row in rows[tie]}), between)

    def _flagged_moves(
        self, plan: LinePlan, tie: Tie, mention: int, rows: list[Remainder]
    ) -> list[Move]:
        """Each mention sets a feature to the number of its morph, but the last tests them all."""
        numbers = [
            {morph: number for number, morph in enumerate(dict.fromkeys(column), 1)}
            for column in zip(*rows, strict=True)
        ]

        def flag(operator: str, mention: int, morph: LexdMorph) -> tuple[int, int]:
            span = plan.slots[tie.places[mention]][0].item.span
            feature = f"{TIE_FEATURE}{self._planner.catalog.place_of(span)}"
            symbol = self._compilation.symbols.number(
                f"@{operator}.{feature}.{numbers[mention][morph]}@"
            )
            return symbol, symbol

        if mention < len(tie.places) - 1:
            return [((), morph, (flag("P", mention, morph),), ()) for morph in numbers[mention]]
        return [
            (tuple(flag("R", n, morph) for n, morph in enumerate(row[:-1])), row[-1], (), ())
            for row in rows
        ]


def is_worth_flags(rows: int, remainders: int, arcs_between: int) -> bool:
    """Flags cost some arcs for each row, and copies cost all that is between for each remainder."""
    return rows < arcs_between and (remainders - 1) * arcs_between > _MOST_COPIED_ARCS


def _move(remainder: Remainder) -> Move:
    return (), remainder[0], (), remainder[1:]


def _lay_move(
    builder: NetworkBuilder,
    source: int,
    move: tuple[Pairs, LexdMorph, Pairs],
    quantifier: str,
    target: int,
) -> None:
    before, morph, after = move
    if not quantifier and morph.regex is None:
        builder.add_path(source, before + morph.pairs + after, target)
        return
    first, last = builder.add_state(), builder.add_state()
    builder.add_path(source, before, first)
    builder.add_path(last, after, target)
    first, last = quantified(builder, first, quantifier, last)
    if morph.regex is not None:
        middle = builder.add_state()
        builder.splice(middle, morph.regex, last)
        last = middle
    builder.add_path(first, morph.pairs, last)


def _union(morphs: Iterable[LexdMorph]) -> Network:
    builder = NetworkBuilder()
    end = builder.add_final()
    for morph in morphs:
        _lay_move(builder, 0, ((), morph, ()), "", end)
    return minimize(builder.finish())
