"""Random grammars with listed forms, referrals, maps, classes and heirs of two tables, each with
the words that inflecting one word at a time gives."""

from itertools import product
from typing import NamedTuple

from support.naive_tables import DECLARED, VALUES, bracket, has, unify

MAP = {"x": "y", "xy": "z", "yy": ""}
LIMITS = {"": None, ".": ["x", "y", "z"], "~M": ["y", "z"], "M": list(MAP)}
PATTERNS = [["$s"], ["$s"], ["$s"], ["$s", "$t:."], ["$t:~M", "$s"], ["$s", "$t:M", "$u"]]
NARROWER = [["$v"], ["$v", "x"], ["y", "$v"], ["$v", "$w:~M"], ["$w:M", "$v"]]


class Line(NamedTuple):
    sign: str
    form: str
    wanted: frozenset
    is_derived: bool = False


class Word(NamedTuple):
    form: str
    structure: frozenset
    lines: frozenset = frozenset()  # that have not taken effect
    closed: tuple = ()  # the tags of the words that it is derived from
    is_void: bool = False


class Rule(NamedTuple):
    parts: list  # strings, $variables, @referrals, and ("M", part)
    added: dict
    author: str


class Table(NamedTuple):
    patterns: dict  # by the table that writes each
    wanted: frozenset
    rules: dict


def mapped(text):
    keys = [key for key in MAP if text.startswith(key)]
    key = max(keys, key=len, default=text[:1])
    return text and MAP.get(key, key) + mapped(text[len(key) :])


def matches(pattern, text):
    if not pattern:
        return [] if text else [{}]
    name, _, limit = pattern[0].partition(":")
    allowed = LIMITS[limit] if name[0] == "$" else [name]
    return [
        {name: text[:cut], **rest}
        for cut in range(len(text) + 1)
        if allowed is None or text[:cut] in allowed
        for rest in matches(pattern[1:], text[cut:])
    ]


def bare(part):
    return part if isinstance(part, str) else part[1]


def written(parts):
    def one(part):
        if not isinstance(part, str):
            return f"M({one(part[1])})"
        return part if part[:1] in ("$", "@") else f"'{part}'"

    return "<" + " ".join(map(one, parts)) + ">"


def with_listed(word):
    """The words that a word becomes at the end of a definition, and the lines that decided it."""
    fitting = {line for line in word.lines if has(word.structure, line.wanted)}

    def overrules(other, line):
        if other.sign == "+" or has(line.wanted, other.wanted):
            return False
        return has(other.wanted, line.wanted) or (other.sign == "-" and line.sign != "-")

    winners = {line for line in fitting if not any(overrules(o, line) for o in fitting)}
    signs, rest = {line.sign for line in winners}, word.lines - fitting
    if signs == {"-"}:
        rest = frozenset(r for r in rest if all(has(r.wanted, gap.wanted) for gap in winners))
        return [word._replace(lines=rest, is_void=True)], winners
    forms = [line.form for line in winners if line.sign != "-"]
    made = [word._replace(form=form, lines=rest, is_void=False) for form in forms]
    return made + [word._replace(lines=rest)] * (signs <= {"+"}), winners


class IrregularGrammar:
    def __init__(self, random, copies=1):
        """`copies` are the entries of each kind, which differ in their strings."""
        self.random = random
        self.order = random.sample(list(VALUES), len(VALUES))
        self.lines = [f"feature {name}: {DECLARED[name]};" for name in self.order]
        self.lines += ["hide h;", "M = {'x': 'y', 'xy': 'z', 'yy': ''};"]
        self.entries = [self.entry() for _ in range(random.randint(2, 5))]
        if copies > 1:
            self.entries = [self.like(*entry) for entry in self.entries[:2] for _ in range(copies)]
        self.added = {True: set(), False: set()}  # by rules that derive, and by the others
        self.stages = [self.family("D0", None)]
        for number in range(1, random.randint(1, 3)):
            kind = random.choice([self.family, self.family, self.expression])
            self.stages.append(kind(f"D{number}", f"D{number - 1}"))

    def structure(self, chance):
        chosen = [name for name in VALUES if self.random.random() < chance]
        return {name: self.random.choice(VALUES[name]) for name in chosen}

    def letters(self, alphabet):
        return "".join(self.random.choices(alphabet, k=self.random.randint(1, 3)))

    def entry(self):
        lines = [
            Line(self.random.choice("==+-"), self.letters("xyz"), frozenset(wanted.items()))
            for _ in range(self.random.choice([0, 1, 2, 4]))
            if (wanted := self.structure(0.3))
        ]
        return self.letters("xy"), self.structure(0.12), lines

    def like(self, _, structure, lines):
        lines = [line._replace(form=self.letters("xyz")) for line in lines]
        return self.letters("xy") + self.letters("xy")[1:], structure, lines

    def dictionary(self):
        text = ""
        for lemma, structure, lines in self.entries:
            text += f"{lemma} || {bracket(structure)}{f'::gloss-{lemma}' * (len(lines) == 1)}\n"
            for sign, form, wanted, _ in lines:
                text += f"  {sign} {form * (sign != '-')} {bracket(dict(sorted(wanted)))}\n"
        return text

    def spreadsheet(self):
        cells = sorted({line.wanted for _, _, lines in self.entries for line in lines}, key=sorted)
        rows = [["Lemma", *VALUES, *[bracket(dict(sorted(cell))) for cell in cells]]]
        for lemma, structure, lines in self.entries:
            shown = [(n.wanted, {"=": n.form, "+": "+" + n.form, "-": "-"}[n.sign]) for n in lines]
            listed = [" / ".join(text for own, text in shown if own == cell) for cell in cells]
            rows.append([lemma, *[structure.get(name, "") for name in VALUES], *listed])
        return "".join("\t".join(row) + "\n" for row in rows)

    def analyses(self):
        """Those of each definition in turn."""
        marks = self.added[True] - self.added[False]
        words = []
        for lemma, structure, lines in self.entries:
            own = frozenset((structure | {"lemma": lemma}).items())
            derived = [unify(own, n.wanted) is None or bool(n.wanted & marks - own) for n in lines]
            lines = [line._replace(is_derived=d) for line, d in zip(lines, derived, strict=True)]
            words.append(Word(lemma, own, frozenset(lines)))
        for stage in self.stages:
            words = {new for word in words for made in stage(word) for new in with_listed(made)[0]}
            yield {
                (w.form, "+".join([dict(w.structure)["lemma"], *w.closed, *self.tags(w.structure)]))
                for w in words
                if not w.is_void
            }

    def tags(self, structure):
        values = dict(structure)
        return tuple(values[name] for name in self.order if name in values and name != "h")

    def expression(self, name, base):
        prefix, suffix = self.structure(0.2), self.structure(0.3)
        self.added[False] |= {*prefix.items(), *suffix.items()}
        self.lines += [f"{name}P = <'z'> {bracket(prefix)}; {name}S = <'y'> {bracket(suffix)};"]
        self.lines += [f"{name} = <{name}P? {base} {name}S?>;"]

        def stage(word):
            for (before, one), (after, other) in product(
                [("", {}), ("z", prefix)], [("", {}), ("y", suffix)]
            ):
                met = unify(word.structure, one)
                if met := met and unify(met, other):
                    yield word._replace(form=before + word.form + after, structure=met)

        return stage

    def rule(self, author, key, pattern, eldest):
        """It refers only to rules with lower numbers, so there is no circle."""
        random = self.random
        parts = [part.partition(":")[0] for part in pattern]
        referrals = [f"@r{number}" for number in range(int(key[1:]))]
        referrals += [f"@{eldest}.{key}"] * (author != eldest)
        if referrals and random.random() < 0.6:
            more = [random.choice([*referrals, parts[0]])] * (random.random() < 0.3)
            parts = [random.choice(referrals), *more]
        parts = [("M", part) if random.random() < 0.15 else part for part in parts]
        for extra in "xz":
            if random.random() < 0.35:
                parts.insert(random.randint(0, len(parts)), extra)
        return Rule(parts, self.structure(0.25), author)

    def family(self, name, base):
        random = self.random
        derives = bool(base) and random.random() < 0.3
        keys = [f"r{number}" for number in range(random.randint(2, 3))]

        def define(own, opening, pattern, wanted, rules):
            parts = "paradigm: " + bracket(wanted, f"lemma: {written(pattern)}")
            if base:
                narrowed = f"[form: {written(pattern)}, structure: {bracket(wanted)}]"
                parts = f"{'derive' if derives else 'base'}: {base}{narrowed}"
            each = [
                f"{k}: {written(r.parts)} {bracket(r.added)}" if r else f"{k}: none"
                for k, r in rules.items()
            ]
            self.lines.append(f"{own} = {opening}[{parts}, rules: [{', '.join(each)}]];")
            self.added[derives].update(*[rule.added.items() for rule in rules.values() if rule])

        pattern = random.choice(PATTERNS)
        rules = {key: self.rule(name, key, pattern, name) for key in keys}
        define(name, "", pattern, {}, rules)
        eldest = Table({name: pattern}, frozenset(), rules)
        heirs, changes = [], []
        for heir in [name + "A", name + "B"][: random.choice([0, 1, 2, 2])]:
            own, wanted, key = random.choice(NARROWER), self.structure(0.05), random.choice(keys)
            changed = {key: self.rule(heir, key, own, name) if random.random() < 0.85 else None}
            define(heir, name, own, wanted, changed)
            heirs.append(
                Table({name: pattern, heir: own}, frozenset(wanted.items()), rules | changed)
            )
            changes.append(changed)
        both = unify(heirs[0].wanted, heirs[1].wanted) if heirs[1:] else None
        if both is not None and random.random() < 0.7:
            joint = name + "J"
            restated = {
                k: self.rule(joint, k, ["$j"], name) for k in changes[0].keys() & changes[1]
            }
            define(joint, f"{name}A & {name}B", ["$j"], {}, restated)
            patterns = heirs[0].patterns | heirs[1].patterns | {joint: ["$j"]}
            heirs.insert(0, Table(patterns, both, rules | changes[0] | changes[1] | restated))

        def stage(word):
            for table in [*heirs, eldest]:
                fits = all(matches(pattern, word.form) for pattern in table.patterns.values())
                if fits and has(word.structure, table.wanted):
                    for rule in filter(None, table.rules.values()):
                        yield from (
                            made for made, _ in self.apply(table, eldest, rule, word, derives)
                        )
                    return

        return stage

    def apply(self, table, eldest, rule, word, derives):
        """Each word that a rule makes, with the lines that its referrals have spent."""
        names = sorted({bare(part) for part in rule.parts if bare(part).startswith("@")})
        loans = [self.lent(table, eldest, name, word, derives) for name in names]
        for way, *chosen in product(matches(table.patterns[rule.author], word.form), *loans):
            way = way | {name: lent.form for name, (lent, _) in zip(names, chosen, strict=True)}
            texts = [way.get(bare(part), bare(part)) for part in rule.parts]
            form = "".join(
                text if isinstance(part, str) else mapped(text)
                for part, text in zip(rule.parts, texts, strict=True)
            )
            spent = frozenset().union(*[lines for _, lines in chosen])
            is_void = any(lent.is_void for lent, _ in chosen) if chosen else word.is_void
            made = word._replace(form=form, lines=word.lines - spent, is_void=is_void)
            if derives:
                new = rule.added.items() - word.structure
                made = made._replace(
                    structure=frozenset([("lemma", dict(word.structure)["lemma"])]),
                    lines=frozenset(n for n in made.lines if n.is_derived and n.wanted & new),
                    closed=word.closed + self.tags(word.structure),
                )
            if met := unify(made.structure, rule.added):
                yield made._replace(structure=met), spent

    def lent(self, table, eldest, name, word, derives):
        ancestor, _, key = name[1:].rpartition(".")
        rule = (eldest if ancestor else table).rules[key]
        found = set()
        for made, spent in self.apply(table, eldest, rule, word, derives) if rule else ():
            words, winners = ([made], ()) if ancestor else with_listed(made)
            found |= {(w, spent.union(winners)) for w in words if word.is_void or not w.is_void}
        return found
