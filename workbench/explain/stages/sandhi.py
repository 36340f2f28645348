"""A form's way through the rule files, and what keeps it from coming out as a word."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from heapq import heappop, heappush
from typing import NamedTuple

from morphc.compiler.automata.operations.rational import path
from morphc.compiler.automata.operations.sides import lower_side
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.automata.walks import shortest_path
from morphc.compiler.rules.rule_file import RuleFile, RuleStep, RuleTrace, Symbols
from morphc.compiler.symbols.multichar import join_letters
from morphc.runtime.symbols import EPSILON, UNKNOWN
from morphc.runtime.text.strings import edit_distance
from morphc.workbench.explain.chart import places
from morphc.workbench.explain.chart.matcher import FeasiblePairs, Pair, Position, TextMatcher
from morphc.workbench.explain.chart.transcriber import Transcriber
from morphc.workbench.explain.findings import Obstacle, Step

_FEW_OUTPUTS = 8  # of one form from one file, unless a word is known to be among them
_MANY_OUTPUTS = (64, 1024)
_REMEMBERED = 2048
_MOST_OBSTACLES = 3


class Realization(NamedTuple):
    """A surface form, with the rules that led to it."""

    word: str
    output: Symbols
    steps: tuple[RuleStep, ...]


class Sandhi:
    """Rule files in the order in which they apply."""

    def __init__(
        self, files: Sequence[RuleFile], in_letters: bool, transcriber: Transcriber
    ) -> None:
        """With `in_letters`, letters are first joined into the symbols that a file names."""
        self._files = files
        self._transcriber = transcriber
        self._passes = [rules.changes() for rules in files]
        named = [set(rules.symbols) for rules in files]
        self._joined = [{name for name in names if in_letters and name[1:]} for names in named]
        self.sees_flags = any(
            transcriber.symbols.names[s] in n for s in transcriber.flags.symbols for n in named
        )
        self._own = [FeasiblePairs(passes, transcriber.symbols) for passes in self._passes]
        self._feasible = [self._feasible_from(index) for index in range(len(files) + 1)]
        self._traces = lru_cache(_REMEMBERED)(self._trace)

    def _feasible_from(self, index: int) -> FeasiblePairs:
        passes = [changes for passes in self._passes[index:] for changes in passes]
        return FeasiblePairs(passes, self._transcriber.symbols, set().union(*self._joined[index:]))

    def matcher(self, word: str) -> TextMatcher:
        return TextMatcher(word, self._feasible[0])

    def outcomes(
        self, form: Symbols, first: int = 0, limit: int = _FEW_OUTPUTS
    ) -> list[Realization]:
        """What the files, from the `first` on, make of a form."""
        return [
            Realization(self._transcriber.text(trace.output), trace.output, trace.steps)
            for trace in self._through(form, range(first, len(self._files)), limit)
        ]

    def outcomes_as(self, form: Symbols, word: str) -> list[Realization]:
        """Those that are a word, looked for among many if optional rules make many."""
        found: list[Realization] = []
        fewer = 1  # several alignments may give one output, so only a count that stays is whole
        for limit in (_FEW_OUTPUTS, *_MANY_OUTPUTS):
            outcomes = self.outcomes(form, limit=limit)
            found = [outcome for outcome in outcomes if outcome.word == word]
            if found or len(outcomes) <= fewer:
                break
            fewer = len(outcomes)
        return found

    def _through(self, form: Symbols, files: range, limit: int) -> list[RuleTrace]:
        traces = [RuleTrace(form if self.sees_flags else self._transcriber.flags.audible(form), ())]
        for index in files:
            later: dict[Symbols, RuleTrace] = {}
            for trace in traces:
                for more in self._traces(index, trace.output, limit):
                    later.setdefault(more.output, RuleTrace(more.output, trace.steps + more.steps))
            traces = list(later.values())[:limit]
        return traces

    def _trace(self, index: int, form: Symbols, limit: int) -> list[RuleTrace]:
        return self._files[index].tracer.trace(self._as_seen(index, form), limit)

    def _as_seen(self, index: int, form: Symbols) -> Symbols:
        text, symbols = self._transcriber.as_written(form), self._transcriber.symbols
        if not (present := [name for name in self._joined[index] if name in text]):
            return form
        joined = join_letters(path(zip(form, form, strict=True)), present, symbols)
        return tuple([symbol for symbol, _ in shortest_path(minimize(lower_side(joined))) or ()])

    def steps(self, outcome: Realization) -> Iterator[Step]:
        for step in outcome.steps:
            before, after = self._transcriber.text(step.before), self._transcriber.text(step.after)
            place = places.of_rule(step.span)
            change, comment = self._change(step), places.comment_on(step.span)
            yield Step("sandhi", step.name, place, before, after, change, comment=comment)

    def _change(self, step: RuleStep) -> str:
        """In words: `^ becomes e`."""
        from difflib import SequenceMatcher

        before, after = step.before, step.after
        changes = [
            _in_words(self._spelt(before[begin:end]), self._spelt(after[first:last]))
            for kind, begin, end, first, last in SequenceMatcher(None, before, after).get_opcodes()
            if kind != "equal"
        ]
        return ", ".join(dict.fromkeys(changes))

    def _spelt(self, symbols: Sequence[int]) -> str:
        names = self._transcriber.symbols.names
        return "".join(["?" if s == UNKNOWN else names[s] for s in symbols if s])

    # Why not

    def obstacles(self, form: Symbols, word: str) -> list[Obstacle]:
        """What keeps a form from coming out as a word. Nothing, if no rule is to blame."""
        for index in reversed(range(len(self._files))):
            for trace in self._through(form, range(index), 2):
                if found := self._obstacles_in(index, trace.output, word):
                    return list(dict.fromkeys(found))[:_MOST_OBSTACLES]
        for index, rules in enumerate(self._files):
            for trace in self._through(form, range(index), 1):
                if not self._traces(index, trace.output, 1):
                    steps = rules.tracer.obstacles(self._as_seen(index, trace.output), None)
                    return [self._obstacle(step) for step in steps[:_MOST_OBSTACLES]]
        return []

    def _obstacles_in(self, index: int, form: Symbols, word: str) -> list[Obstacle]:
        """What one file would have to do otherwise, for the later ones to give the word."""
        traces = self._traces(index, form, _FEW_OUTPUTS)
        form = self._as_seen(index, form)
        pairs = self._alignment(index, form, word, {s for t in traces for s in t.output})
        if pairs is None:
            return self._infeasible(index, form, word, traces)
        wanted = tuple([lower for _, lower in pairs if lower])
        if all(outcome.word != word for outcome in self.outcomes(wanted, index + 1)):
            return []
        steps = self._files[index].tracer.obstacles(form, wanted)
        if steps:  # they may have taken the context of a rule that writes what is wanted
            pairs = [pair for pair in pairs if pair[1] and not steps[0].forbids]
        return [*map(self._obstacle, steps), *self._idle_rules(index, pairs, traces)]

    def _infeasible(
        self, index: int, form: Symbols, word: str, traces: list[RuleTrace]
    ) -> list[Obstacle]:
        """Two-level rules can say which pair a word one letter off would need."""
        is_two_level = [changes.name for changes in self._passes[index]] == [""]
        is_near = any(
            edit_distance(self._transcriber.text(trace.output), word) == 1 for trace in traces
        )
        if not (is_two_level and is_near and index == len(self._files) - 1):
            return []
        steps = self._files[index].tracer.obstacles(form, self._transcriber.symbols.letters(word))
        return [self._obstacle(step) for step in steps]

    def _alignment(
        self, index: int, form: Symbols, word: str, usual: set[int]
    ) -> list[Pair] | None:
        """The cheapest pairs of one file that the later files might turn into the word."""
        own, later = self._own[index], TextMatcher(word, self._feasible[index + 1])
        todo: list[tuple[int, int, Position, list[Pair]]] = [(0, 0, Position(), [])]
        seen = set()
        while todo:
            cost, done, at, pairs = heappop(todo)
            if (done, at) in seen:
                continue
            seen.add((done, at))
            if done == len(form) and later.ending(at) is not None:
                return pairs
            for upper in (*form[done : done + 1], EPSILON):
                for lower, price in own.outputs(upper).items():
                    # A symbol that the file does write here is likelier than one that it might.
                    price = 3 * price + (0 if lower in usual else 2 if lower else 1)
                    for after, more in later.moves_from(at)[lower].items():
                        way = done + bool(upper), after, [*pairs, (upper, lower)]
                        heappush(todo, (cost + price + 3 * more, *way))
        return None

    def _idle_rules(
        self, index: int, pairs: list[Pair], traces: list[RuleTrace]
    ) -> Iterator[Obstacle]:
        """The rules that could make a change that the word needs, but did not."""
        applied = {step.span for trace in traces for step in trace.steps}
        written = {symbol for trace in traces for symbol in trace.output}
        for upper, lower in pairs:
            able = [rule for rule in self._passes[index] if (upper, lower) in rule.pairs]
            if upper != lower and (upper in written or all(r.span not in applied for r in able)):
                for rule in able:
                    place = places.of_rule(rule.span)
                    change = _in_words(self._spelt([upper]), self._spelt([lower]))
                    message = f"{rule.name} ({place}), by which {change}, does not apply here"
                    yield Obstacle("rule", message, (place,))

    def _obstacle(self, step: RuleStep) -> Obstacle:
        place = places.of_rule(step.span)
        before, after = self._transcriber.text(step.before), self._transcriber.text(step.after)
        if step.reason:
            return Obstacle(step.name, f"{step.reason} ({place})", (place,))
        if not step.forbids:
            message = f"{step.name} ({place}) turns {before} into {after}"
        elif not step.detail:
            message = f"{step.name} ({place}) does not let {before} through"
        elif place.text == step.span.text.strip():  # the alphabet, and no rule
            return Obstacle("pair", f"{step.detail} ({place.path})")
        else:
            return Obstacle("pair", f'"{step.name}" ({place}) forbids {step.detail}', (place,))
        return Obstacle("rule", message, (place,))


def _in_words(old: str, new: str) -> str:
    old, new = _visible(old), _visible(new)
    if old and new:
        return f"{old} becomes {new}"
    return f"{old} is dropped" if old else f"{new} is inserted"


def _visible(text: str) -> str:
    """A mark with no letter gets the dotted circle on which a grammar book would show it."""
    if text and unicodedata.category(text[0])[0] == "M":
        return f"◌{text}"
    return "a space" if text == " " else text
