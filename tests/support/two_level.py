"""Two-level rules as the tests need them: loaded, made at random, and compiled by HFST."""

import shutil
import subprocess
from collections import defaultdict

from morphc.compiler.automata.network import Network
from morphc.compiler.automata.operations.rational import path
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.att import write_att
from morphc.compiler.rules.twolevel.rules import load_two_level
from morphc.grammar.source import SourceFile

HAS_HFST = all(map(shutil.which, ["hfst-twolc", "hfst-compose-intersect"]))


class Rules:
    """A rule file in a compile of its own. Forms are symbols parted by spaces."""

    def __init__(self, text, compilation=None):
        self.compilation = compilation or Compilation()
        self.file = load_two_level(SourceFile("r.twol", text), self.compilation)
        self.diagnostics = self.compilation.report.diagnostics
        self.errors = [found for found in self.diagnostics if found.severity == "error"]

    def numbers(self, form):
        return [self.compilation.symbols.number(symbol) for symbol in form.split()]

    def spell(self, symbols):
        return " ".join(self.compilation.symbols.names[symbol] for symbol in symbols)

    def apply(self, form):
        """What the compiler, rather than the explainer, makes of a form."""
        network = minimize(self.file.apply(path((n, n) for n in self.numbers(form))))
        found, todo = set(), [(0, [])]
        for state, output in todo:
            assert len(output) < 50, "the outputs are endless"
            if network.final[state]:
                found.add(self.spell(filter(None, output)))
            todo += [(target, [*output, lower]) for _, lower, target in network.arcs(state)]
        return sorted(found)

    def over_all_strings(self, symbols):
        """The rules applied to every string of these symbols."""
        lexicon = Network()
        for symbol in map(self.compilation.symbols.number, symbols):
            lexicon.push_arc(symbol, symbol, 0)
        lexicon.close_state(1)
        return minimize(self.file.apply(lexicon))

    def att(self, symbols):
        return write_att(self.over_all_strings(symbols), self.compilation.symbols.names).decode()


def hfst_over_all_strings(text, symbols, folder):
    """What `Rules.att` gives, but from HFST; None if it refuses the rules."""
    escaped = [symbol.replace(" ", "@_SPACE_@") for symbol in symbols]
    (folder / "all.att").write_text("".join(f"0\t0\t{s}\t{s}\n" for s in escaped) + "0\n", "utf-8")
    (folder / "r.twol").write_text(text, "utf-8")
    for command in [
        "hfst-twolc -q r.twol -o r.hfst",
        "hfst-txt2fst all.att -o all.hfst",
        "hfst-compose-intersect -q -1 all.hfst -2 r.hfst -o whole.hfst",
        "hfst-fst2txt whole.hfst",
    ]:
        done = subprocess.run(command.split(), cwd=folder, capture_output=True, timeout=60)
        if done.returncode:
            return None
    return done.stdout.decode()


def difference(ours, theirs):
    """A shortest string of pairs that only one of two AT&T texts has, and which; else None."""
    arcs, finals = defaultdict(list), set()
    for side, text in enumerate([ours, theirs]):
        for fields in (line.split("\t") for line in text.split("\n") if line):
            if len(fields) > 2:
                arcs[side, fields[0]].append((f"{fields[2]}:{fields[3]}", (side, fields[1])))
            else:
                finals.add((side, fields[0]))

    def closure(states):
        while more := {to for s in states for pair, to in arcs[s] if pair == "@0@:@0@"} - states:
            states = states | more
        return frozenset(states)

    todo = [(closure({(0, "0"), (1, "0")}), "")]
    seen = {todo[0][0]}
    for states, way in todo:
        sides = {side for side, _ in states & finals}
        if len(sides) == 1:
            return f"only {['morphc', 'HFST'][sides.pop()]} has '{way}'"
        targets = defaultdict(set)
        for pair, target in (arc for state in states for arc in arcs[state]):
            targets[pair].add(target)
        for pair in sorted(set(targets) - {"@0@:@0@"}):
            if (after := closure(targets[pair])) not in seen:
                seen.add(after)
                todo.append((after, f"{way} {pair}".strip()))
    return None


def symbols_to_try(text):
    """Those of `RandomRules`, an unlisted one, and a flag unless something may be inserted.

    HFST has a path for each order of a flag and an insertion, where morphc has one.
    """
    return ["a", "b", "c", "{A}", "#", "'", "z", *["@P.F.V@"] * ("0:" not in text)]


class RandomRules:
    """Writes a small rule file."""

    LETTERS = ("a", "b", "c", "%{A%}")

    def __init__(self, chance):
        self.chance = chance
        self.pick = chance.choice
        self.sets, self.definitions, self.variables = [], [], []
        self.pairs = [self.change() for _ in range(3)]
        self.has_diacritic = self.maybe(0.15)

    def maybe(self, odds):
        return self.chance.random() < odds

    def some(self, make, most, between=" "):
        return between.join(make() for _ in range(self.chance.randint(1, most)))

    def text(self):
        listed = [letter for letter in (*self.LETTERS, "%#") if self.maybe(0.85)] + self.pairs
        lines = [f"Alphabet {' '.join(listed) * self.maybe(0.92)} ;"]
        lines += ["Diacritics ' ;"] * self.has_diacritic
        lines += ["Rule-variables X Y Z ;"] * self.maybe(0.2)
        lines.append("Sets")
        for name in ("V", "Cns"):
            members = self.chance.sample([*self.LETTERS, *self.sets], 2)
            lines.append(f"{name} = {' '.join(members)} ;")
            self.sets.append(name)
        lines.append("Definitions")
        for name in ("D", "E")[: self.chance.randrange(3)]:
            lines.append(f"{name} = {self.expression(1)} ;")
            self.definitions.append(name)
        lines.append("Rules")
        lines += [f'"rule {n}"\n{self.rule()}' for n in range(self.chance.randint(1, 3))]
        return "\n".join(lines) + "\n"

    def change(self):
        if self.maybe(0.12):
            return f"0:{self.pick(self.LETTERS)}"
        return f"{self.symbol()}:{self.pick([self.symbol(), self.symbol(), '0'])}"

    def symbol(self):
        return self.pick([*self.LETTERS, *self.variables, *self.variables])

    def rule(self):
        self.variables = []
        if self.maybe(0.15):
            centre = self.some(lambda: self.pick(self.pairs) + self.pick([*"    +"]), 2)
            centre += f" | {self.change()}" * self.maybe(0.3)
            return f"<[ {centre} ]> {self.pick(['==>', '<==', '<==>', '/<=='])} {self.contexts()}"
        where = self.where() if self.maybe(0.35) else ""
        arrow = self.pick(["=>", "<=", "<=>", "<=>", "/<="])
        return f"{self.centre()} {arrow} {self.contexts()} {where}"

    def where(self):
        blocks = []
        for names in self.pick([["X"], ["XY"], ["XY"], ["X", "Y"], ["XY", "Z"]]):
            matching = self.pick(["matched", "matched", "mixed", "freely", ""])
            ranges = [
                "V" if self.maybe(0.2) else f"( {' '.join(self.chance.sample(self.LETTERS, 2))} )"
                for _ in names
            ]
            blocks.append(" ".join([*map("{} in {}".format, names, ranges), matching]))
            self.variables += names
        return f"where {' and '.join(blocks)} ;"

    def centre(self):
        def one():
            return self.pick(self.pairs) if self.maybe(0.6) else self.change()

        if self.maybe(0.15):
            return self.pick(["{} | {}", "[ {} | {} ]", "{{ {} | {} }}"]).format(one(), one())
        return self.open_pair() if self.maybe(0.15) else one()

    def contexts(self):
        def context():
            left, right = (self.expression(2) * self.maybe(0.7) for _ in "lr")
            return f"{left} _ {right} ;"

        return self.some(context, 2) + f" except {self.some(context, 2)}" * self.maybe(0.25)

    def open_pair(self):
        lexical, surface = self.pick(self.pairs).split(":")
        group = self.pick(self.sets)
        of_symbols = [f"{lexical}:", f":{surface}", f"{lexical}:?", f"?:{surface}"]
        of_sets = [group, f"{group}:", f":{group}", "V:Cns"]
        return self.pick(of_symbols + of_sets[: 3 + self.maybe(0.2)])

    def leaf(self):
        kind = self.chance.random()
        if kind < 0.35:
            return self.symbol()
        if kind < 0.5:
            return self.pick([*self.pairs, self.change()])
        if kind < 0.75:
            return self.open_pair()
        special = ["?", "?", ":", "#", "#", "#:", "%#", ".#.", ".#.", "[]", "#:0"]
        return self.pick(special + self.definitions * 3 + ["'"] * 6 * self.has_diacritic)

    def expression(self, depth):
        """Operators meet with no brackets between them, so that their precedence is tried."""
        text = self.some(lambda: self.term(depth), 2)
        while self.maybe(0.2):
            text += f" {self.pick('|||-&')} {self.some(lambda: self.term(depth), 2)}"
        return text

    def term(self, depth):
        text = self.leaf()
        if depth and self.maybe(0.25):
            text = self.pick(["[ {} ]", "( {} )", "{{ {} }}"]).format(self.expression(depth - 1))
        while self.maybe(0.12):
            text = f"{self.pick(['~', chr(92), chr(92), '$', '$.'])} {text}"
        if self.maybe(0.2):
            text += self.pick([" *", " *", " +", " ^2", " ^1,2", " ^0,2"])
        return text + f" / {self.term(0)}" if depth and self.maybe(0.1) else text
