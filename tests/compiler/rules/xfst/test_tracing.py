"""Following a form through a script, rule by rule."""

import pytest

from morphc.compiler.regex.algebra import string
from support.random_regex import Writer
from support.scripts import script, spelt_pairs

SCRIPT = """\
define Glide %+ -> y || i _ a ;
define Soften k (->) g::1 || a _ ;
define NoZ ~$z ;
define Early Glide .o. Soften ;
regex [Early .o. NoZ]
  .o. %+ -> 0 ;
"""


class Traced:
    """A script's traces and obstacles, in text."""

    def __init__(self, text=SCRIPT):
        self.rules, compilation = script(text)
        self.symbols = compilation.symbols

    def form(self, text):
        return [self.symbols.number("@C.F@" if letter == "@" else letter) for letter in text]

    def text(self, form):
        return "".join(self.symbols.names[symbol] for symbol in form).replace("@C.F@", "@")

    def steps(self, steps):
        return [(s.name, s.span.line, self.text(s.before), self.text(s.after)) for s in steps]

    def trace(self, form, limit=10):
        traces = self.rules.tracer.trace(self.form(form), limit)
        return {self.text(each.output): self.steps(each.steps) for each in traces}

    def obstacles(self, form, wanted):
        return self.rules.tracer.obstacles(self.form(form), wanted and self.form(wanted))


def test_each_change_has_its_rules_name_and_line():
    glide = ("Glide", 1, "i+ak+", "iyak+")
    assert Traced().trace("i+ak+") == {
        "iyak": [glide, ("%+ -> 0", 6, "iyak+", "iyak")],
        "iyag": [glide, ("Soften", 2, "iyak+", "iyag+"), ("%+ -> 0", 6, "iyag+", "iyag")],
    }


def test_an_unchanged_form_has_no_steps_and_a_forbidden_one_no_trace():
    assert (Traced().trace("ok"), Traced().trace("z")) == ({"ok": []}, {})


def test_flags_stay_in_the_forms_and_hide_nothing():
    assert Traced().trace("i@+a") == {"i@ya": [("Glide", 1, "i@+a", "i@ya")]}


def test_endless_outputs_are_cut_to_the_shortest():
    assert list(Traced("regex a -> x+ ;").trace("a", limit=3)) == ["x", "xx", "xxx"]


@pytest.mark.parametrize(
    ("form", "wanted", "expected"),
    [
        ("i+a", "iya", []),
        ("i+a", None, []),
        ("i+a", "unrelated", []),
        ("i+a", "ia", [("Glide", 1, "i+a", "iya")]),
        ("i@+a", "ia", [("Glide", 1, "i@+a", "i@ya")]),
        ("o+a", "o+a", [("%+ -> 0", 6, "o+a", "oa")]),
        ("i+az", None, [("NoZ", 3, "iyaz", "iyaz")]),
        ("i+az", "iaz", [("Glide", 1, "i+az", "iyaz"), ("NoZ", 3, "i+az", "i+az")]),
    ],
)
def test_obstacles_are_the_rules_in_the_way(form, wanted, expected):
    traced = Traced()
    steps = traced.obstacles(form, wanted)
    assert traced.steps(steps) == expected
    assert [step.forbids for step in steps] == [step.name == "NoZ" for step in steps]


def test_one_definition_can_be_traced_alone():
    traced = Traced()
    traced.rules = traced.rules.only("Early")
    assert list(traced.trace("z+")) == ["z+"]
    assert [changes.name for changes in traced.rules.changes()] == ["Glide", "Soften"]


@pytest.mark.parametrize("seed", range(8))
def test_traces_lead_step_by_step_to_what_the_script_makes(seed):
    traced = Traced(f"regex {Writer(seed).cascade()} ;")
    made = traced.rules.apply(string(traced.form("abc")))
    traces = traced.trace("abc", limit=1000)
    assert set(traces) == {lower for _, lower in spelt_pairs(made, traced.symbols.names)}
    for output, steps in traces.items():
        forms = ["abc", *(form for step in steps for form in step[2:]), output]
        assert forms[::2] == forms[1::2]
