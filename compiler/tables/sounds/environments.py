"""Keeping the words in which every allomorph stands where it should."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.boolean import intersect, subtract
from morphc.compiler.automata.operations.compose import compose
from morphc.compiler.automata.operations.interleave import ignore
from morphc.compiler.automata.operations.rational import concatenate, star, union
from morphc.compiler.automata.operations.sides import exclude, with_known
from morphc.compiler.automata.operations.substitute import Pair, erase, substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.optimize.reachability import trim
from morphc.compiler.compilation import Compilation
from morphc.compiler.regex.algebra import string
from morphc.compiler.regex.chain import tidied
from morphc.compiler.rules.rule_file import RuleStep, Symbols
from morphc.compiler.rules.xfst.cascade import silent_symbols
from morphc.compiler.tables.check.sounds import boundaries_in
from morphc.compiler.tables.sounds.contexts import Contexts, accepts
from morphc.grammar.morph import nodes
from morphc.runtime.text.strings import common_beginning, nfc

MarkerPair = tuple[nodes.Marker, nodes.Marker]


class Environments:
    """The allomorphs of a grammar, by their markers, and the filters that resolve them.

    Allomorphs that stand in the same places share one filter. Filters are composed with the words
    one by one, since their intersection may be far larger than any word needs.
    """

    def __init__(
        self,
        of_affixes: Sequence[MarkerPair],
        of_stems: Sequence[MarkerPair],
        contexts: Contexts,
        compilation: Compilation,
    ) -> None:
        self._contexts = contexts
        self._compilation = compilation
        self._closing: dict[int, int] = {}  # each of these is by the opening marker
        self._distributions: dict[int, list[nodes.Distribution]] = {}
        self._of_affixes = {m.distribution.allomorph for m, _ in of_affixes if m.distribution}
        for opening, closing in (*of_affixes, *of_stems):
            assert opening.distribution
            symbol = contexts.symbols.number(opening.symbol)
            self._closing[symbol] = contexts.symbols.number(closing.symbol)
            self._distributions.setdefault(symbol, []).append(opening.distribution)
        self.markers = frozenset([*self._closing, *self._closing.values()])
        written = [e for d, *_ in self._distributions.values() for e in d.allomorph.environments]
        self._sees_boundaries = bool(boundaries_in(written))
        self._edge = contexts.algebra.edge
        self._seen = [contexts.boundary] if self._sees_boundaries else []
        self._anything = star(contexts.any_of(self._edge, *self._seen))
        by_text = {environment.text: environment for environment in written}
        self._surroundings = {text: self._round(each) for text, each in by_text.items()}
        self._filter = cache(self._make_filter)

    def apply(self, words: Network, may_warn: bool) -> Network:
        """The words that keep to their environments, without the markers."""
        silent = silent_symbols(self._compilation)
        groups: dict[object, list[int]] = {}
        for opening in sorted(self._closing.keys() & words.symbols()):
            distribution = self._distributions[opening][0]
            # One that holds other morphs may hold its like, and markers must pair off.
            is_plain = isinstance(distribution.allomorph.form, nodes.Text)
            groups.setdefault(distribution.text if is_plain else opening, []).append(opening)
        words, size = exclude(words, silent), words.arc_count
        if self._sees_boundaries:
            words = compose(
                words, self._contexts.tidying(merges=False), silent.difference(self._seen)
            )
        for openings in groups.values():
            allomorph = self._distributions[openings[0]][0].allomorph
            with self._compilation.building("this allomorph's environment", allomorph.span):
                seen = {*openings, *[self._closing[each] for each in openings], *self._seen}
                words = compose(words, self._filter(*openings), silent - seen)
                words, size = tidied(words, size)
        words = trim(words)
        if may_warn:
            self._warn_of_unused([each for some in groups.values() for each in some], words)
        return minimize(erase(words, self.markers))

    def _warn_of_unused(self, openings: list[int], words: Network) -> None:
        """Of each choice in which no alternative ever stands, so that it is in no word."""
        is_used: dict[nodes.Allomorph, bool] = {}  # by the first that has an environment
        standing = words.symbols()
        for opening in openings:
            distribution = self._distributions[opening][0]
            first, *_ = *distribution.outranked_by, distribution.allomorph
            is_used[first] = is_used.get(first, False) or opening in standing
        found = [
            (first.span, f"{first.form.span.text} is in no word, as its environment never fits")
            for first, used in is_used.items()
            if not used and first in self._of_affixes
        ]
        self._compilation.report.warnings("allomorphs are in no word", found)

    def _round(self, environment: nodes.Environment) -> tuple[Network, Network]:
        """All that may come before an allomorph in an environment, and all that may come after."""
        left, right = self._contexts.sides(environment, self._sees_boundaries)
        anything = self._anything
        return minimize(concatenate([anything, left])), minimize(concatenate([right, anything]))

    def _make_filter(self, *openings: int) -> Network:
        """Accepts the words in which each of these allomorphs is in place."""
        contexts, edge = self._contexts, string([self._edge])
        any_opening, any_closing, this_opening, this_closing = contexts.stand_ins
        distribution = self._distributions[openings[0]][0]
        letters = star(contexts.any_of(*self._seen))
        marked = star(contexts.any_of(any_opening, any_closing, *self._seen))
        this = concatenate([string([this_opening]), letters, string([this_closing])])

        def in_any(environments: Iterable[nodes.Environment]) -> Network:
            sides = [self._surroundings[each.text] for each in environments]
            return minimize(union([concatenate([left, this, right]) for left, right in sides]))

        # The words with one allomorph singled out, which is out of place.
        misplaced = in_any(distribution.excluded)
        if own := distribution.allomorph.environments:
            anywhere = concatenate([self._anything, this, self._anything])
            misplaced = union([misplaced, subtract(anywhere, in_any(own))])
        misplaced = ignore(
            minimize(misplaced), union([string([any_opening]), string([any_closing])])
        )
        misplaced = intersect(misplaced, concatenate([edge, marked, this, marked, edge]))
        plain = {this_opening: any_opening, this_closing: any_closing, self._edge: 0}
        misplaced = substitute(misplaced, lambda symbol, _: [(plain.get(symbol, symbol),) * 2])
        allowed = minimize(subtract(marked, minimize(misplaced)))
        real = {any_opening: openings, any_closing: [self._closing[each] for each in openings]}

        def labels(symbol: int, _: int) -> list[Pair]:
            return (
                [(marker, marker) for marker in real[symbol]]
                if symbol in real
                else [(symbol, symbol)]
            )

        return with_known(substitute(allowed, labels), allowed.known - {self._edge})

    def obstacles(self, form: Symbols) -> Iterator[RuleStep]:
        """For each allomorph of one form that is out of place, the reason."""
        for start, opening in enumerate(form):
            if opening in self._closing and self._closing[opening] in form[start:]:
                end = form.index(self._closing[opening], start)
                before, after = self._seen_of(form[:start]), self._seen_of(form[end:])
                inside = self._seen_of(form[start:end])
                boundary = self._contexts.boundary
                while before[:1] == [boundary]:
                    del before[0]
                while after[-1:] == [boundary]:
                    del after[-1]
                names = self._contexts.symbols.names
                letters = nfc("".join([names[symbol] for symbol in inside if symbol != boundary]))
                distribution = _likeliest(self._distributions[opening], letters)
                sides = [self._edge, *before], [*after, self._edge]
                if fault := self._fault(distribution, letters, *sides):
                    allomorph, reason = fault
                    yield RuleStep("environment", allomorph.span, form, form, True, reason=reason)

    def _seen_of(self, symbols: Symbols) -> list[int]:
        is_silent = self._contexts.symbols.is_silent
        return [symbol for symbol in symbols if symbol in self._seen or not is_silent(symbol)]

    def _fault(
        self, distribution: nodes.Distribution, letters: str, before: list[int], after: list[int]
    ) -> tuple[nodes.Allomorph, str] | None:
        def fits(environment: nodes.Environment) -> bool:
            left, right = self._surroundings[environment.text]
            return accepts(left, before) and accepts(right, after)

        own = distribution.allomorph
        called = f"the allomorph '{letters}'" if letters else "the empty allomorph"
        if own.environments and not any(map(fits, own.environments)):
            places = " or ".join(each.text for each in own.environments)
            return own, f"{called} stands only in the environment {places}"
        for other in distribution.outranked_by:
            for environment in filter(fits, other.environments):
                rival = other.form.span.text
                return other, f"{called} gives way to {rival} in the environment {environment.text}"
        return None


def _likeliest(distributions: Sequence[nodes.Distribution], letters: str) -> nodes.Distribution:
    """Stems share their markers, so the one that is meant is told by its letters."""

    def likeness(distribution: nodes.Distribution) -> tuple[int, int]:
        form = distribution.allomorph.form
        text = form.text if isinstance(form, nodes.Text) else ""
        return len(common_beginning([text, letters])), -len(text)

    return max(distributions, key=likeness)
