"""The features of an edit transducer, and one that is trained on a guesser's examples."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import cache

from morphc.runtime.guessing.learner.feature_table import feature_of
from morphc.runtime.guessing.learner.parts import Instance
from morphc.runtime.guessing.model.edit_script import STEP_KINDS, edit_script
from morphc.runtime.guessing.model.hypotheses import FACTS
from morphc.runtime.guessing.model.training_set import TrainingSet
from morphc.runtime.guessing.model.transducer import EditTransducer
from morphc.runtime.kernels.ints import Ints

# Each template names the facts of a hypothesis that together make one feature.
_TEMPLATES = """
    next1, next2, next3, next4, next1 next2, next1 next2 next3, rest, next_shape, rest_shape,
    last1, last2, last3, last1 next1, last1 last2, left, begun, syllables_left, next_vowel,
    out1, out2, out3, out4, out1 out2, out1 out2 out3, out_shape, skeleton, vowel1, vowel2, vowel3,
    step, run, run_shape, run_text, inserted, edits, earlier
"""
_FIXED_TEMPLATES = """
    end1, end2, end3, end4, end1 end2, end1 end2 end3, end1 end2 end3 end4,
    start1, start2, start3, start1 start2, start1 start2 start3, shape, syllables, capital
"""
_MOST_LETTERS = 150  # that may be inserted; a larger alphabet keeps those inserted most


def trained_transducer(
    training: TrainingSet, name: str, pairs: Callable[[], list[tuple[str, str, Ints]]]
) -> EditTransducer:
    """`pairs` gives each example's source, target and conditions."""

    @cache
    def instances() -> list[Instance]:
        found: list[Instance] = []
        for example, (source, target, conditions) in zip(training.examples, pairs(), strict=True):
            script = Ints(edit_script(source, target))
            found.append((example.lemma, (source, script, conditions, Ints.filled(len(script), 0))))
        return found

    def inserted() -> str:
        steps = Counter(step for _, given in instances() for step in given[1].tolist())
        letters = [chr(step) for step, _ in steps.most_common() if step >= STEP_KINDS]
        return "".join(letters[:_MOST_LETTERS])

    letters = training.note(f"{name} letters", inserted)
    transducer = EditTransducer(
        letters, training.kinds, _numbered(_TEMPLATES), _numbered(_FIXED_TEMPLATES), training.width
    )
    training.train(name, transducer, instances)
    return transducer


def _numbered(templates: str) -> list[int]:
    return [
        number
        for facts in map(str.split, templates.split(","))
        for number in (feature_of(" ".join(facts)), len(facts), *map(FACTS.index, facts))
    ]
