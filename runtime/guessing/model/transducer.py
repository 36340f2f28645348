"""Learns to rewrite strings a step at a time, and searches for the likeliest rewritings."""

from __future__ import annotations

from morphc.runtime.errors import notice_interrupt
from morphc.runtime.guessing.learner.classifier import NAT, Classifier
from morphc.runtime.guessing.model import edit_script
from morphc.runtime.guessing.model.hypotheses import FACTS, Hypotheses
from morphc.runtime.kernels.ints import Ints

END, COPY, DELETE = edit_script.END, edit_script.COPY, edit_script.DELETE
PASTE_CUT, PASTE_LAST = edit_script.PASTE_CUT, edit_script.PASTE_LAST
# Three outcomes lend their score to inserting the letter just written, the last vowel, and the
# letter ahead, so that doubling and reduplication are learned once for all letters.
DOUBLE, ECHO, AHEAD = range(edit_script.STEP_KINDS, edit_script.STEP_KINDS + 3)
FIRST_LETTER = AHEAD + 1
COST, AT, CUT, INSERTED, LENGTH, OUT, VOWEL = map(
    FACTS.index, ("cost", "at", "cut", "inserted", "length", "out1", "vowel1")
)
BEAM = 5
MOST_INSERTED = 60
HOPELESS = 12 * NAT  # no one step costs more
EASY = NAT // 100

# An example: its source, steps and conditions, and for how many rounds each step has been easy.
Rewriting = tuple[str, Ints, Ints, Ints]


class EditTransducer:
    """A model that rewrites a string by copying, deleting and inserting letters.

    `conditions` are the features that say which rewriting is wanted. The first sums up the
    others, and is at times dropped in learning, so that they can do without it. Each template is
    a seed, a count and that many facts of a hypothesis, which it hashes to a feature.
    """

    def __init__(
        self,
        letters: str,
        kinds: dict[str, int],
        templates: list[int],
        fixed: list[int],
        width: int,
    ) -> None:
        """`letters` may be inserted; `fixed` are the templates that no step changes."""
        self.steps = Ints([*range(FIRST_LETTER), *map(ord, letters)])  # of each outcome
        self.outcomes = Ints.filled(max(self.steps) + 1, 0)  # of each step
        for outcome, step in enumerate(self.steps):
            self.outcomes[step] = outcome
        if min(letters, default=" ") < " ":
            raise ValueError("a control character would be taken for a step")
        self.classifier = Classifier(len(self.steps), width)
        self.hypotheses = Hypotheses(kinds, self.classifier.table)
        self.templates = Ints(templates)
        self.fixed = Ints(fixed)

    def _outcome(self, step: int) -> int:
        return self.outcomes.data[step] if step < self.outcomes.size else 0

    def _find_features(self, hypothesis: int, templates: Ints) -> int:
        classifier, rows, facts = self.classifier, self.hypotheses.rows.data, templates.data
        classifier.features.size = at = 0
        while at < templates.size:
            feature = facts[at]
            for index in range(at + 2, at + 2 + facts[at + 1]):
                feature = classifier.table.mix(feature, rows[hypothesis + facts[index]])
            classifier.features.push(feature)
            at += 2 + facts[at + 1]
        return 0

    def _begin(self, source: str, conditions: Ints) -> int:
        """Gives the first hypothesis."""
        hypothesis = self.hypotheses.begin(source)
        self._find_features(hypothesis, self.fixed)
        self.classifier.features.push_range(conditions, 0, 1)
        self.classifier.set_context(conditions, 1)
        return hypothesis

    def count_features(self, given: Rewriting, group: int) -> int:
        """Count an example's features, before any learning."""
        source, script, conditions, _ = given
        table = self.classifier.table
        hypothesis = self.hypotheses.begin(source)
        table.count(conditions, group)
        self._find_features(hypothesis, self.fixed)
        table.count(self.classifier.features, group)
        for index in range(script.size):
            self._find_features(hypothesis, self.templates)
            table.count(self.classifier.features, group)
            if script.data[index] != END:
                hypothesis = self.hypotheses.after(hypothesis, script.data[index], 0)
        return 0

    def _prepare(self, hypothesis: int) -> int:
        """Put the choice of a hypothesis's next step to the classifier."""
        classifier, rows = self.classifier, self.hypotheses.rows.data
        self._find_features(hypothesis, self.templates)
        classifier.allowed.size = classifier.links.size = 0
        if rows[hypothesis + AT] < self.hypotheses.source.size:
            classifier.allowed.push(COPY)
            classifier.allowed.push(DELETE)
        else:
            classifier.allowed.push(END)
            if rows[hypothesis + CUT]:
                classifier.allowed.push(PASTE_CUT)
        if not hypothesis and self.hypotheses.last_word:
            classifier.allowed.push(PASTE_LAST)
        for index in range(FIRST_LETTER, self.steps.size):
            classifier.allowed.push(index)
        self._link(DOUBLE, rows[hypothesis + OUT])
        self._link(ECHO, rows[hypothesis + VOWEL])
        self._link(
            AHEAD, self.hypotheses.letter(rows[hypothesis + AT] + rows[hypothesis + INSERTED])
        )
        return 0

    def _link(self, shared: int, letter: int) -> int:
        if self._outcome(letter) >= FIRST_LETTER:
            self.classifier.links.push(shared)
            self.classifier.links.push(self._outcome(letter))
        return 0

    def learn(self, given: Rewriting) -> int:
        """Learn from one example. The easier a step has been, the more often it is skipped."""
        notice_interrupt()
        source, script, conditions, ease = given
        hypothesis = self._begin(source, conditions)
        for index in range(script.size):
            step = script.data[index]
            is_due = not self.classifier.random() & ((1 << ease.data[index]) - 1)
            if is_due and (step == END or self._outcome(step)):
                self._prepare(hypothesis)
                is_easy = self.classifier.learn(self._outcome(step)) <= EASY
                ease.data[index] = min(ease.data[index] + 1, 3) if is_easy else 0
            if step != END:
                hypothesis = self.hypotheses.after(hypothesis, step, 0)
        self.classifier.learn_context()
        return 0

    def cost(self, source: str, script: list[int], conditions: Ints, most: int) -> int:
        """How unlikely these steps are, up to `most`."""
        hypothesis = self._begin(source, conditions)
        total = 0
        for step in script:
            if step == END or self._outcome(step):
                self._prepare(hypothesis)
                self.classifier.predict()
                total += max(0, min(self.classifier.costs.data[self._outcome(step)], HOPELESS))
            else:
                total += HOPELESS
            if total >= most:
                return most
            if step != END:
                hypothesis = self.hypotheses.after(hypothesis, step, 0)
        return total

    def likeliest(self, source: str, conditions: Ints, margin: int) -> dict[str, int]:
        """Rewritings with their costs, by beam search, to within `margin` of the best."""
        hypotheses, classifier = self.hypotheses, self.classifier
        beam = Ints()
        beam.push(self._begin(source, conditions))
        found: dict[str, int] = {}
        bound = 1 << 30
        while beam.size:
            moves = []
            cheapest = bound
            for index in range(beam.size):
                hypothesis = beam.data[index]
                self._prepare(hypothesis)
                so_far = hypotheses.rows.data[hypothesis + COST]
                cheapest = min(cheapest, so_far + classifier.predict())
                for at in range(classifier.allowed.size):
                    outcome = classifier.allowed.data[at]
                    cost = so_far + classifier.costs.data[outcome]
                    if cost <= min(bound, cheapest + margin):
                        moves.append((cost, hypothesis, self.steps.data[outcome]))
            moves.sort()
            beam.size = 0
            for cost, hypothesis, step in moves[:BEAM]:
                if cost > min(bound, cheapest + margin):
                    break
                if step == END:
                    text = hypotheses.text(hypothesis)
                    found[text] = min(cost, found.get(text, cost))
                    bound = min(bound, cost + margin)
                elif (
                    hypotheses.rows.data[hypothesis + LENGTH]
                    < hypotheses.source.size + MOST_INSERTED
                ):
                    beam.push(hypotheses.after(hypothesis, step, cost))
        return found
