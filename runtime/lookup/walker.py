"""Lookup: a depth-first walk on an explicit stack, which gives up where it could run long."""

from __future__ import annotations

from morphc.runtime.kernels.ints import Ints
from morphc.runtime.limits import MOST_LETTERS
from morphc.runtime.lookup.answers import Answers
from morphc.runtime.lookup.arc_index import ArcIndex
from morphc.runtime.lookup.nodes import (
    ARC,
    ARCS,
    FINAL,
    LABEL,
    NEVER,
    READING_END,
    SILENT_END,
    SYMBOL,
    TARGET,
    VISITED,
)
from morphc.runtime.store.flag_lookahead import FlagLookahead
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import FAILS, IDENTITY

# A choice on the stack: an arc, the place in the input after it, how many arcs precede it on its
# path, how many of those in a row were silent, and the size of the trail when it was chosen.
CHOSEN, PLACE, DEPTH, SILENT_RUN, TRAIL, CHOICE = range(6)
# Past these, an input is left to the exact search, which is slower but never exponential.
STEPS_AN_INPUT = 200_000
STEPS_A_LETTER = 200
MOST_QUICK_RESULTS = 1000
LOOP_CHECK_FROM = 32  # silent arcs in a row
# Past so many steps, generation begins again with a survey of where the flags lead. If that paid,
# the next few inputs begin with one.
STEPS_UNSURVEYED = 5000
INPUTS_SURVEYED = 100
MOST_SURVEYED = 2_000_000  # words of sets
# A visit in a survey: a node, a place in the input, and the node's visit before that, or -1.
NODE_VISITED, PLACE_VISITED, EARLIER, VISIT = range(4)


class Walker:
    """Finds the paths that read an input on one side, and whose flags hold.

    It is not safe between threads, but needs no Python object while it walks.
    """

    def __init__(self, file: FstFile, generating: bool) -> None:
        automaton, alphabet = file.automaton, file.alphabet
        self.index = ArcIndex(file, generating)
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
        self.needed = Ints()  # the bits that every way on from each place must read
        self.settings = Ints.filled(self.index.flags.feature_count, 0)
        self.trail = Ints()  # (feature, setting) before each flag on the path, to undo it
        self.choices = Ints()
        self.path = Ints()  # (arc, place after it) for each step; its size is not kept
        self.steps = 0
        self.flag_lookahead = FlagLookahead(file.flags)
        self.visits = Ints()
        self.is_surveying = self.is_surveyed = False
        self.surveys_due = 0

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
        self.is_surveyed = False
        if not self.surveys_due:
            finished = self._search(STEPS_UNSURVEYED)
            if finished or self.steps <= STEPS_UNSURVEYED:
                return finished
        self.is_surveyed = self._survey()
        finished = self._search(most_steps)
        if self.surveys_due:
            self.surveys_due -= 1
        elif self.is_surveyed and self.visits.size + self.steps < 2 * STEPS_UNSURVEYED:
            self.surveys_due = INPUTS_SURVEYED
        return finished

    def _survey(self) -> bool:
        """Hand the input's paths, flags aside, to the lookahead; unless they are too many."""
        self.flag_lookahead.clear()
        self.visits.size = self.choices.size = 0
        self.is_surveying = True
        self._visit(self.index.node(0), 0)
        source = 0
        while source * VISIT < self.visits.size and self.flag_lookahead.sets.size < MOST_SURVEYED:
            at = source * VISIT
            self._choose(
                self.visits.data[at + NODE_VISITED], self.visits.data[at + PLACE_VISITED], 0, 0
            )
            while self.choices.size:
                self.choices.size -= CHOICE
                nodes, choices, top = self.index.nodes.data, self.choices.data, self.choices.size
                arc = choices[top + CHOSEN]
                target = self._visit(nodes[arc + TARGET], choices[top + PLACE])
                flag = nodes[arc + SYMBOL] if choices[top + SILENT_RUN] else 0
                self.flag_lookahead.add_edge(source, flag, target)
            source += 1
        self.is_surveying = False
        self.flag_lookahead.solve()
        return source * VISIT == self.visits.size

    def _visit(self, node: int, place: int) -> int:
        """The number of a visit, which is made if it is new."""
        visit = self._find_visit(node, place)
        if visit < 0:
            self.visits.push(node)
            self.visits.push(place)
            self.visits.push(self._latest_visit(node))
            is_final = place == self.length and self.index.nodes.data[node + FINAL] != 0
            visit = self.flag_lookahead.add_node(is_final)
            self.index.nodes.data[node + VISITED] = visit
        return visit

    def _latest_visit(self, node: int) -> int:
        """A node's mark may be from an earlier survey, and so is checked instead of cleared."""
        visit = self.index.nodes.data[node + VISITED]
        is_made = visit < self.flag_lookahead.entering.size
        return visit if is_made and self.visits.data[visit * VISIT + NODE_VISITED] == node else -1

    def _find_visit(self, node: int, place: int) -> int:
        visit = self._latest_visit(node)
        while visit >= 0 and self.visits.data[visit * VISIT + PLACE_VISITED] != place:
            visit = self.visits.data[visit * VISIT + EARLIER]
        return visit

    def _search(self, most_steps: int) -> bool:
        self.steps = self.choices.size = 0
        finished = self._search_from_start(most_steps)
        self._undo_flags(0)
        return finished

    def _search_from_start(self, most_steps: int) -> bool:
        node = self.index.node(0)
        place = depth = silent_run = 0
        while True:
            nodes = self.index.nodes.data
            is_result = place == self.length and nodes[node + FINAL]
            if is_result and self._add_result(depth) > MOST_QUICK_RESULTS:
                return False
            if not self.is_surveyed or self._is_hopeful(node, place):
                self._choose(node, place, depth, silent_run)
            if not self.choices.size:
                return True
            self.choices.size -= CHOICE
            choices, top = self.choices.data, self.choices.size
            arc, place, depth = choices[top + CHOSEN], choices[top + PLACE], choices[top + DEPTH]
            silent_run = choices[top + SILENT_RUN]
            self._undo_flags(choices[top + TRAIL])
            nodes = self.index.nodes.data
            if silent_run and nodes[arc + SYMBOL]:
                self._set_flag(nodes[arc + SYMBOL])
            if 2 * depth + 2 > self.path.capacity:
                self.path.reserve(2 * depth + 2)
            self.path.data[2 * depth], self.path.data[2 * depth + 1] = arc, place
            node = nodes[arc + TARGET]
            depth += 1
            self.steps += 1
            if self.steps > most_steps or self._is_looping(depth, silent_run):
                return False

    def _is_hopeful(self, node: int, place: int) -> bool:
        return self.flag_lookahead.allows(self._find_visit(node, place), self.settings, 0)

    def _choose(self, node: int, place: int, depth: int, silent_run: int) -> int:
        """Stack the node's arcs that can be taken here and leave the next symbol readable."""
        nodes = self.index.nodes.data
        silent_end, end = nodes[node + SILENT_END], nodes[node + READING_END]
        symbol = self.symbols.data[place]
        word, bit = self.index.word_of_symbol.data[symbol], self.index.bit_of_symbol.data[symbol]
        arc, needed = node + ARCS, self.needed.data[place]
        while arc < silent_end:
            target = nodes[arc + TARGET]
            leads_on = nodes[target + word] & bit and not nodes[target + NEVER] & needed
            if leads_on and self._passes(nodes[arc + SYMBOL]):
                self._stack(arc, place, depth, silent_run + 1)
            arc += ARC
        while symbol and silent_end < end:
            arc = self._first_reading(symbol, silent_end, end)
            after = place + self.index.tokenizer.length.data[symbol]
            while arc < end and self.index.nodes.data[arc + SYMBOL] == symbol:
                if self._can_read_on(arc, self.symbols.data[after]):
                    self._stack(arc, after, depth, 0)
                arc += ARC
            symbol = self.index.tokenizer.shorter.data[symbol]
        return 0

    def _first_reading(self, symbol: int, arc: int, end: int) -> int:
        """Binary search for the first arc that reads `symbol` or a later one."""
        nodes = self.index.nodes.data
        stride = ARC
        while arc + 2 * stride <= end:
            stride *= 2
        if nodes[end - stride + SYMBOL] < symbol:
            arc = end - stride
        while stride > ARC:
            stride >>= 1
            arc += stride if nodes[arc + stride + SYMBOL] < symbol else 0
        return arc + ARC if nodes[arc + SYMBOL] < symbol else arc

    def _can_read_on(self, arc: int, symbol: int) -> bool:
        target = self.index.nodes.data[arc + TARGET]
        if target < 0:
            target = self.index.node(~target)
            self.index.nodes.data[arc + TARGET] = target
        bits = self.index.nodes.data[target + self.index.word_of_symbol.data[symbol]]
        return bits & self.index.bit_of_symbol.data[symbol] != 0

    def _stack(self, arc: int, place: int, depth: int, silent_run: int) -> int:
        top = self.choices.size
        if top + CHOICE > self.choices.capacity:
            self.choices.reserve(top + CHOICE)
        self.choices.size = top + CHOICE
        choices = self.choices.data
        choices[top + CHOSEN] = arc
        choices[top + PLACE] = place
        choices[top + DEPTH] = depth
        choices[top + SILENT_RUN] = silent_run
        choices[top + TRAIL] = self.trail.size
        return 0

    def _passes(self, flag: int) -> bool:
        if not flag or self.is_surveying:
            return True
        setting = self.settings.data[self.index.flags.feature.data[flag]]
        return self.index.flags.apply(flag, setting) != FAILS

    def _set_flag(self, flag: int) -> int:
        feature = self.index.flags.feature.data[flag]
        setting = self.index.flags.apply(flag, self.settings.data[feature])
        if setting != self.settings.data[feature]:
            self.trail.push(feature)
            self.trail.push(self.settings.data[feature])
            self.settings.data[feature] = setting
        return 0

    def _undo_flags(self, size: int) -> None:
        while self.trail.size > size:
            self.trail.size -= 2
            feature = self.trail.data[self.trail.size]
            self.settings.data[feature] = self.trail.data[self.trail.size + 1]

    def _is_looping(self, depth: int, silent_run: int) -> bool:
        """A loop that reads nothing makes ever longer runs, so a look at each doubling finds it."""
        if silent_run < LOOP_CHECK_FROM or silent_run & (silent_run - 1):
            return False
        step = depth - silent_run
        while self.path.data[2 * step] != self.path.data[2 * depth - 2]:
            step += 1
        return step < depth - 1

    def _add_result(self, depth: int) -> int:
        """Hand the path to the answers, and give how many this input now has."""
        nodes, spellings = self.index.nodes.data, self.spellings.data
        letters, size = self.answers.letters.data, self.answers.letters.size
        weight = 0
        for step in range(depth):
            label = nodes[self.path.data[2 * step] + LABEL]
            heavy = self.weights.data[2 * label]
            weight += heavy * (1 << 30) + self.weights.data[2 * label + 1]
            upper, output = self.uppers.data[label], self.outputs.data[label]
            begin, end = self.spelling_at.data[output], self.spelling_at.data[output + 1]
            if size + end - begin > self.answers.letters.capacity:
                self.answers.letters.reserve(size + end - begin)
                letters = self.answers.letters.data
            if output == IDENTITY and self.path.data[2 * step + 1]:
                letters[size] = self.inputs.data[self.begin + self.path.data[2 * step + 1] - 1]
                upper = ~letters[size]
                size += 1
            else:
                for at in range(begin, end):
                    letters[size] = spellings[at]
                    size += 1
            if upper and self.keeps_uppers:
                self.answers.uppers.push(upper)
        self.answers.letters.size = size
        self.steps += depth
        return self.answers.add(weight)
