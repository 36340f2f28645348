"""Half-written rewritings of one source, and what can be seen from each."""

from __future__ import annotations

from morphc.runtime.guessing.learner.feature_table import FeatureTable
from morphc.runtime.guessing.model import edit_script, letters
from morphc.runtime.kernels.ints import Ints

COPY, DELETE = edit_script.COPY, edit_script.DELETE
PASTE_CUT, PASTE_LAST = edit_script.PASTE_CUT, edit_script.PASTE_LAST
CONSONANT, VOWEL, MARK = letters.CONSONANT, letters.VOWEL, letters.MARK
SPACE = 32

# A hypothesis is a row of these facts, which templates name. Most are hashes.
FACTS = (
    *("parent", "step", "cost", "at", "length", "cut", "inserted", "copied"),
    *("run", "run_text", "run_shape", "edits", "earlier", "skeleton"),
    *("out1", "out2", "out3", "out4", "out5", "out_shape", "vowel1", "vowel2", "vowel3"),
    *("next1", "next2", "next3", "next4", "next5", "rest", "next_shape", "rest_shape"),
    *("last1", "last2", "last3", "last4", "left", "syllables_left", "next_vowel", "begun"),
    *("end1", "end2", "end3", "end4", "end5", "start1", "start2", "start3", "start4"),
    *("shape", "syllables", "capital"),
)
PARENT, STEP, COST, AT, LENGTH, CUT, INSERTED, COPIED = range(8)
RUN, RUN_TEXT, RUN_SHAPE, EDITS, EARLIER, SKELETON = range(8, 14)
OUT, OUT_SHAPE, VOWELS = 14, 19, 20
NEXT, REST, NEXT_SHAPE, REST_SHAPE = 23, 28, 29, 30
LAST, LEFT, SYLLABLES_LEFT, NEXT_VOWEL, BEGUN = 31, 35, 36, 37, 38
ENDING, START, SHAPE, SYLLABLES, CAPITAL = 39, 44, 48, 49, 50
WIDTH = 51


class Hypotheses:
    """The hypotheses of a beam search over edit scripts, each a row of facts in one array.

    A hypothesis is known by where its row begins, and the first has done nothing yet. A run is
    the steps since the last copy. Shapes keep only each letter's kind.
    """

    def __init__(self, kinds: dict[str, int], hasher: FeatureTable) -> None:
        self.kinds = Ints.filled(max(map(ord, kinds), default=0) + 1, CONSONANT)
        for letter, kind in kinds.items():
            self.kinds[ord(letter)] = kind & 7
        self.hasher = hasher
        self.source, self.rows = Ints(), Ints()
        self.last_word = 0

    def kind(self, letter: int) -> int:
        return self.kinds.data[letter] if letter < self.kinds.size else CONSONANT

    def letter(self, at: int) -> int:
        return self.source.data[at] if 0 <= at < self.source.size else 0

    def begin(self, source: str) -> int:
        self.source.size = self.rows.size = self.last_word = 0
        self.source.push_text(source)
        self.rows.resize(WIDTH, 0)
        row = self.rows.data
        row[RUN] = row[RUN_TEXT] = row[RUN_SHAPE] = 1
        row[CAPITAL] = source[:1].isupper()
        self._spell(ENDING, 5, self.source.size - 1, -1)
        self._spell(START, 4, 0, 1)
        for at in range(self.source.size):
            if self.source.data[at] == SPACE:
                self.last_word = at + 1
        self._look_around(0)
        row[SHAPE], row[SYLLABLES] = row[REST_SHAPE], row[SYLLABLES_LEFT]
        return 0

    def _spell(self, into: int, count: int, at: int, direction: int) -> None:
        """Note the letters that are met going from `at`."""
        for index in range(count):
            self.rows.data[into + index] = self.letter(at + index * direction)

    def _look_around(self, hypothesis: int) -> None:
        rows, at = self.rows.data, self.rows.data[hypothesis + AT]
        self._spell(hypothesis + NEXT, 5, at, 1)
        self._spell(hypothesis + LAST, 4, at - 1, -1)
        rest = shape = near = syllables = vowel = before = 0
        for index in range(at, self.source.size):
            kind = self.kind(self.source.data[index])
            rest = self.hasher.mix(rest, self.source.data[index])
            shape = self.hasher.mix(shape, kind)
            if index < at + 3:
                near = shape
            if kind == VOWEL and before != VOWEL:
                syllables += 1
                vowel = vowel or self.source.data[index]
            before = kind
        rows[hypothesis + REST], rows[hypothesis + REST_SHAPE], rows[hypothesis + NEXT_SHAPE] = (
            rest,
            shape,
            near,
        )
        rows[hypothesis + LEFT] = min(self.source.size - at, 8)
        rows[hypothesis + SYLLABLES_LEFT], rows[hypothesis + NEXT_VOWEL] = min(syllables, 4), vowel
        rows[hypothesis + BEGUN] = min(at, 6)

    def after(self, parent: int, step: int, cost: int) -> int:
        """A new hypothesis, one step on."""
        hypothesis = self.rows.size
        self.rows.resize(hypothesis + WIDTH, 0)
        rows, mix = self.rows.data, self.hasher
        for index in range(WIDTH):
            rows[hypothesis + index] = rows[parent + index]
        rows[hypothesis + PARENT], rows[hypothesis + STEP], rows[hypothesis + COST] = (
            parent,
            step,
            cost,
        )
        at = rows[hypothesis + AT]
        if step == COPY:
            self._write(hypothesis, self.source.data[at])
            rows[hypothesis + RUN] = rows[hypothesis + RUN_TEXT] = rows[hypothesis + RUN_SHAPE] = 0
            rows[hypothesis + INSERTED], rows[hypothesis + COPIED] = 0, 1
            rows[hypothesis + EARLIER] = rows[hypothesis + EDITS]
        elif step == DELETE:
            rows[hypothesis + RUN] = mix.mix(
                rows[hypothesis + RUN], self.source.data[at] + (1 << 21)
            )
            rows[hypothesis + EDITS] = mix.mix(
                rows[hypothesis + EDITS], self.source.data[at] + (1 << 21)
            )
            rows[hypothesis + CUT] += not rows[hypothesis + COPIED]
        else:
            rows[hypothesis + RUN] = mix.mix(rows[hypothesis + RUN], step)
            rows[hypothesis + EDITS] = mix.mix(rows[hypothesis + EDITS], step)
            rows[hypothesis + RUN_TEXT] = mix.mix(rows[hypothesis + RUN_TEXT], step)
            if self.kind(step) != MARK:
                blurred = SPACE + 1 if self.kind(step) == VOWEL else step
                rows[hypothesis + RUN_SHAPE] = mix.mix(rows[hypothesis + RUN_SHAPE], blurred)
            rows[hypothesis + INSERTED] += 1
            self._write(hypothesis, step)
        if step in (COPY, DELETE):
            rows[hypothesis + AT] += 1
            self._look_around(hypothesis)
        return hypothesis

    def _write(self, hypothesis: int, letter: int) -> None:
        rows, mix, kind = self.rows.data, self.hasher, self.kind(letter)
        for index in range(hypothesis + OUT + 4, hypothesis + OUT, -1):
            rows[index] = rows[index - 1]
        rows[hypothesis + OUT] = letter
        rows[hypothesis + LENGTH] += 1
        rows[hypothesis + OUT_SHAPE] = (rows[hypothesis + OUT_SHAPE] * 8 + kind) & 0o777
        if kind == VOWEL:
            if letter != rows[hypothesis + VOWELS]:
                if letter != rows[hypothesis + VOWELS + 1]:
                    rows[hypothesis + VOWELS + 2] = rows[hypothesis + VOWELS + 1]
                rows[hypothesis + VOWELS + 1] = rows[hypothesis + VOWELS]
                rows[hypothesis + VOWELS] = letter
        elif kind == MARK:
            rows[hypothesis + VOWELS] = mix.mix(rows[hypothesis + VOWELS], letter)
        if kind != MARK:
            blurred = SPACE + 1 if kind == VOWEL else letter
            rows[hypothesis + SKELETON] = ((rows[hypothesis + SKELETON] & 0xFFFFF) << 10) | (
                blurred & 0x3FF
            )

    def text(self, hypothesis: int) -> str:
        """What a hypothesis has written."""
        backwards = Ints()
        rows = self.rows.data
        while hypothesis:
            step = rows[hypothesis + STEP]
            if step == COPY:
                backwards.push(self.source.data[rows[hypothesis + AT] - 1])
            elif step == PASTE_CUT:
                for at in range(rows[hypothesis + CUT] - 1, -1, -1):
                    if self.source.data[at] != SPACE or at + 1 < rows[hypothesis + CUT]:
                        backwards.push(self.source.data[at])
            elif step == PASTE_LAST:
                for at in range(self.source.size - 1, self.last_word - 1, -1):
                    backwards.push(self.source.data[at])
            elif step != DELETE:
                backwards.push(step)
            hypothesis = rows[hypothesis + PARENT]
        return backwards.text(0, backwards.size)[::-1]
