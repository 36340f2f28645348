"""`explain`, `gloss` and `paradigm` agree with lookup, on generated grammars of every kind."""

import re
import tempfile
import warnings
from pathlib import Path
from random import Random

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from morphc.compiler import CompileError, write_output
from morphc.runtime import MorphcWarning
from morphc.workbench import gloss, load_explainer, paradigm
from support.cli import write_files
from support.fuzzing import rounds
from support.lexc import compiled, lexicons, written
from support.naive_tables import RandomGrammar
from support.random_regex import Writer
from support.two_level import RandomRules

MOST_WORDS = 5  # tried of one grammar
seeds = st.integers(0, 1 << 30)


def tables(seed, with_phonology=False):
    made = RandomGrammar(Random(seed))
    lines = ["dictionary 'g.dict';", f"start {made.definitions[-1].name};", *made.lines]
    files = {"g.morph": "\n".join(lines + ["phonology 'p.xfst';"] * with_phonology)}
    rules = replace_rules(seed).translate(str.maketrans("xyabc", "qéxyz"))
    return files | {"g.dict": made.dictionary, "p.xfst": f"regex {rules} ;"}


def replace_rules(seed):
    writer = Writer(seed)
    kinds = [writer.cascade, writer.markup, lambda: writer.parallel("->", "(->)")]
    return writer.pick([*kinds, lambda: f"{writer.insertion('->')} .o. {writer.rule('->')}"])()


def affixing(seed, letters=("abc", "abc", "abc")):
    """Stems with an optional prefix and suffix, each drawn from its own letters."""
    chance = Random(seed)

    def text(among):
        return "".join(chance.choices(among, k=chance.randint(1, 3)))

    before, stems, after = letters
    return "\n".join(
        [
            "Multichar_Symbols P+ +S +T %{A%}",
            f"LEXICON Root\nStem ;\nP+:{text(before)} Stem ;",
            f"LEXICON Stem\n{text(stems)} End ;\n{text(stems)} End ;",
            f"LEXICON End\n# ;\n+S:{text(after)} # ;\n+T:{text(after)} # ;\n",
        ]
    )


def two_level(seed):
    letters = ("abc", "abc", ["a", "b", "c", "%{A%}"])
    return {"g.lexc": affixing(seed, letters), "r.twol": RandomRules(Random(seed)).text()}


def triples(seed):
    chance = Random(seed)
    texts = ["".join(chance.choices("abé", k=chance.randint(1, 3))) for _ in range(6)]
    tags = ["N;Sg", "N;Pl", "V", "N;Pl;Gen", "Pl;N"]
    rows = [[chance.choice(texts), chance.choice(texts[:2]), chance.choice(tags)] for _ in texts]
    return {"g.tsv": "".join("\t".join(row) + "\n" for row in rows)}


def att(grammar):
    with tempfile.TemporaryDirectory() as folder:
        write_output(compiled(written(grammar)), Path(folder, "g.att"))
        return {"g.att": Path(folder, "g.att").read_bytes()}


GRAMMARS = {
    "tables": seeds.map(tables),
    "tables with phonology": seeds.map(lambda seed: tables(seed, with_phonology=True)),
    "lexc with flags": lexicons(loops=True).map(lambda grammar: {"g.lexc": written(grammar)}),
    "replace rules": seeds.map(
        lambda seed: {"g.lexc": affixing(seed), "r.xfst": f"regex {replace_rules(seed)} ;"}
    ),
    "two-level rules": seeds.map(two_level),
    "triples": seeds.map(triples),
    "AT&T": lexicons(loops=True).map(att),
}
each_kind = pytest.mark.parametrize("kind", GRAMMARS)
some = settings(max_examples=rounds(6), suppress_health_check=list(HealthCheck))


@pytest.fixture(autouse=True)
def without_warnings_of_endless_results():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphcWarning)
        yield


def loaded(files):
    """The explainer, and some of its words."""
    with tempfile.TemporaryDirectory() as folder:
        paths = write_files(Path(folder), files)
        try:
            explainer = load_explainer(*[p for p in paths if p.name not in ("g.dict", "p.xfst")])
        except CompileError:
            assume(False)
        words = {result.word for result in explainer.morphology.expand(limit=40)}
        words = sorted(w for w in words if w and "?" not in w and explainer.morphology.analyze(w))
        assume(words)
        words = Random(0).sample(words, min(len(words), MOST_WORDS))
        explainer.explain(words[0])  # a word list is read again for its line numbers
    return explainer, [word for word in words if len(explainer.morphology.analyze(word)) < 12]


@each_kind
@some
@given(data=st.data())
def test_explain_builds_just_the_analyses_that_lookup_gives(kind, data):
    explainer, words = loaded(data.draw(GRAMMARS[kind]))
    for word in words:
        found = explainer.explain(word)
        analyses = {result.analysis for result in explainer.morphology.analyze(word)}
        assert {way.analysis for way in found.derivations} == analyses, word
        for way in found.derivations:
            assert (way.word, way.steps[-1].after if way.steps else word) == (word, word)
            assert way.steps or way.morphs, (word, way.analysis)


@each_kind
@some
@given(data=st.data())
def test_the_morphs_spell_the_word_and_each_has_a_gloss(kind, data):
    explainer, words = loaded(data.draw(GRAMMARS[kind]))
    for word in filter(str.isalpha, words):
        (glossed,) = gloss(explainer, word, every=True).words
        analyses = [result.analysis for result in explainer.morphology.analyze(word)]
        assert list(dict.fromkeys(each.analysis for each in glossed.glosses)) == analyses
        for each in glossed.glosses:
            assert "".join(morph.form for morph in each.morphs) == word
            assert all(morph.form and morph.gloss for morph in each.morphs)
            assert each.segmented.count("-") == each.gloss.count("-")


@settings(some, max_examples=rounds(15))
@given(seeds)
def test_a_letter_stays_in_the_morph_that_it_came_from(seed):
    """Each morph has letters of its own, which rules change only for each other."""
    chance, letters = Random(seed), ("pq", "ab", "st")

    def rule():
        own = chance.choice(letters)
        new = " ".join(chance.choices(own, k=chance.randrange(3))) or "0"
        left, right = (chance.choice(["", "", *"pqabst"]) for _ in "lr")
        return f"{chance.choice(own)} {chance.choice(['->', '(->)'])} {new} || {left} _ {right}"

    rules = f"regex {' .o. '.join(rule() for _ in range(3))} ;"
    explainer, words = loaded({"g.lexc": affixing(seed, letters), "r.xfst": rules})
    for word in words:
        for each in gloss(explainer, word, every=True).words[0].glosses:
            assert [morph.form for morph in each.morphs] == re.findall("[pq]+|[ab]+|[st]+", word)


@each_kind
@settings(some, max_examples=rounds(3))
@given(data=st.data())
def test_a_paradigm_holds_each_form_of_its_lemma_once(kind, data):
    explainer, words = loaded(data.draw(GRAMMARS[kind]))
    morphology = explainer.morphology
    for lemma in sorted({r.lemma for word in words for r in morphology.analyze(word)})[:2]:
        listed = list(morphology.search(lemma=lemma, limit=60)) if lemma.isalpha() else []
        if 0 < len(listed) < 60:
            found = paradigm(morphology, lemma)
            cells = [cell for table in found.tables for row in table.cells for cell in row]
            forms = [(form.word, form.analysis) for cell in cells for form in cell]
            assert sorted(forms) == sorted((result.word, result.analysis) for result in listed)
            assert not found.cut
