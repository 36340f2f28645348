"""Listed forms, referrals, maps and joint heirs give the words that inflecting one by one gives."""

import random
import tempfile
from pathlib import Path
from unicodedata import normalize

from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from morphc.compiler.tables.trace import TableTracer
from support.deferral import deferring
from support.fuzzing import rounds
from support.naive_irregular_tables import IrregularGrammar
from support.tables import compiled, loaded

grammars = st.integers(0, 1 << 30).map(lambda seed: IrregularGrammar(random.Random(seed)))
JAMO = str.maketrans("xyz", "\u1100\u1161\u11a8")
MOST_WORDS = 400


def expected_of(made):
    for expected in made.analyses():
        assume(len(expected) <= MOST_WORDS and all(len(form) < 20 for form, _ in expected))
    return expected


def words_of(made, morph, dictionary=None, **files):
    morphology, said = compiled(morph, dictionary, f"D{len(made.stages) - 1}", **files)
    assert all("can never apply" in line for line in said if "error" in line), (morph, said)
    assume(morphology)
    return {(result.word, result.analysis) for result in morphology.expand()}


@settings(max_examples=rounds(50), suppress_health_check=list(HealthCheck))
@given(grammars, st.booleans(), st.booleans())
def test_networks_have_the_reference_words(made, defers, guards):
    morph, dictionary = "\n".join(made.lines), made.dictionary()
    with deferring(defers, guards):
        assert expected_of(made) == words_of(made, morph, dictionary), morph + "\n" + dictionary


@settings(max_examples=rounds(12), suppress_health_check=list(HealthCheck))
@given(grammars)
def test_a_spreadsheet_in_decomposed_hangul_has_them_too(made):
    def hangul(text):
        return normalize("NFC", text.translate(JAMO))

    expected = {(hangul(form), hangul(analysis)) for form, analysis in expected_of(made)}
    morph = hangul("\n".join(made.lines)) + "letters decomposed; dictionary 'g.tsv';"
    assert expected == words_of(made, morph, g_tsv=hangul(made.spreadsheet())), morph


@settings(max_examples=rounds(15), suppress_health_check=list(HealthCheck))
@given(grammars)
def test_traces_have_the_reference_words(made):
    expected = expected_of(made)
    with tempfile.TemporaryDirectory() as folder:
        grammar, _, compilation = loaded(Path(folder), "\n".join(made.lines), made.dictionary())
    tracer = TableTracer(grammar, {})
    assume(not compilation.report.error_count)
    ways = tracer.trace(tracer.entries, f"D{len(made.stages) - 1}", limit=10_000).ways
    assume(len(ways) < 10_000)
    assert {(way.form, way.analysis) for way in ways} == expected, made.lines
    assert all("".join(step.letters for step in way.steps) == way.form for way in ways)
