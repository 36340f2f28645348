"""A new kind of lexicon is its reader and one line of the registry."""

import re
import sys
from types import SimpleNamespace

import pytest

from morphc.compiler import compile_grammar
from morphc.compiler.automata.operations.rational import concatenate, path, union
from morphc.compiler.compilation import Compilation
from morphc.compiler.formats.source_kinds import KINDS, LEXICON, SourceKind
from morphc.compiler.lexicons.lexicon import (
    END,
    Continuation,
    Lexicon,
    LexiconEntry,
    NameUse,
    Transition,
)
from morphc.grammar.source import SourceFile
from morphc.workbench import draw_outline, gloss, load_explainer
from morphc.workbench.editor.syntax.index import Reading
from morphc.workbench.editor.syntax.languages import index_of
from morphc.workbench.proposing.proposals import propose
from support.cli import write_files

# Each line: a slot, an analysis, a form, and the slots that then follow, in order.
LINE = re.compile(r"(?m)^(\w+) (\S+) (\S+)(.*)")
SLOTS = "Word kul kul Tense Object\nWord nam nam Tense\nTense +Past ta\nObject +Obj u\n"


class Slots(Lexicon):
    root, comment = "Word", "// {}"

    def __init__(self, parts, compilation):
        symbols = compilation.symbols
        self._lines = [(part, line) for part in parts for line in LINE.finditer(part.text)]
        self._entries = []
        for part, line in self._lines:
            upper = [symbols.number(each) for each in re.findall(r"\+\w+|.", line[2])]
            pairs = [(each, 0) for each in upper] + [(0, each) for each in symbols.letters(line[3])]
            span = part.source.span(*line.span())
            self._entries.append(LexiconEntry(line[1], tuple(pairs), None, line[4], span))

    entries = property(lambda self: self._entries)

    def outline(self):
        found = {}
        for entry in self.entries:
            found.setdefault(entry.lexicon, []).extend(entry.continuation.split() or [END])
        return found

    def heading(self, name):
        return next((entry.span for entry in self.entries if entry.lexicon == name), None)

    def network(self, name, definitions):
        def words(entry):
            later = [self.network(slot, definitions) for slot in entry.continuation.split()]
            return concatenate([path(entry.pairs), *later])

        return union([words(entry) for entry in self.entries if entry.lexicon == name])

    def onward(self, at, entry):
        first, *later = *self.entries[entry].continuation.split(), *(at.context or [END])
        yield Transition(Continuation(first, tuple(later)))
        if first == END and at.name != "Object":
            yield Transition(Continuation("Object"), "this stem takes no object")

    def title(self, name):
        return f"slot {name}"

    def imitation(self, entry, old, new, mark=""):
        line = self._lines[entry][1]
        return f"{line[1]} {mark}{new} {new}{line[4]}"


def names(source):
    for line in LINE.finditer(source.text):
        yield NameUse(line[1], source.span(*line.span(1)), defines=True)
        for slot in re.compile(r"\w+").finditer(source.text, *line.span(4)):
            yield NameUse(slot[0], source.span(*slot.span()))


@pytest.fixture
def slots(tmp_path, monkeypatch):
    module = SimpleNamespace(Slots=Slots, names=names)
    monkeypatch.setitem(sys.modules, "morphc.compiler.slots", module)
    kind = SourceKind(LEXICON, (".slots",), "slots:Slots", names="slots:names")
    monkeypatch.setitem(KINDS, "slots", kind)
    return write_files(tmp_path, {"g.slots": SLOTS})[0]


def words(*sources, **options):
    return sorted(result.word for result in compile_grammar(*sources, **options).expand())


def test_it_is_compiled_with_rules_and_beside_other_lexicons(slots, tmp_path):
    files = {"a.lexc": "LEXICON Root\nka # ;", "a.xfst": "regex k -> g ;"}
    others = write_files(tmp_path, files)
    assert words(slots, *others) == ["ga", "gultau", "namta"]
    assert words(slots, *others, start="Object") == ["u"]
    assert load_explainer(slots, *others).explain("ga").derivations[0].steps[0].name == "Root"


def test_a_grammar_includes_it(slots, tmp_path):
    files = {
        "a.morph": "include 'g.slots';",
        "b.morph": "include 'g.slots'; start B; B = <'a' Word>;",
    }
    whole, prefixed = write_files(tmp_path, files)
    assert words(whole) == ["kultau", "namta"]
    assert words(prefixed) == ["akultau", "anamta"]
    assert "slot Tense" in str(load_explainer(prefixed).explain("anamta"))


def test_its_words_are_explained_and_glossed(slots):
    explainer = load_explainer(slots)
    [way] = explainer.explain("kultau").derivations
    assert [(step.name, step.place.line) for step in way.steps] == [
        ("slot Word", 1),
        ("slot Tense", 3),
        ("slot Object", 4),
    ]
    assert str(gloss(explainer, "kultau")).split()[-2:] == ["kul-ta-u", "kul-PAST-OBJ"]
    [obstacle] = explainer.explain("namtau").misses[0].obstacles
    assert obstacle.message.startswith("this stem takes no object")


def test_it_is_drawn(slots):
    assert '"Word" -> "Object"' in draw_outline(slots).dot


def test_entries_are_proposed_for_it(slots):
    [found], left = propose([str(slots)], ["somtau"], Compilation())
    assert (found.heading, found.line, left) == ("slot Word", "Word som som Tense Object", [])


def test_the_editor_finds_its_names(slots):
    index = index_of(SourceFile("g.slots", SLOTS), "slots", Reading())
    assert index.mention_at(SLOTS.index("Object")).name == "Object"
    assert [item.mention.name for item in index.outline()][-2:] == ["Tense", "Object"]
