"""Rules with exceptions, and exceptions to those, that choose by one end of a lemma."""

from __future__ import annotations

import operator
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import Generic, TypeVar

import attrs

_Choice = TypeVar("_Choice", bound=Hashable)
_DISCOUNT = 0.5  # of each count, in favour of what a shorter ending says
_STRENGTH = 0.5
_LONGEST = 7


@attrs.define(eq=False)
class ShapeRule(Generic[_Choice]):
    """A node of a decision tree: lemmas with these ends get its choice, unless an heir's fit."""

    ends: list[str]
    choice: _Choice
    heirs: list[ShapeRule[_Choice]] = attrs.Factory(list)

    def decide(self, has_end: Callable[[tuple[str, ...]], bool]) -> _Choice:
        heir = next((heir for heir in self.heirs if has_end(tuple(heir.ends))), None)
        return heir.decide(has_end) if heir else self.choice

    def choices(self) -> Iterator[_Choice]:
        yield self.choice
        for heir in self.heirs:
            yield from heir.choices()


@attrs.frozen
class ShapeLearner(Generic[_Choice]):
    """Learns a tree of shape rules.

    Each ending's counts are smoothed with the next shorter one's, as by Pitman and Yor.
    """

    least_gain: float  # in lemmas, for an end to be worth stating
    worth: Callable[[_Choice, _Choice], float] = operator.eq  # of a choice, given the true one
    allows: Callable[[_Choice, str], bool] = lambda _, __: True  # a choice, for all with an end

    def by_ending(self, examples: list[tuple[str, _Choice]]) -> ShapeRule[_Choice]:
        counts = Counter(choice for _, choice in examples)
        ranked = [choice for choice, _ in counts.most_common()]
        root = ShapeRule([], ranked[0])
        odds = {choice: count / len(examples) for choice, count in counts.items()}
        self._extend(root, examples, 1, odds)
        return root

    def by_beginning(self, examples: list[tuple[str, _Choice]]) -> ShapeRule[_Choice]:
        backwards = attrs.evolve(self, allows=lambda choice, end: self.allows(choice, end[::-1]))
        rules = [backwards.by_ending([(text[::-1], choice) for text, choice in examples])]
        for rule in rules:
            rule.ends = sorted(end[::-1] for end in rule.ends)
            rules += rule.heirs
        return rules[0]

    def _extend(
        self,
        rule: ShapeRule[_Choice],
        examples: list[tuple[str, _Choice]],
        size: int,
        before: dict[_Choice, float],
    ) -> None:
        groups = defaultdict(list)
        for text, choice in examples:
            if len(text) >= size:
                groups[text[-size:]].append((text, choice))
        for ending, group in sorted(groups.items()):
            counts = Counter(choice for _, choice in group)
            if set(counts) == {rule.choice}:
                continue
            spare = _STRENGTH + _DISCOUNT * len(counts)
            odds = {
                choice: (max(counts[choice] - _DISCOUNT, 0) + spare * before.get(choice, 0))
                / (len(group) + _STRENGTH)
                for choice in {**before, **counts}
            }
            odds = {choice: share for choice, share in odds.items() if share > 0.005}
            options = [c for c, _ in counts.most_common(8) if self.allows(c, ending)]
            worths = {
                option: sum(share * self.worth(true, option) for true, share in odds.items())
                for option in [rule.choice, *options]
            }
            best, home = max(worths, key=worths.__getitem__), rule
            if (worths[best] - worths[rule.choice]) * len(group) > self.least_gain:
                alike = [heir for heir in rule.heirs if heir.choice == best]
                home = alike[0] if alike else ShapeRule([], best)
                if not home.ends:
                    rule.heirs.append(home)
                home.ends.append(ending)
            if size < _LONGEST:
                self._extend(home, group, size + 1, odds)
