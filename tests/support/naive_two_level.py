"""Two-level rules by their definition: every rule is asked about every place of a string of pairs.

It leaves out diacritics, flags and centres in `<[ ]>`.
"""

from itertools import product

from morphc.grammar.diagnostics import Report
from morphc.grammar.source import SourceFile
from morphc.grammar.twol.nodes import Pair, bottom_up
from morphc.grammar.twol.parser import parse_two_level

EDGE = (".#.", ".#.")


class NaiveRules:
    def __init__(self, text):
        file = parse_two_level(SourceFile("r.twol", text), Report())
        self.definitions = dict(file.definitions)
        self.sets = {}
        for name, members in file.sets:
            self.sets[name] = self.spread(members)
        self.cases = [(rule, values) for rule in file.rules for values in self.choices(rule)]
        parts = [(part, {}) for part in [*file.alphabet, *self.definitions.values()]]
        for rule, values in self.cases:
            contexts = [side for context in rule.contexts + rule.exceptions for side in context]
            parts += [(part, values) for part in [*rule.centre, *contexts]]
        written = {
            sides(node, values)
            for part, values in parts
            for node in bottom_up(part)
            if isinstance(node, Pair)
        }
        names = {"?", ".#.", *self.sets, *self.definitions}
        self.pairs = {tuple(map(plain, pair)) for pair in written if names.isdisjoint(pair)}

    def spread(self, names):
        return [member for name in names for member in self.sets.get(name, [name])]

    def choices(self, rule):
        blocks = []
        for block in rule.where:
            ranges = {name.lexical: self.spread(values) for name, values in block.ranges}
            distinct = {"matched": {1}, "mixed": {len(ranges)}}.get(block.matching)
            blocks.append(
                [
                    [(name, ranges[name][places[index]]) for index, name in enumerate(ranges)]
                    for places in product(*(range(len(values)) for values in ranges.values()))
                    if not distinct or len(set(places)) in distinct
                ]
            )
        return [dict(item for part in choice for item in part) for choice in product(*blocks)]

    def allows(self, pairs):
        """An insertion at an end of the word may stand on either side of the edge."""
        inserted = [lexical == "0" for lexical, _ in pairs]
        return any(
            self.keeps([*pairs[:begin], EDGE, *pairs[begin:end], EDGE, *pairs[end:]])
            for begin in range(len(pairs) + 1)
            for end in range(begin, len(pairs) + 1)
            if all(inserted[:begin] + inserted[end:])
        )

    def keeps(self, string):
        restricted, licensed = set(), set()
        for rule, values in self.cases:
            centres = {
                pair
                for pair in {*self.pairs, *string}
                if any(self.fits(part, values, pair) for part in rule.centre)
            }
            around = self.places(rule.contexts, values, string)
            around -= self.places(rule.exceptions, values, string)
            inserts = rule.arrow[0] == "<" and any(lexical == "0" for lexical, _ in centres)
            if inserts and any(begin == end for begin, end in around):
                return False
            for place, pair in enumerate(string):
                in_context = (place, place + 1) in around
                is_rival = any(other[0] == pair[0] and other != pair for other in centres)
                if in_context and {"<": is_rival, "/": pair in centres}.get(rule.arrow[0]):
                    return False
                if pair in centres and rule.arrow.endswith(">"):
                    restricted.add(place)
                    licensed |= {place} if in_context else set()
        return restricted == licensed

    def places(self, contexts, values, string):
        """Each stretch that has one of the contexts around it."""
        return {
            (begin, end)
            for left, right in contexts
            for (_, begin), (end, _) in product(
                self.spans(left, values, string), self.spans(right, values, string)
            )
        }

    def fits(self, node, values, pair):
        written = sides(node, values)
        if pair == EDGE and written[0] == "#":
            return True
        return all(
            side == "?" or symbol in map(plain, self.spread([side]))
            for side, symbol in zip(written, pair, strict=True)
        )

    def spans(self, node, values, string):
        """The (begin, end) of every stretch of the string that an expression matches."""
        single = {(place, place + 1) for place in range(len(string))}
        if isinstance(node, Pair):
            if node.lexical in self.definitions:
                return self.spans(self.definitions[node.lexical], {}, string)
            return {span for span in single if self.fits(node, values, string[span[0]])}
        empty = {(place, place) for place in range(len(string) + 1)}
        every = repeated(single, empty)
        if node.operator == "ignore":
            return self.ignoring(*node.operands, values, string)
        parts = [self.spans(operand, values, string) for operand in node.operands]
        first = parts[0] if parts else empty
        containing = joined(every, first, every)
        return {
            "sequence": lambda: joined(empty, *parts),
            "union": lambda: set.union(*parts),
            "intersection": lambda: first & parts[1],
            "difference": lambda: first - parts[1],
            "optional": lambda: first | empty,
            "star": lambda: repeated(first, empty),
            "plus": lambda: repeated(first, first),
            "power": lambda: set.union(
                *(joined(empty, *[first] * n) for n in range(node.counts[0], node.counts[1] + 1))
            ),
            "complement": lambda: every - first,
            "other_pair": lambda: single - first,
            "containing": lambda: containing,
            "containing_once": lambda: containing - joined(containing, containing),
        }[node.operator]()

    def ignoring(self, wanted, noise, values, string):
        noises = self.spans(noise, values, string)
        found = set()
        for begin in range(len(string) + 1):
            ways = [(begin, ())]
            for end, kept in ways:
                if (0, len(kept)) in self.spans(wanted, values, kept):
                    found.add((begin, end))
                more = {(after, kept) for start, after in noises if start == end}
                more |= {(end + 1, (*kept, pair)) for pair in string[end : end + 1]}
                ways += more - set(ways)
        return found


def sides(pair, values):
    return values.get(pair.lexical, pair.lexical), values.get(pair.surface, pair.surface)


def plain(written):
    return written.replace("%", "")


def joined(spans, *others):
    for other in others:
        spans = {(begin, end) for begin, middle in spans for start, end in other if middle == start}
    return spans


def repeated(step, found):
    while more := joined(found, step) - found:
        found = found | more
    return found
