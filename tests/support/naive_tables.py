"""Random `.morph` grammars, each with the words that listing them one entry at a time gives.

A word is its form and its members. A member is the tags of its closed structures, and its open one.
"""

from dataclasses import dataclass
from itertools import product

LONGEST = 6
VALUES = {"a": ["A1", "A2", "A3"], "b": ["B1", "B2"], "c": ["C1", "C2"], "h": ["H1", "H2"]}
DECLARED = {"a": "A1 | A2(A3)", "b": "B1 | B2", "c": "C1 | C2", "h": "H1 | H2"}
PATTERNS = [["$s"], ["$s"], ["$s", "x"], ["y", "$s"], ["$t:.", "$s"], ["$s", "x", "$t"]]


@dataclass
class Definition:
    name: str
    words: set
    infinite: bool = False
    has_stem: bool = False  # in the last member of every word


def unify(left, right):
    merged = dict(left)
    for feature, value in dict(right).items():
        held = merged.setdefault(feature, value)
        if {held, value} == {"A2", "A3"}:
            merged[feature] = "A3"
        elif held != value:
            return None
    return frozenset(merged.items())


def has(structure, wanted):
    return unify(structure, wanted) == structure


def matches(pattern, text):
    if not pattern:
        return [] if text else [{}]
    name, _, limit = pattern[0].partition(":")
    return [
        {name: text[:cut], **rest}
        for cut in range(len(text) + 1)
        if (text[:cut] == name if name[0] != "$" else cut == 1 or not limit)
        for rest in matches(pattern[1:], text[cut:])
    ]


def concatenate(lefts, rights):
    made = set()
    for (one, left), (other, right) in product(lefts, rights):
        if len(one + other) <= LONGEST and (met := unify(left[-1][1], right[0][1])) is not None:
            made.add((one + other, (*left[:-1], (left[-1][0] + right[0][0], met), *right[1:])))
    return made


def affix(text, structure=()):
    return {(text, (((), frozenset(dict(structure).items())),))}


def written(parts):
    return "<" + " ".join(part if part[:1] == "$" else f"'{part}'" for part in parts) + ">"


def bracket(structure, *more):
    items = [f"{f}: {v}" if f in VALUES else f"{f}: '{v}'" for f, v in structure.items()]
    return "[" + ", ".join([*items, *more]) + "]"


class RandomGrammar:
    def __init__(self, random, alike=False):
        """If the entries are `alike`, only their lemmas differ."""
        self.random = random
        self.order = random.sample(list(VALUES), len(VALUES))
        self.lines = [f"feature {name}: {DECLARED[name]};" for name in self.order] + ["hide h;"]
        self.dictionary = ""
        self.entries = []
        for _ in range(7 if alike else random.randint(2, 7)):
            lemma = "".join(random.choices("xy", k=random.randint(1, 3)))
            if not (alike and self.entries):
                structure = self.structure(0.25) | {"sense": random.choice("pqr")}
            self.dictionary += f"{lemma} || {bracket(structure)}\n"
            self.entries.append(frozenset((structure | {"lemma": lemma}).items()))
        self.definitions = []
        kinds = [self.stems, self.affixes, self.composed, self.composed, self.expression]
        for kind in [self.stems, *random.choices(kinds, k=random.randint(1, 3)), self.expression]:
            self.definitions.append(kind(f"D{len(self.definitions)}"))

    def analyses(self, definition):
        def analysis(closed, structure):
            return dict(structure).get("lemma", "") + "".join(closed + self.tags(structure))

        return {
            (form, "#".join(analysis(*member) for member in members))
            for form, members in definition.words
            if len(form) <= LONGEST
        }

    def tags(self, structure):
        values = dict(structure)
        return tuple("+" + values[name] for name in self.order if name in values and name != "h")

    def structure(self, chance=0.2):
        random = self.random
        found = {
            f: random.choice(values) for f, values in VALUES.items() if random.random() < chance
        }
        return found | ({"sense": "p"} if random.random() < 0.05 else {})

    def rule(self, pattern, may_copy=True):
        """A form that is never shorter than what its pattern matched, and a structure."""
        random = self.random
        parts = [p.partition(":")[0] if p[0] == "$" else random.choice("xyz") for p in pattern]
        variables = [part for part in parts if part[0] == "$"]
        for extra in ["x", "z", *variables * may_copy]:
            if random.random() < 0.3:
                parts.insert(random.randint(0, len(parts)), extra)
        if may_copy and random.random() < 0.2:
            random.shuffle(parts)
        return parts or [""], self.structure()

    def family(self, name, opening, may_copy):
        """A table and perhaps an heir, as (pattern, requirement, rules), the heir first."""
        random = self.random
        pattern, wanted = random.choice(PATTERNS), self.structure(0.08)
        rules = {f"r{n}": self.rule(pattern, may_copy) for n in range(random.randint(1, 3))}
        self.lines.append(f"{name} = [{opening(pattern, wanted)}, rules: {self.rules(rules)}];")
        tables = [([pattern], wanted, rules)]
        if random.random() < 0.4:
            own = [part.replace("$s", "$u").replace("$t", "$v") for part in random.choice(PATTERNS)]
            more, changed = (
                self.structure(0.08),
                {random.choice(["r0", "r9"]): self.rule(own, may_copy)},
            )
            self.lines.append(
                f"{name}H = {name}[{opening(own, more)}, rules: {self.rules(changed)}];"
            )
            tables.insert(0, ([pattern, own], wanted | more, rules | changed))
        return tables

    def rules(self, rules):
        return (
            "[" + ", ".join(f"{n}: {written(f)} {bracket(s)}" for n, (f, s) in rules.items()) + "]"
        )

    def inflected(self, tables, text, structure):
        """The forms and added structures that the first table to match gives."""
        for patterns, wanted, rules in tables:
            ways = list(product(*[matches(pattern, text) for pattern in patterns]))
            if ways and has(structure, wanted):
                return [
                    ("".join((way[0] | way[-1]).get(part, part) for part in form), added)
                    for way in ways
                    for form, added in rules.values()
                ]
        return []

    def stems(self, name):
        tables = self.family(
            name, lambda p, wanted: "paradigm: " + bracket(wanted, f"lemma: {written(p)}"), True
        )
        made = set()
        for entry in self.entries:
            for form, added in self.inflected(tables, dict(entry)["lemma"], entry):
                made |= concatenate(affix(form, entry), affix("", added))
        return Definition(name, made, has_stem=True)

    def affixes(self, name):
        rules = {f"r{n}": self.rule([]) for n in range(self.random.randint(1, 3))}
        self.lines.append(f"{name} = [rules: {self.rules(rules)}];")
        return Definition(name, set().union(*[affix("".join(f), s) for f, s in rules.values()]))

    def composed(self, name):
        base = self.random.choice(self.definitions)
        derives = base.has_stem and self.random.random() < 0.3

        def opening(pattern, wanted):
            keyword = "derive" if derives else "base"
            return f"{keyword}: {base.name}[form: {written(pattern)}, structure: {bracket(wanted)}]"

        tables = self.family(name, opening, not base.infinite)
        made = set()
        for text, (*members, (closed, structure)) in base.words:
            for form, added in self.inflected(tables, text, structure):
                last = closed, structure
                if derives:
                    lemma = frozenset([("lemma", dict(structure)["lemma"])])
                    last = closed + self.tags(structure), lemma
                made |= concatenate({(form, (*members, last))}, affix("", added))
        return Definition(name, made, base.infinite, base.has_stem)

    def expression(self, name):
        text, made = self.part(2)
        self.lines.append(f"{name} = <{text}>;")
        return Definition(name, made.words, made.infinite, made.has_stem)

    def part(self, depth):
        random = self.random
        kind = random.choice(["name", "filter", *["series", "series", "|", "?", "*", "#"] * depth])
        if kind in ("name", "filter"):
            named = random.choice(self.definitions[-3:])
            wanted = self.structure(0.15) if kind == "filter" else {}
            kept = {word for word in named.words if has(word[1][-1][1], wanted)}
            text = named.name + (bracket(wanted) if wanted else "")
            return text, Definition("", kept, named.infinite, named.has_stem)
        text, one = self.part(depth - 1)
        if kind == "?":
            return f"({text})?", Definition("", one.words | affix(""), one.infinite)
        if kind == "*":
            joined = random.random() < 0.5
            body = concatenate(affix("z"), self.closed(one.words) if joined else one.words)
            made = new = affix("")
            while new := concatenate(new, body) - made:
                made = made | new
            return f"('z' ({text}){' #' * joined})*", Definition("", made, True)
        more, other = self.part(depth - 1)
        infinite = one.infinite or other.infinite
        if kind == "|":
            both = one.has_stem and other.has_stem
            return f"({text} | {more})", Definition("", one.words | other.words, infinite, both)
        made = concatenate(self.closed(one.words) if kind == "#" else one.words, other.words)
        return f"{text} {'#' * (kind == '#')} {more}", Definition(
            "", made, infinite, other.has_stem
        )

    def closed(self, words):
        return {(form, (*members, ((), frozenset()))) for form, members in words}
