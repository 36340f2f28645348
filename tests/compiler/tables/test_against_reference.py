"""The shared expansion, and explanations, give the words that listing entry by entry gives."""

import random
import tempfile
from pathlib import Path

from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.tables.trace import TableTracer
from support.deferral import deferring, short_words
from support.fuzzing import rounds
from support.naive_tables import LONGEST, RandomGrammar
from support.tables import loaded

grammars = st.integers(0, 1 << 30).map(lambda seed: RandomGrammar(random.Random(seed)))


def load(made):
    with tempfile.TemporaryDirectory() as folder:
        grammar, _, compilation = loaded(Path(folder), "\n".join(made.lines), made.dictionary)
    grammar.check({})
    errors = [d.message for d in compilation.report.diagnostics if d.severity == "error"]
    assert all("can never apply" in error for error in errors), made.lines
    assume(not errors)
    return grammar, compilation.symbols


@settings(max_examples=rounds(100), suppress_health_check=list(HealthCheck))
@given(grammars, st.booleans(), st.booleans())
def test_networks_have_the_reference_words(made, defers, guards):
    with deferring(defers, guards):
        grammar, symbols = load(made)
        networks = [minimize(grammar.network(each.name, {})) for each in made.definitions]
    for definition, network in zip(made.definitions, networks, strict=True):
        found = short_words(network, symbols, LONGEST)
        assert found == made.analyses(definition), (definition.name, made.lines, made.dictionary)


@settings(max_examples=rounds(40), suppress_health_check=list(HealthCheck))
@given(grammars)
def test_traces_have_the_reference_words(made):
    grammar, _ = load(made)
    tracer = TableTracer(grammar, {})
    last = made.definitions[-1]
    expected = made.analyses(last)
    for form in sorted({form for form, _ in expected})[:5]:
        ways = tracer.trace(tracer.entries, last.name, form, limit=10_000).ways
        assert {way.analysis for way in ways} == {a for f, a in expected if f == form}, made.lines
        assert {"".join(step.letters for step in way.steps) for way in ways} == {form}
