"""Lookup: a depth-first walk on an explicit stack, which gives up where it could run long."""

from __future__ import annotations

from morphc.runtime.answers import Answers
from morphc.runtime.format import FstFile
from morphc.runtime.index import Index
from morphc.runtime.ints import Ints
from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.nodes import ARC, ARCS, FINAL, LABEL, READING_END, SILENT_END, SYMBOL, TARGET
from morphc.runtime.symbols import FAILS, IDENTITY

# A frame of the stack: its node; its place in the input; the arcs still to try, from NEXT up to
# STOP; the symbol whose arcs come after those; how many silent arcs in a row led here; and the
# flag feature that the last arc set (or -1), with its setting before.
NODE, PLACE, NEXT, STOP, WANTED, SILENT_RUN, FEATURE, SETTING, FRAME = range(9)
# Past these, an input is left to the exact search, which is slower but never exponential.
STEPS_AN_INPUT = 200_000
STEPS_A_LETTER = 200
MOST_QUICK_RESULTS = 1000
LOOP_CHECK_FROM = 32  # silent arcs in a row


class Walker:
    """Looks up on one side. Not safe between threads, but needs no Python object while it walks."""

    def __init__(self, file: FstFile, generating: bool) -> None:
        automaton, alphabet = file.automaton, file.alphabet
        self.index = Index(file, generating)
        self.answers = Answers(alphabet, generating)
        self.keeps_uppers = True  # results need them; printed lines do not
        self.uppers = Ints()  # of each label
        self.outputs = Ints()
        self.weights = Ints()  # of each label, in two halves
        for upper, lower in automaton.pairs():
            self.uppers.push(upper)
            self.outputs.push(lower if generating else upper)
            self.weights.extend(divmod(alphabet.weight(upper, lower), 1 << 30))
        self.spellings = Ints()  # symbol s prints spellings[spelling_at[s]:spelling_at[s + 1]]
        self.spelling_at = Ints([0])
        for text in alphabet.texts:
            self.spellings.push_text(text)
            self.spelling_at.push(self.spellings.size)
        self.inputs = Ints()  # the letters of one input or of several
        self.begin = self.length = 0  # the input being looked up
        self.symbols = Ints()  # the longest symbol at each of its places
        self.settings = Ints.filled(self.index.flags.feature_count, 0)
        self.frames = Ints()
        self.steps = 0

    def walk(self, begin: int, end: int) -> bool:
        """Add the answer to `inputs[begin:end]`; or give up, and say so by returning False."""
        if end - begin > MOST_LETTERS:
            return False
        self.begin, self.length = begin, end - begin
        self.index.cutter.cut(self.inputs, begin, end, self.symbols)
        self.steps = 0
        self._enter(self.index.node(0), 0, 0, -1, 0)
        finished = self._search(STEPS_AN_INPUT + STEPS_A_LETTER * self.length)
        while self.frames.size:
            self._leave()
        if finished:
            self.answers.end_input()
        return finished

    def _search(self, most_steps: int) -> bool:
        while self.frames.size and self.steps < most_steps:
            self.steps += 1
            frames, nodes = self.frames.data, self.index.nodes.data
            top = self.frames.size - FRAME
            arc = frames[top + NEXT]
            if arc == frames[top + STOP]:
                if frames[top + WANTED]:
                    self._seek(top)
                else:
                    self._leave()
            elif arc < nodes[frames[top + NODE] + SILENT_END]:
                self._take_silent_arc(top)
            else:
                self._take_reading_arc(top)
        return self.steps < most_steps

    def _take_silent_arc(self, top: int) -> int:
        frames, nodes = self.frames.data, self.index.nodes.data
        place, stop = frames[top + PLACE], frames[top + STOP]
        word = self.index.word_of_symbol.data[self.symbols.data[place]]
        bit = self.index.bit_of_symbol.data[self.symbols.data[place]]
        arc = frames[top + NEXT]
        while arc < stop:
            flag, target = nodes[arc + SYMBOL], nodes[arc + TARGET]
            arc += ARC
            if not nodes[target + word] & bit:
                continue
            feature, before = -1, 0
            if flag:
                feature = self.index.flags.feature.data[flag]
                before = self.settings.data[feature]
                after = self.index.flags.apply(flag, before)
                if after == FAILS:
                    continue
                self.settings.data[feature] = after
            frames[top + NEXT] = arc
            return self._enter(target, place, frames[top + SILENT_RUN] + 1, feature, before)
        frames[top + NEXT] = stop
        return 0

    def _seek(self, top: int) -> None:
        """Turn a frame to the arcs that read its next wanted symbol."""
        frames, nodes = self.frames.data, self.index.nodes.data
        node, symbol = frames[top + NODE], frames[top + WANTED]
        frames[top + WANTED] = self.index.cutter.shorter.data[symbol]
        arc, end = nodes[node + SILENT_END], nodes[node + READING_END]
        stride = ARC
        while arc + 2 * stride < end:
            stride *= 2
        while stride >= ARC:
            if arc + stride <= end and nodes[arc + stride - ARC + SYMBOL] < symbol:
                arc += stride
            stride >>= 1
        while arc < end and nodes[arc + SYMBOL] < symbol:
            arc += ARC
        frames[top + NEXT] = arc
        while arc < end and nodes[arc + SYMBOL] == symbol:
            arc += ARC
        frames[top + STOP] = arc

    def _take_reading_arc(self, top: int) -> int:
        frames, nodes = self.frames.data, self.index.nodes.data
        arc = frames[top + NEXT]
        frames[top + NEXT] = arc + ARC
        place = frames[top + PLACE] + self.index.cutter.length.data[nodes[arc + SYMBOL]]
        target = nodes[arc + TARGET]
        if target < 0:
            target = self.index.node(~target)
            nodes = self.index.nodes.data
            nodes[arc + TARGET] = target
        symbol = self.symbols.data[place]
        word = self.index.word_of_symbol.data[symbol]
        if nodes[target + word] & self.index.bit_of_symbol.data[symbol]:
            self._enter(target, place, 0, -1, 0)
        return 0

    def _enter(self, node: int, place: int, silent_run: int, feature: int, before: int) -> int:
        top = self.frames.size
        if top + FRAME > self.frames.capacity:
            self.frames.reserve(top + FRAME)
        self.frames.size = top + FRAME
        frames, nodes = self.frames.data, self.index.nodes.data
        frames[top + NODE] = node
        frames[top + PLACE] = place
        frames[top + NEXT] = node + ARCS
        frames[top + STOP] = nodes[node + SILENT_END]
        frames[top + WANTED] = self.symbols.data[place]
        frames[top + SILENT_RUN] = silent_run
        frames[top + FEATURE] = feature
        frames[top + SETTING] = before
        if place == self.length and nodes[node + FINAL]:
            self._add_result()
        # A loop that reads nothing makes ever longer runs, so a look at each doubling finds it.
        if silent_run >= LOOP_CHECK_FROM and not silent_run & (silent_run - 1):
            for back in range(1, silent_run + 1):
                if frames[top - back * FRAME + NODE] == node:
                    self._give_up()
        return 0

    def _leave(self) -> None:
        self.frames.size -= FRAME
        feature = self.frames.data[self.frames.size + FEATURE]
        if feature >= 0:
            self.settings.data[feature] = self.frames.data[self.frames.size + SETTING]

    def _give_up(self) -> None:
        self.steps = STEPS_AN_INPUT + STEPS_A_LETTER * self.length

    def _add_result(self) -> int:
        """Read the path off the stack: each frame but the last has just passed the arc it took."""
        frames, nodes = self.frames.data, self.index.nodes.data
        weight = 0
        frame = 0
        while frame + FRAME < self.frames.size:
            label = nodes[frames[frame + NEXT] - ARC + LABEL]
            heavy = self.weights.data[2 * label]
            weight += heavy * (1 << 30) + self.weights.data[2 * label + 1]
            upper, output = self.uppers.data[label], self.outputs.data[label]
            if output == IDENTITY and frames[frame + PLACE] < self.length:
                upper = ~self.inputs.data[self.begin + frames[frame + PLACE]]
                self.answers.letters.push(~upper)
            elif output:
                self.answers.letters.push_range(
                    self.spellings, self.spelling_at.data[output], self.spelling_at.data[output + 1]
                )
            if upper and self.keeps_uppers:
                self.answers.uppers.push(upper)
            frame += FRAME
            self.steps += 1
        if self.answers.add(weight) > MOST_QUICK_RESULTS:
            self._give_up()
        return 0
