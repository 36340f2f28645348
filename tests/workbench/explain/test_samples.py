"""`explain` agrees with `analyze` on the samples.

Some words are drawn from each sample: from all those of a finite one, from the shortest of an
infinite one, and from a few lemmas of Kannada. MORPHC_FUZZ multiplies the limits.
"""

import random
import re
import unicodedata

import pytest

from morphc.workbench.explain import load_explainer
from support.cli import SAMPLES
from support.fuzzing import rounds

TOO_LARGE = {"kannada"}
NAMES = sorted(folder.name for folder in SAMPLES.iterdir() if folder.is_dir())


@pytest.fixture(scope="module", params=NAMES)
def sample(request):
    folder = SAMPLES / request.param
    explainer = load_explainer(*sources_of(folder))
    morphology = explainer.morphology
    if folder.name in TOO_LARGE:
        results = drawn(morphology, folder / f"{folder.name}.dict")
    else:
        results = morphology.expand(limit=rounds(300) if morphology.info()["cyclic"] else None)
        results = list(results)
        results = random.Random(1).sample(results, min(rounds(120), len(results)))
    by_lemma = sorted(results, key=lambda result: result.lemma)
    return explainer, list(dict.fromkeys(result.word for result in by_lemma))


def sources_of(folder):
    """A .morph names all that it needs. A lexicon is followed by its rule files."""
    whole = folder / f"{folder.name}.morph"
    patterns = ["*.lexc", "*.twol*", "*.xfst"]
    return (
        [whole] if whole.exists() else [f for each in patterns for f in sorted(folder.glob(each))]
    )


def drawn(morphology, dictionary):
    """Some of the shortest words of each of some lemmas."""
    chance = random.Random(1)
    lemmas = sorted({*re.findall(r"^([^#\n]+?) *\|\|", dictionary.read_text("utf-8"), re.M)})
    for lemma in chance.sample(lemmas, min(rounds(4), len(lemmas))):
        results = list(morphology.search(lemma=lemma, limit=rounds(100)))
        yield from chance.sample(results, min(rounds(6), len(results)))


def test_each_analysis_is_built_from_its_entries_step_by_step(sample):
    explainer, words = sample
    assert len(words) > 20
    for word in words:
        found = explainer.explain(word)
        lemmas = {result.analysis: result.lemma for result in explainer.morphology.analyze(word)}
        assert {way.analysis for way in found.derivations} == set(lemmas), word
        assert not found.notes, word
        for way in found.derivations:
            entries = [step for step in way.steps if step.kind == "entry"]
            if entries:
                assert "#".join(step.name for step in entries) == lemmas[way.analysis]
                assert all(step.name in step.place.text for step in entries)
            else:
                uppers = [step.detail for step in way.steps if step.kind == "lexicon"]
                assert "".join(uppers) == way.analysis
            forms = ["", *(step.after for step in way.steps)]
            assert [step.before for step in way.steps] == forms[:-1], word
            assert unicodedata.normalize("NFC", "".join(way.morphs)) in forms
            assert forms[-1] == word


def test_a_word_that_analyze_refuses_has_near_misses_and_no_derivation(sample, request):
    explainer, words = sample
    chance = random.Random(2)
    count = rounds(1 if request.node.callspec.id in TOO_LARGE else 3)
    for word in chance.sample(words, min(count, len(words))):
        at = chance.randrange(len(word))
        typo = word[:at] + chance.choice(word) + word[at:]
        found = explainer.explain(typo)
        is_word = bool(explainer.morphology.analyze(typo))
        assert (bool(found.derivations), bool(found.misses)) == (is_word, not is_word), typo
        assert all(miss.obstacles for miss in found.misses), typo


@pytest.fixture(scope="module")
def french():
    return load_explainer(SAMPLES / "french" / "french.morph")


@pytest.mark.parametrize(("word", "lemma"), [("allerons", "aller"), ("venirons", "venir")])
def test_a_stem_that_an_heir_replaced_comes_before_a_stem_that_is_missing(french, word, lemma):
    nearest = french.explain(word).misses[0]
    assert (nearest.analysis, nearest.obstacles[0].kind) == (lemma, "blocked")


def test_a_bare_lemma_stands_for_its_nearest_forms(french):
    assert french.explain("mangons", "manger").misses[0].analysis.endswith("Pres+First+Plu")
    assert french.explain("mangeons", "manger").derivations
    assert not french.explain("mangeons", "aller").derivations
