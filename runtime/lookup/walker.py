"""Lookup: a depth-first walk on an explicit stack, which gives up where it could run long."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.lookup.answers import Answers
from morphc.runtime.lookup.arc_index import ArcIndex
from morphc.runtime.lookup.lattice import Lattice
from morphc.runtime.lookup.tails import Tails
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import FAILS

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

if not cython.compiled:
    from morphc.runtime.lookup.nodes import (
        ARC,
        BUCKETS,
        CHAIN,
        CHOICE,
        CHOSEN,
        DEPTH,
        FINAL,
        HALF,
        HEAVY,
        LETTER_COUNT,
        LETTERS,
        LIGHT,
        MASK,
        NEVER,
        NEXT_VISIT,
        OUTPUT,
        PLACE,
        SILENT,
        SYMBOL,
        TARGET,
        UPPER_COUNT,
        copy_letters,
        prefetch,
    )

    # A step of the path is its arc and, after that, the place in the input, the size of the trail,
    # and the number of silent arcs in a row. Once it has been spelt, the sizes of the spelling and
    # of the upper side follow, and the weight so far in two halves. Step 0 has no arc.
    TAKEN, REACHED, TRAIL, SILENT_RUN, SPELT, UPPERS, ALL_HEAVY, ALL_LIGHT, STEP = range(9)

# Past these, an input is left to the exact search, which is slower but never exponential.
STEPS_AN_INPUT = 200_000
STEPS_A_LETTER = 200
MOST_QUICK_RESULTS = 1000
LOOP_CHECK_FROM = 32  # silent arcs in a row
# Past so many steps, generation begins again with a lattice, which shows where the flags lead. If
# that paid, the next few inputs begin with one.
STEPS_WITHOUT_LATTICE = 3000
INPUTS_WITH_LATTICE = 100
LARGEST_LATTICE = 2_000_000  # words of its lookahead's sets


class Walker:
    """Finds the paths that read an input on one side, and whose flags hold.

    It is not safe between threads, but needs no Python object while it walks.
    """

    def __init__(self, file: FstFile, generating: bool) -> None:
        self.index = ArcIndex(file, generating)
        self.answers = Answers(file.alphabet, generating)
        self.keeps_uppers = True  # results need them; printed lines do not
        self.inputs = Ints()  # the letters of one input or of several
        self.begin = self.length = 0  # the input being looked up
        self.symbols = Ints()  # the longest symbol at each of its places
        self.needed = Ints()  # the bits that every way on from each place must read
        self.settings = Ints.filled(self.index.flags.feature_count, 0)
        self.trail = Ints()  # (feature, setting) before each flag on the path, to undo it
        self.choices = Ints()
        self.path = Ints.filled(STEP, 0)  # its size is not kept
        self.spelling = Ints()  # of the path, as far as a result has needed it
        self.uppers = Ints()
        self.weight = 0
        self.steps = self.result_count = 0
        self.lattice = Lattice(self.index)
        self.tails = Tails()
        self.has_lattice = False
        self.lattices_due = 0

    def walk(self, begin: int, end: int) -> bool:
        """Add the answer to `inputs[begin:end]`; or give up, and say so by returning False."""
        if end - begin > MOST_LETTERS:
            return False
        self.begin, self.length = begin, end - begin
        self.index.tokenizer.cut(self.inputs, begin, end, self.symbols)
        if self.needed.size < self.symbols.size:
            self.needed.resize(self.symbols.size, 0)
        if self.index.generating:
            self._find_needed()
        most_steps = STEPS_AN_INPUT + STEPS_A_LETTER * self.length
        if self.index.generating and self.settings.size:
            finished = self._search_with_flags(most_steps)
        else:
            finished = self._search(most_steps)
        if finished:
            self.answers.end_input()
        return finished

    def _find_needed(self) -> None:
        needed = self.needed.data
        needed[self.length] = 0
        for place in range(self.length - 1, -1, -1):
            symbol = self.symbols.data[place]
            needed[place] = -1
            while symbol:
                after = needed[place + self.index.tokenizer.length.data[symbol]]
                needed[place] &= self.index.bit_of_symbol.data[symbol] | after
                symbol = self.index.tokenizer.shorter.data[symbol]

    def _search_with_flags(self, most_steps: int) -> bool:
        self.has_lattice = False
        if not self.lattices_due:
            finished = self._search(STEPS_WITHOUT_LATTICE)
            if finished or self.steps <= STEPS_WITHOUT_LATTICE:
                return finished
        self.has_lattice = self._make_lattice()
        finished = self._search(most_steps)
        if self.lattices_due:
            self.lattices_due -= 1
        elif self.has_lattice and 4 * self.lattice.count + self.steps < STEPS_WITHOUT_LATTICE:
            self.lattices_due = INPUTS_WITH_LATTICE
        return finished

    def _make_lattice(self) -> bool:
        """False if it would be too large."""
        self.lattice.clear()
        self.choices.size = source = 0
        self._visit(self.index.start(), 0)
        while source < self.lattice.count:
            if self.lattice.lookahead.sets.size > LARGEST_LATTICE:
                return False
            self._offer(self.lattice.node_of(source), self.lattice.place_of(source), 0)
            while self.choices.size:
                self.choices.size -= CHOICE
                arc = self.choices.data[self.choices.size + CHOSEN]
                place = self.choices.data[self.choices.size + PLACE]
                self.lattice.add_edge(source, arc, self._visit(self._target(arc), place))
            source += 1
        self.lattice.finish()
        self.tails.clear(self.lattice.count)
        return True

    def _visit(self, node: int, place: int) -> int:
        is_final = place == self.length and self.index.nodes.data[node + FINAL] != 0
        return self.lattice.visit(node, place, is_final)

    def _target(self, arc: int) -> int:
        target = self.index.nodes.data[arc + TARGET]
        return target if target >= 0 else self.index.link(arc)

    def _search(self, most_steps: int) -> bool:
        self.steps = self.choices.size = self.result_count = 0
        finished = self._search_from_start(most_steps)
        self._undo_flags(0)
        return finished

    def _search_from_start(self, most_steps: int) -> bool:
        node = self.index.start()
        place = depth = spelt = 0
        while True:
            visit, is_known = 0, False
            if self.has_lattice and depth:
                visit = self.choices.data[self.choices.size + NEXT_VISIT]
                if self.lattice.is_join(visit):
                    spelt = self._spell_path(spelt, depth)
                    is_known = self._recall(visit)
            if not is_known:
                if place == self.length and self.index.nodes.data[node + FINAL]:
                    spelt = self._spell_path(spelt, depth)
                    self._add_result(self.weight)
                if self.has_lattice:
                    self.lattice.offer(visit, depth, self.settings, self.choices)
                else:
                    self._offer(node, place, depth)
            if self.result_count > MOST_QUICK_RESULTS:
                return False
            arc = self._next_choice()
            if arc < 0:
                return True
            place = self.choices.data[self.choices.size + PLACE]
            depth = self.choices.data[self.choices.size + DEPTH]
            spelt = min(spelt, depth)
            depth += 1
            if STEP * depth + STEP > self.path.capacity:
                self.path.reserve(STEP * depth + STEP)
            path, at = self.path.data, STEP * depth
            silent_run = (
                path[at - STEP + SILENT_RUN] + 1 if place == path[at - STEP + REACHED] else 0
            )
            path[at + TAKEN], path[at + REACHED] = arc, place
            path[at + TRAIL], path[at + SILENT_RUN] = self.trail.size, silent_run
            node = self._target(arc)
            prefetch(self.index.nodes.data, node)
            self.steps += 1
            if self.steps > most_steps or self._is_looping(depth, silent_run):
                return False

    def _recall(self, visit: int) -> bool:
        """Add the results that follow a visit, if they are known; or else begin to note them."""
        if not self.lattice.lookahead.allows(visit, self.settings, 0):
            return True
        memo = self.tails.find(visit, self.settings)
        if memo < 0:
            memo = self.tails.begin(visit, self.settings, self.spelling, self.uppers, self.weight)
            self.choices.resize(self.choices.size + CHOICE, ~memo)  # popped once all are noted
            return False
        size, upper_size = self.spelling.size, self.uppers.size
        result = self.tails.next_result(memo, -1)
        while result >= 0:
            self.tails.extend(memo, result, self.spelling, self.uppers)
            self._add_result(self.weight + self.tails.weight)
            self.spelling.size, self.uppers.size = size, upper_size
            result = self.tails.next_result(memo, result)
        return True

    def _next_choice(self) -> int:
        """Pop choices until one's flag holds, and set that flag. Gives its arc, or -1."""
        while self.choices.size:
            self.choices.size -= CHOICE
            arc = self.choices.data[self.choices.size + CHOSEN]
            if not self.settings.size:
                return arc
            if arc < 0:
                self.tails.end(~arc)
                continue
            depth = self.choices.data[self.choices.size + DEPTH]
            self._undo_flags(self.path.data[STEP * depth + TRAIL])
            flag = -self.index.nodes.data[arc + SYMBOL]
            if flag <= 0 or self._obey(flag):
                return arc
        return -1

    def _offer(self, node: int, place: int, depth: int) -> int:
        """Stack the node's arcs that can be taken here and leave the next symbol readable.

        Each arc is written down, and only counted if it fits, as a branch would be hard to predict.
        """
        nodes, symbols, top = self.index.nodes.data, self.symbols.data, self.choices.size
        words, bits = self.index.word_of_symbol.data, self.index.bit_of_symbol.data
        mask = nodes[node + MASK]
        arc, end = nodes[node + SILENT], nodes[node + BUCKETS]
        room = top + CHOICE * (self.index.most_arcs + 1)  # the last written may not count
        if room > self.choices.capacity:
            self.choices.reserve(room)
        choices, symbol = self.choices.data, symbols[place]
        word, bit = words[symbol], bits[symbol]
        while arc < end:
            choices[top + CHOSEN], choices[top + PLACE], choices[top + DEPTH] = arc, place, depth
            top += CHOICE * (nodes[arc + word] & bit != 0)
            arc += ARC
        if self.index.generating:
            top = self._keep_hopeful(top, self.needed.data[place])
        while symbol:
            after = place + self.index.tokenizer.length.data[symbol]
            word, bit = words[symbols[after]], bits[symbols[after]]
            bucket = node + BUCKETS + (symbol & mask)
            arc, end = nodes[bucket], nodes[bucket + 1]
            while arc < end:
                choices[top + CHOSEN], choices[top + PLACE] = arc, after
                choices[top + DEPTH] = depth
                top += CHOICE * ((nodes[arc + SYMBOL] == symbol) & (nodes[arc + word] & bit != 0))
                arc += ARC
            symbol = self.index.tokenizer.shorter.data[symbol]
        self.choices.size = top
        return 0

    def _keep_hopeful(self, top: int, needed: int) -> int:
        """Of the new choices, keep those after which all that is needed can be read."""
        nodes, choices = self.index.nodes.data, self.choices.data
        at = kept = self.choices.size
        while at < top:
            arc = choices[kept + CHOSEN] = choices[at + CHOSEN]
            kept += 0 if nodes[nodes[arc + TARGET] + NEVER] & needed else CHOICE
            at += CHOICE
        return kept

    def _obey(self, flag: int) -> bool:
        """False if the flag fails."""
        feature = self.index.flags.feature.data[flag]
        setting = self.index.flags.apply(flag, self.settings.data[feature])
        if setting == FAILS:
            return False
        if setting != self.settings.data[feature]:
            if self.trail.size + 2 > self.trail.capacity:
                self.trail.reserve(self.trail.size + 2)
            self.trail.data[self.trail.size] = feature
            self.trail.data[self.trail.size + 1] = self.settings.data[feature]
            self.trail.size += 2
            self.settings.data[feature] = setting
        return True

    def _undo_flags(self, size: int) -> None:
        while self.trail.size > size:
            self.trail.size -= 2
            feature = self.trail.data[self.trail.size]
            self.settings.data[feature] = self.trail.data[self.trail.size + 1]

    def _is_looping(self, depth: int, silent_run: int) -> bool:
        """A loop that reads nothing makes ever longer runs, so a look at each doubling finds it."""
        if silent_run < LOOP_CHECK_FROM or silent_run & (silent_run - 1):
            return False
        step = depth - silent_run + 1
        while self.path.data[STEP * step + TAKEN] != self.path.data[STEP * depth + TAKEN]:
            step += 1
        return step < depth

    def _add_result(self, weight: int) -> int:
        self.steps += 1 + self.spelling.size
        self.result_count = self.answers.add(self.spelling, self.uppers, weight)
        return self.tails.note(self.spelling, self.uppers, weight) if self.has_lattice else 0

    def _spell_path(self, spelt: int, depth: int) -> int:
        """Spell the path, whose first `spelt` steps are spelt already. Gives its depth."""
        nodes, path, at = self.index.nodes.data, self.path.data, STEP * spelt
        self.spelling.size, self.uppers.size = path[at + SPELT], path[at + UPPERS]
        heavy = path[at + ALL_HEAVY]
        self.weight = heavy * (1 << HALF) + path[at + ALL_LIGHT]
        while at < STEP * depth:
            at += STEP
            arc = path[at + TAKEN]
            self._spell(nodes[arc + OUTPUT], path[at + REACHED])
            if nodes[arc + CHAIN]:
                self._spell(nodes[arc + CHAIN], 0)
            path[at + SPELT], path[at + UPPERS] = self.spelling.size, self.uppers.size
            path[at + ALL_HEAVY] = self.weight >> HALF
            path[at + ALL_LIGHT] = self.weight & ((1 << HALF) - 1)
        return depth

    def _spell(self, output: int, place: int) -> int:
        """Add an output to the spelling and the weight. `place` is after what was read."""
        outputs = self.index.outputs.data
        count, size = outputs[output + LETTER_COUNT], self.spelling.size
        if count < 0:
            letter = self.inputs.data[self.begin + place - 1]
            self.spelling.push(letter)
            self.uppers.push(~letter)
            return 0
        if size + count > self.spelling.capacity:
            self.spelling.reserve(size + count)
        self.spelling.size = copy_letters(
            self.spelling.data, size, outputs, output + LETTERS, count
        )
        if self.keeps_uppers:
            for index in range(outputs[output + UPPER_COUNT]):
                self.uppers.push(outputs[output + LETTERS + count + index])
        heavy = outputs[output + HEAVY]
        self.weight += heavy * (1 << HALF) + outputs[output + LIGHT]
        return 0
