import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

from morphc.compiler import compile_grammar
from morphc.runtime import Morphology
from morphc.runtime.guessing import examples
from morphc.runtime.guessing.guesser import with_guesser
from morphc.runtime.kernels.ints import COMPILED
from morphc.runtime.morphology import file_of
from support.cli import morphc, write_files


def compiled(folder, text, name="a.tsv"):
    return compile_grammar(write_files(folder, {name: text}))


def rows(lemmas, cells):
    return "".join(
        f"{make(x)}\t{x}\t{tags}\n" for x in lemmas.split() for tags, make in cells.items()
    )


def first(results):
    return results[0].word


VERBS = rows("walk jump look", {"V;Inf": str, "V;Past": lambda x: x + "ed"}) + rows(
    "cry dry", {"V;Inf": str, "V;Past": lambda x: x[:-1] + "ied"}
)


@pytest.fixture(scope="module")
def verbs(tmp_path_factory):
    return compiled(tmp_path_factory.mktemp("verbs"), VERBS)


def test_only_what_is_unknown_is_guessed(verbs):
    assert verbs.analyze("walked", guess=True) == verbs.analyze("walked")
    assert not verbs.analyze("walked", guess=True)[0].guess
    assert verbs.analyze("stalked") == []
    best, *_ = results = verbs.analyze("stalked", guess=True)
    assert (best.analysis, best.lemma, best.tags) == ("stalk+V+Past", "stalk", ("V", "Past"))
    assert all(result.guess for result in results)
    assert sum(math.exp(-result.weight) for result in results) == pytest.approx(1, abs=0.01)


def test_a_lemma_is_inflected_by_analysis_by_features_and_from_another_form(verbs):
    assert first(verbs.generate("fry+V+Past", guess=True)) == "fried"
    assert first(verbs.generate("fry[Past]", guess=True)) == "fried"
    assert {result.word for result in verbs.generate("fry", (), guess=True)} == {"fry", "fried"}
    assert first(verbs.inflect("stalked", "Inf", guess=True)) == "stalk"


@pytest.mark.parametrize("text", ["fry+V+Pats", "fry+V", "fry+V+Past+Past", "+V+Past", "12+V+Past"])
def test_a_cell_that_no_word_has_is_not_guessed(verbs, text):
    assert verbs.generate(text, guess=True) == []


@pytest.mark.parametrize("word", ["", "123", "?!", "a\x01b", "x" * 500])
def test_what_is_no_word_is_not_guessed(verbs, word):
    assert verbs.analyze(word, guess=True) == []


def test_a_stored_guesser_answers_alike_in_any_thread(verbs):
    stored = pickle.loads(pickle.dumps(Morphology(with_guesser(file_of(verbs)))))
    words = ["stalked", "fried", "жed", "blork"]
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda word: stored.analyze(word, guess=True), words))
    assert answers == verbs.analyze_many(words, guess=True)
    assert with_guesser(file_of(stored)) == bytes(stored)


@pytest.mark.skipif(not COMPILED, reason="learning from so many takes a minute in plain Python")
def test_a_cell_that_no_example_has_is_put_together_from_its_tags(tmp_path):
    subjects = {"S1": "ni", "S2": "u", "P1": "tu", "P2": "m", "S3": "wa"}
    tenses = {"Past": "li", "Fut": "ta", "Pres": "na", "Cond": "nge", "Prf": "me"}
    cells = [(subject, tense) for subject in subjects for tense in tenses][:-1]
    lemmas = [f"{start}{end}a" for start in ("so", "pe", "chi") for end in "gk"]
    text = "".join(
        f"{subjects[subject]}{tenses[tense]}{lemma}\t{lemma}\tV;{subject};{tense}\n"
        for subject, tense in cells
        for lemma in lemmas
    )
    assert first(compiled(tmp_path, text).generate("sema+V+S3+Prf", guess=True)) == "wamesema"


def test_the_other_forms_of_a_lemma_are_evidence(tmp_path):
    cells = {"V;Past;Sg": lambda x: x + "te", "V;Past;Pl": lambda x: x + "ten"}
    morphology = compiled(tmp_path, rows("sag leg mach hol", cells) + "ginge\tgeh\tV;Past;Sg\n")
    assert first(morphology.generate("geh+V+Past+Pl", guess=True)) == "gingen"
    assert first(morphology.generate("dreh+V+Past+Pl", guess=True)) == "drehten"


LEXC = """Multichar_Symbols +N +Pl Neg+ @P.A.x@ @R.A.x@ @D.A@
LEXICON Root
Stems ; @P.A.x@Neg+:@P.A.x@un Stems ;
LEXICON Stems
cat Noun ; dog Noun ; hen Noun ;
LEXICON Noun
+N:0 # ; @D.A@+N+Pl:@D.A@s # ; +N%#:0 Stems ;
"""


def test_examples_obey_flags_keep_tags_before_the_lemma_and_skip_compounds(tmp_path):
    morphology = compiled(tmp_path, LEXC, "a.lexc")
    found, is_sample = examples.examples_of(file_of(morphology))
    assert not is_sample
    assert {(cell, word) for lemma, cell, word in found if lemma == "cat"} == {
        (("+N",), "cat"),
        (("+N", "+Pl"), "cats"),
        (("Neg+", "", "+N"), "uncat"),
    }
    assert first(morphology.generate("Neg+pig+N", guess=True)) == "unpig"


def test_a_large_network_is_sampled_from_its_own_words(tmp_path, monkeypatch):
    monkeypatch.setattr(examples, "MOST_EXAMPLES", 6)
    morphology = compiled(tmp_path, LEXC, "a.lexc")
    found, is_sample = examples.examples_of(file_of(morphology))
    assert is_sample
    assert len(found) == 6
    assert all(lemma in {r.lemma for r in morphology.analyze(word)} for lemma, _, word in found)


def test_a_network_with_no_words_guesses_nothing(tmp_path):
    morphology = compiled(tmp_path, "LEXICON Root\n1 # ;\n", "a.lexc")
    stored = Morphology(with_guesser(file_of(morphology)))
    assert stored.analyze("cat", guess=True) == stored.generate("cat+N", guess=True) == []


@pytest.mark.parametrize("tag", ["GEN(PL;PSS(2,SG))", "GEN(PL+PSS(2,SG))"])
def test_a_plus_may_stand_for_the_semicolon_in_a_nested_tag(tmp_path, tag):
    cells = {"N;NOM(SG)": str, "N;GEN(PL;PSS(2,SG))": lambda x: x + "lerin"}
    nouns = compiled(tmp_path, rows("ev el diz", cells))
    assert first(nouns.generate(f"ev+N+{tag}")) == "evlerin"
    assert first(nouns.generate(f"dil+N+{tag}", guess=True)) == "dillerin"
    printed = morphc("generate", "a.tsv", f"ev+N+{tag}", f"dil+N+{tag}", folder=tmp_path).stdout
    assert printed == f"ev+N+GEN(PL;PSS(2,SG))\tevlerin\n\ndil+N+{tag}\t+?\n\n"
