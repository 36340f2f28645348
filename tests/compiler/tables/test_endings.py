"""A table that is kept as rows of endings compiles as it does rule by rule."""

from unittest.mock import patch

import pytest

from morphc.compiler.tables.trace import TableTracer
from morphc.grammar.morph import builder
from support.tables import compiled, loaded

FEATURES = (
    "feature pos: N | V; feature n: Sg | Pl; feature c: Nom | Obl(Acc | Dat); feature h: H;\n"
)
RULES = "a: <$s> [Sg, Nom], b: <$s 'e'> [Pl, Nom],\n c: <$s 'en'> [Obl], d: <$s 'e'> [Dat, H]"
DICTIONARY = "Hund || N\nLeut || N-Pl\nsag || V\nOx || N\n = Oxen [Pl, Nom]\nAl || N-Acc\n"


def table(rules=RULES, more=""):
    return f"T = [paradigm: [N, lemma: <$s>], {more} rules: [{rules}]];\n"


@pytest.mark.parametrize(
    "grammar",
    [
        table(),
        table() + "hide h;" + table("a: <$s 't'> [Sg], b: <$s 'en'> [Pl]").replace("T", "U"),
        table() + "W = <T[Pl] # T>;",
        table() + "C = [base: T[form: <$w 'e'>], rules: [r: <$w 'i'>]];",
        table() + "H = T[paradigm: [lemma: 'Hund'], rules: [b: none, e: <@c> [Acc]]];",
        table() + "start T.c;",
        table() + "LEXICON Root\nun T ;\nT.b ;",
        table(more="features: [Sg],"),
        table(RULES + ",\n e: <$s 'x'> [V]"),
        table(RULES + ",\n e: <$s 'x'> [N]"),
        table(RULES + ",\n e: <$t 'x'> [Sg]"),
        table("a: <$t> [Sg],\n b: <$t> [Pl]"),
        table(RULES + ",\n a: <$s 'x'> [Sg]"),
        table(RULES + ",\n e: <$s '[Plu]'> [Sg],\n f: <$s> [Plu],\n g: <$s> [Plu]"),
        table(RULES + ",\n e: <$s 'x'> [Sg, Pl]"),
        table(RULES + ",\n e: <$s 'x'> [Both]") + "Both = [Sg | Pl];",
        table(RULES + ",\n e: <$s 'x'> [One]") + "One = [Sg, Nom];",
        table().replace("[N,", "[N, Pl,"),
        table().replace("<$s>]", "<'L' $s>]"),
    ],
)
def test_the_same_file_and_messages(grammar):
    found = []
    for fewest in (1, 1000):
        with patch.object(builder, "FEWEST_ROWS", fewest):
            morphology, said = compiled(FEATURES + grammar, DICTIONARY)
        found.append((morphology and bytes(morphology), said))
    assert found[0] == found[1]


def test_rules_are_made_only_to_explain(tmp_path):
    with patch.object(builder, "FEWEST_ROWS", 1):
        grammar, _, _ = loaded(tmp_path, FEATURES + table(), "Hund || N")
    grammar.network(None, {})
    assert grammar.check({}).grammar.tables["T"].put_off
    tracer = TableTracer(grammar, {})
    (way,) = tracer.trace(tracer.entries, form="Hunden").ways
    assert (way.steps[-1].name, way.steps[-1].span.line) == ("T.c", 3)
