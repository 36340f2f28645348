"""Replace rules: which derivations each kind of arrow allows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.boolean import intersect, subtract
from morphc.compiler.automata.operations.rational import plus, star, union
from morphc.compiler.automata.operations.reverse import reverse
from morphc.compiler.automata.operations.sides import lower_side, upper_side
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.regex.algebra import Algebra, string
from morphc.compiler.regex.tape import LOWER, UPPER, Context, Tape, one_of, sequence


class Arrow(NamedTuple):
    """What the arrow of a replace rule says: `->`, `(->)`, `@->`, `<-` and the rest."""

    reads: tuple[int, ...]  # the sides on which a match must be replaced
    optional: bool
    directed: bool  # matches are taken in order, so they never compete
    longest: bool
    backwards: bool  # from right to left

    @classmethod
    def parse(cls, written: str) -> Arrow:
        bare = written.strip("()")
        reads = tuple(side for side, head in ((UPPER, ">"), (LOWER, "<")) if head in bare)
        backwards = bare.endswith("@") if UPPER in reads else bare.startswith("@")
        return cls(reads, bare != written, "@" in bare, "-" in bare, backwards)


class Replacement(NamedTuple):
    """All that one rule does with one kind of arrow."""

    arrow: Arrow
    transducer: Network
    contexts: Sequence[Context]
    sides: tuple[int, int]  # where the left and the right context are looked for
    contest: int  # under a directed arrow, matches compete with those of the same number
    inserts_once: bool  # in each place that an empty match has; else any number of times
    # Matches whose replacement is the empty language, with their sides. They may not occur.
    unreplaceable: Sequence[tuple[int, Network]] = ()
    shuns_tails: bool = False  # as in foma: it inserts nothing after a replacement that lengthens


# What comes before a stretch of tape, the stretch, and what comes after it.
_Fault = tuple[Network, Network, Network]


def replace(algebra: Algebra, replacements: Sequence[Replacement]) -> Network:
    """The transducer that makes all the replacements at once."""
    return _Rules(algebra, replacements).transducer()


class _Rule:
    """A replacement on the tape. An empty match is an insertion, with brackets of its own."""

    def __init__(self, tape: Tape, replacement: Replacement) -> None:
        self.replacement = replacement
        self.arrow, self.contest = replacement.arrow, replacement.contest
        cells = tape.add_replacement(replacement.transducer)
        self.open, self.close = tape.add_bracket(), tape.add_bracket()
        symbol = one_of(tape.bearing(self.arrow.reads[0]))
        read = intersect(cells, sequence(tape.anything(), symbol, tape.anything()))
        self.bracketed = [sequence(string([self.open]), read, string([self.close]))]
        self.insertion: list[int] = []  # its opening and closing bracket
        inserted = minimize(subtract(cells, read))
        if any(inserted.final):
            self.insertion = [tape.add_bracket(), tape.add_bracket()]
            opening, closing = (string([bracket]) for bracket in self.insertion)
            self.bracketed.append(sequence(opening, inserted, closing))
        self.inserts_once = bool(self.insertion) and replacement.inserts_once


class _Rules:
    """Replacements that are made in parallel, as conditions on one tape."""

    def __init__(self, algebra: Algebra, replacements: Sequence[Replacement]) -> None:
        parts = [each.transducer for each in replacements]
        parts += [side for each in replacements for context in each.contexts for side in context]
        parts += [match for each in replacements for _, match in each.unreplaceable]
        self.tape = Tape(algebra, parts)
        self.rules = [_Rule(self.tape, replacement) for replacement in replacements]
        self.anything = self.tape.anything()
        self.outside = one_of(self.tape.outside)
        self.inside = star(one_of(self.tape.inside))

    def transducer(self) -> Network:
        allowed = self.tape.words([part for rule in self.rules for part in rule.bracketed])
        for forbidden in self._forbidden():
            allowed = minimize(subtract(allowed, minimize(forbidden)))
        return self.tape.transducer(allowed)

    def _forbidden(self) -> Iterator[Network]:
        tape, anything = self.tape, self.anything
        insertions = [rule.insertion for rule in self.rules if rule.inserts_once]
        if insertions:  # never two in one place
            openings, closings = zip(*insertions, strict=True)
            yield sequence(anything, one_of(closings), one_of(openings), anything)
        for rule in self.rules:
            if rule.inserts_once and rule.replacement.shuns_tails:
                yield sequence(self._after_tail(), string(rule.insertion[:1]), anything)
            contexts, sides = rule.replacement.contexts, rule.replacement.sides
            surroundings = [tape.surroundings(context, sides) for context in contexts]
            if surroundings:
                yield tape.misplaced(self._any_use_of(rule), surroundings)
            for before, stretch, after in self._faults(rule):
                for left, right in surroundings or [(anything, anything)]:
                    yield sequence(intersect(before, left), stretch, intersect(after, right))

    def _any_use_of(self, rule: _Rule) -> Network:
        opening, closing = [rule.open, *rule.insertion[:1]], [rule.close, *rule.insertion[1:]]
        return sequence(one_of(opening), self.inside, one_of(closing))

    def _faults(self, rule: _Rule) -> Iterator[_Fault]:
        """The ways in which a match in the right context can have been passed over."""
        anything, arrow = self.anything, rule.arrow
        unreplaceable = rule.replacement.unreplaceable
        must_insert = rule.replacement.inserts_once and any(m.final[0] for _, m in unreplaceable)
        if (rule.inserts_once or must_insert) and not arrow.optional:
            yield self._empty_place(rule)
        for side in arrow.reads:
            language = (lower_side if side else upper_side)(rule.replacement.transducer)
            if others := [match for read, match in unreplaceable if read == side]:
                language = union([language, *others])
            match = self.tape.spelling(language, side)
            if not arrow.optional:
                yield anything, intersect(match, plus(self.outside)), anything
            if arrow.backwards:
                for before, stretch, after in self._better_matches(rule, reverse(match)):
                    yield reverse(after), reverse(stretch), reverse(before)
            elif arrow.directed:
                yield from self._better_matches(rule, match)

    def _empty_place(self, inserting: _Rule) -> _Fault:
        """A place between two symbols or replacements, with no insertion."""
        either = [self.tape.edge, *self.tape.outside]
        ending = one_of(either + [rule.close for rule in self.rules])
        beginning = one_of(either + [rule.open for rule in self.rules])
        before = sequence(self.anything, ending)
        if inserting.replacement.shuns_tails:
            before = subtract(before, self._after_tail())
        return before, string([]), sequence(beginning, self.anything)

    def _after_tail(self) -> Network:
        tail = set(self.tape.inside).difference(self.tape.bearing(UPPER))
        return sequence(self.anything, one_of(sorted(tail)), one_of(r.close for r in self.rules))

    def _better_matches(self, rule: _Rule, match: Network) -> Iterator[_Fault]:
        """Matches that a directed arrow prefers to one that was taken, in its order of reading."""
        anything, inside, arrow = self.anything, self.inside, rule.arrow
        rivals = [r for r in self.rules if (r.arrow, r.contest) == (arrow, rule.contest)]
        opening, closing = one_of(r.open for r in rivals), one_of(r.close for r in rivals)
        if arrow.backwards:
            opening, closing = closing, opening
        symbol = one_of(self.tape.bearing(arrow.reads[0]))
        earlier = sequence(plus(self.outside), opening, anything, symbol)
        yield anything, intersect(match, earlier), anything
        if arrow.longest:
            longer = sequence(opening, inside, closing, anything, symbol)
            yield anything, intersect(match, longer), anything
        else:
            more = intersect(sequence(inside, symbol), inside)
            shorter = intersect(match, sequence(opening, more))
            yield anything, shorter, sequence(more, anything)
