"""Seeded random foma projects: a lexicon, expressions over all the operators, and the stack."""

from support.random_regex import SIDES, Writer

FLAGS = ["@P.F.a@", "@P.F.b@", "@U.F.a@", "@U.F.b@", "@R.F.a@", "@R.F@", "@D.F@", "@D.F.b@"]
FLAGS += ["@C.F@", "@P.G.a@", "@R.G.a@", "@D.G@"]
SYMBOLS = [*"abcdxy", "+T", *FLAGS]

_ON_ONE = [
    *["_notid({})", "_ambdom({})", "_ambpart({})", "_unambpart({})", "_allfinal({})"],
    *["_isidentity({})", "_isfunctional({})", "_isunambiguous({})", "_close({})", "_closeu({})"],
    *["_addloop({}, x:y)", "_addfinalloop({}, 0:x)", "_addnonfinalloop({}, x)", "_lm({})"],
    *["_marktail({}, 0:x)", "_sublabel({}, a, x y | b)", "`[{}, a, x]", "`[{}, b, 0]", "{}.f"],
    *["_flatten({}, y)", "{}.1", "{}.2", "{}⁻¹", "{}:x", "x:{}", "{}^2"],
]
_ON_TWO = [
    *["{} - {}", "{} & {}", "{} | {}", "{} .o. {}", "{} .P. {}", "{} .p. {}", "{} .O. {}"],
    *["{} {}", "{} <> {}", "{} ∘ {}", "{} ∪ {}"],
]
_ON_TWO_LANGUAGES = ["{} → {}", "{} ↔ {}", "{} /// {}", "{} \\\\\\ {}", "{} × {}", "{} ≺ {}"]
_ON_THE_TOP = [
    *["invert net", "inv", "reverse net", "upper-side net", "lower-side", "one-plus net"],
    *["zero-plus", "minimize net", "det", "prune", "sort net", "eliminate flags", "tfd"],
    *["eliminate flag F", "substitute symbol x for a", "substitute symbol 0 for b", "label net"],
    *["substitute defined Few for c", 'sub def Few for "+T"', "close sigma", "print size"],
    *["turn stack", "rotate stack", "define Top\npush Top\npush defined Top", "test functional"],
    *["save stack s.bin\nclear\nload stack s.bin", 'ss s.bin\nregex @"s.bin" ;'],
    *["write prolog > s.pl\nread prolog s.pl", "name net N", "down ab", "echo ; regex"],
]
_ON_SEVERAL = ["compose net", "union net", "concatenate", "intersect net", "pop stack", "uni"]


class ScriptWriter(Writer):
    def finite(self, depth=2):
        """A transducer with few paths, so that even the dear operations are quick."""
        if not depth:
            pairs = ["a", "b", "c", "a:b", "a:0", "0:a", "b:c", "b:0", "0:x", "{ab}:{ba}", "{ab}"]
            return self.pick([*pairs, *pairs, '"+T":0', f'"{self.pick(FLAGS)}"'])
        parts = [self.finite(self.pick([0, depth - 1, depth - 1])) for _ in range(3)]
        return "[" + self.pick(["{} {}", "{} | {}", "{} ({})", "{} {} | {}"]).format(*parts) + "]"

    def built_in(self):
        return self.pick(_ON_ONE).format(self.pick([self.finite(), self.finite(3), "Words"]))

    def combination(self):
        def operand():
            return self.pick([self.finite(), "Words", f"[Words .o. {self.plain_rule()}]"])

        return self.pick(_ON_TWO).format(operand(), operand())

    def logic(self):
        return self.pick(_ON_TWO_LANGUAGES).format(self.match(), self.match())

    def copies(self):
        def part():
            return self.pick(["a", "[a | b]", "(a) b", "[a | b]^<3", "{ab}"])

        rest = self.pick(["c", "", "x", "(c x b y)", "y", "(x a)"])
        return f"_eq({self.finite(0)} x {part()} y 0:[x [{part()} | a*] y] {rest}, x, y)"

    def plain_rule(self):
        return self.pick(
            [
                self.rule("->", "(->)", "@->", sides=SIDES[:2]),
                self.insertion("->", sides=SIDES[:1]),
                f'a -> x || _ "{self.pick(FLAGS)}"* b',
                f"a -> x || {self.symbol()} _ , b -> y",
                f"b -> y || {self.symbol()} _ ,, _ {self.symbol()}",
            ]
        )

    def expression(self):
        kinds = [self.built_in, self.built_in, self.combination, self.combination, self.logic]
        kinds += [self.copies, self.transducer, self.language, self.finite]
        return self.pick(
            [*kinds, lambda: f"Words .o. {self.plain_rule()} .o. {self.plain_rule()}"]
        )()

    def cascade_on(self, lexicon):
        """With flag-is-epsilon, a rule that named a flag would insert it without end."""
        setting, rule = self.pick(["ON", "OFF"]), self.plain_rule()
        while setting == "ON" and "@" in rule.replace("@->", ""):
            rule = self.plain_rule()
        shape = self.pick(["{} .o. {}", "~$[b c] .o. {} .o. {}", "[a | b]^<3:x .P. [{} .o. {}]"])
        return f"set flag-is-epsilon {setting}\nregex {shape.format(lexicon, rule)} ;"

    def form(self):
        pieces = [*"aabbc0", "+T", "%0", self.pick(FLAGS), self.pick(FLAGS)]
        return "".join(self.pick(pieces) for _ in range(self.pick([1, 1, 2, 3])))

    def entry(self, continuations):
        shape = self.pick(["{}", "{}", "{}:{}", "{}:{}", "{}:", ":{}", ""])
        odd = self.pick(["{} :{}", "{}: {}", "{} {}", "{}:{}:c", "{}\n", "< Few (b:c) >"])
        form = self.pick([shape] * 5 + [odd]).format(self.form(), self.form())
        gloss = self.pick(["", "", "", '"weight: 1" '])
        return f"{form} {self.pick(continuations)} {gloss};{self.pick(['', '', ' ! a ;'])}\n"

    def lexc(self):
        text = f"Multichar_Symbols +T {' '.join(FLAGS)}\n"
        names = ["Root", "Middle", "Last", "#"]
        for number, name in enumerate(names[:-1]):
            later = [*names[number + 1 :] * 3, "Undefined"]
            entries = "".join(self.entry(later) for _ in range(self.pick([2, 3])))
            text += f"{self.pick(['LEXICON', 'Lexicon'])} {name}\n{entries}"
        return text + "c # ;\n"  # with no `#` at all, foma makes no words

    def project(self, commands):
        """The files of a project that leaves at least one network on the stack."""
        lines = [
            "define Few a | b b ;",
            "read lexc g.lexc",
            self.pick(["def Words", "def Words ;"]),
        ]
        lines.append(f"regex {self.expression()} ;")
        for _ in range(commands):
            push = self.pick([f"regex {self.finite()} ;", "push Words", f"re {self.finite()} ;"])
            lines.append(self.pick([push, f"{push}\n{self.pick(_ON_SEVERAL)}"]))
            lines.append(self.pick(_ON_THE_TOP))
        return {"g.lexc": self.lexc(), "g.foma": "\n".join(lines) + "\n"}
