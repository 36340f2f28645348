"""Seeded random expressions and replace rules over a few letters."""

import random

SIDES = ("||", "//", "\\\\", "\\/")
_ON_LANGUAGES = [
    *["{}*", "{}+", "({})", "~{}", "\\{}", "$[{}]", "$.{}", "$?{}", "{}.r", "{} / c", "{} / {}"],
    *["{}^2", "{}^{{1,2}}", "{}^<2", "{}^>1", "{} {}", "{} {}", "{} | {}", "{} | {}"],
    *["{} & {}", "{} - {}", "{} <> {}", "{} .o. {}"],
]
_ON_TRANSDUCERS = [
    *["{} {}", "{} | {}", "{} .o. {}", "{} .P. {}", "{} .p. {}", "{} .O. {}", "{} / c"],
    *["{}*", "{}+", "({})", "{}^2", "$[{}]", "{}.r", "{}.u", "{}.l", "{}.i"],
]


class Writer:
    """Nothing names d, which is how the unknown symbol is tried."""

    def __init__(self, seed, for_hfst=False):
        self.pick = random.Random(seed).choice
        # HFST lets `?` match its own brackets, and loses track of what a rule deletes.
        self.symbols = [*"aabbc", "[a | b]", "[b | c]", *([] if for_hfst else "?")]
        self.outputs = ["x", "[x y]", "[x | y]", *([] if for_hfst else ["0", "(x)"])]
        self.others = "c" if for_hfst else "\\a"

    def symbol(self):
        return self.pick(self.symbols)

    def match(self):
        """A language without the empty string."""
        shape = self.pick(["{}", "{}", "{} {}", "{}+", "{} ({})", "{} {} | {}", "{} {}*"])
        return "[" + shape.format(self.symbol(), self.symbol(), self.symbol()) + "]"

    def output(self):
        return self.pick([*self.outputs, "a", "b", "[x | b]", "[c a]"])

    def contexts(self):
        def side(*at_edge):
            symbol = self.symbol()
            choices = ["", "", symbol, symbol, self.match(), f"{symbol}*", self.others, "[a/b]"]
            text = self.pick(choices)
            return self.pick([text] * 5 + [shape.format(text) for shape in at_edge])

        def context():
            return f"{side('.#. {}', '[.#. | c] {}')} _ {side('{} .#.', '{} [c | .#.]')}"

        return " , ".join(context() for _ in range(self.pick([1, 1, 2])))

    def where(self, sides=SIDES):
        return self.pick(["", *[f" {self.pick(sides)} {self.contexts()}"] * 4])

    def mapping(self, arrow):
        # foma loses an optional replacement that begins as its match does: `a b (->) a`.
        optional = arrow.startswith("(")
        if "<" in arrow:
            output = self.pick(["x", "[x y]"] if optional else ["a", "[b a]", "[a | c]"])
            return f"{output} {arrow} {self.match()}"
        return f"{self.match()} {arrow} {self.pick(self.outputs) if optional else self.output()}"

    def rule(self, *arrows, sides=SIDES):
        return self.mapping(self.pick(arrows)) + self.where(sides)

    def parallel(self, *arrows, sides=SIDES):
        arrow = self.pick(arrows)
        if self.pick([True, False]):
            return f"{self.mapping(arrow)} , {self.mapping(arrow)}{self.where(sides)}"
        return f"{self.rule(arrow, sides=sides)} ,, {self.rule(arrow, sides=sides)}"

    def insertion(self, *arrows, sides=SIDES):
        return f"[..] {self.pick(arrows)} {self.pick(['x', 'a', '[b x]'])}{self.where(sides)}"

    def markup(self):
        marks = self.pick(["x ... y", "... x", "x ...", "[x | y] ... a"])
        arrow = self.pick(["->", "(->)", "@->", "@>"])
        return f"{self.match()} {arrow} {marks}{self.where(['||'])}"

    def cascade(self):
        return " .o. ".join(self.rule("->", "(->)", "@->", sides=SIDES[:2]) for _ in range(3))

    def language(self, depth=3):
        if not depth:
            return self.pick([self.symbol(), self.symbol(), "{ab}", '"a"', "0"])
        parts = [self.language(self.pick([0, depth - 1])) for _ in range(2)]
        return "[" + self.pick(_ON_LANGUAGES).format(*parts) + "]"

    def transducer(self, depth=2):
        if not depth:
            crossed = f"{self.match()} .x. {self.output()}"
            return "[" + self.pick([crossed, crossed, "a:?", "?:b", "?:?", "a:0", "0:b", "c"]) + "]"
        parts = [self.transducer(self.pick([0, depth - 1])) for _ in range(2)]
        return "[" + self.pick(_ON_TRANSDUCERS).format(*parts) + "]"
