from random import Random

import pytest

from morphc.runtime.tagging.disambiguation.cohort import MOST_CANDIDATES, Candidate, Cohort
from morphc.runtime.tagging.disambiguation.disambiguator import Disambiguator, train_disambiguator

CLASSES = ["noun", "verb"]


def plain(word):
    return Cohort(word, [Candidate([word])])


def ambiguous(word, classes=CLASSES):
    return Cohort(word, [Candidate([name]) for name in classes])


def sentences():
    """After `the` or before `of` a word is a noun; after `they` or before `it`, a verb."""
    random = Random(1)
    for word in ["saw", "rose", "walk", "run"]:
        for before, after, name in [
            ("the", "", "noun"),
            ("they", "", "verb"),
            ("", "of", "noun"),
            ("", "it", "verb"),
        ]:
            classes = random.sample(CLASSES, 2)
            chosen = ambiguous(word, classes), [classes.index(name)]
            yield [(plain(before), [0]), chosen, (plain(after), [])]


@pytest.fixture(scope="module")
def model():
    return train_disambiguator(sentences())


@pytest.mark.parametrize(
    ("before", "after", "ranked"),
    [("the", "", [0, 1]), ("they", "", [1, 0]), ("", "of", [0, 1]), ("", "it", [1, 0])],
)
def test_the_words_on_either_side_decide_a_word_never_seen(model, before, after, ranked):
    cohorts = [plain(before), ambiguous("fell"), plain(after)]
    assert model.ranked(cohorts) == [[0], ranked, [0]]
    assert model.best(cohorts) == [0, ranked[0], 0]


def test_training_is_repeatable_and_its_bytes_load(model):
    assert bytes(train_disambiguator(sentences())) == bytes(model)
    loaded = Disambiguator.from_bytes(bytes(model))
    assert loaded.best([plain("they"), ambiguous("fell"), plain("")]) == [0, 1, 0]


def test_damaged_bytes_are_refused(model):
    data = bytes(model)
    for damaged in (b"", data[:-1], data[:-9] + bytes(9), data.replace(b"forwards", b"upwards!")):
        with pytest.raises(ValueError, match="damaged"):
            Disambiguator.from_bytes(damaged)


def test_with_nothing_learned_the_order_given_stands():
    many = ambiguous("word", [str(number) for number in range(MOST_CANDIDATES + 3)])
    (ranked,) = train_disambiguator([]).ranked([many])
    assert ranked[0] == 0
    assert sorted(ranked) == list(range(MOST_CANDIDATES + 3))


def test_a_cohort_may_come_again_in_another_place_or_to_another_model(model):
    contrary = train_disambiguator(
        [(Cohort("first", [Candidate(["a"], ["b"])]), []), before, (word, [1 - right]), after]
        for before, (word, [right]), after in sentences()
    )
    kept = ambiguous("fell")
    for chooser, noun in [(model, 0), (contrary, 1), (model, 0)]:
        assert chooser.best([plain("the"), kept, plain("")]) == [0, noun, 0]
        assert chooser.best([plain("they"), kept, plain("")]) == [0, 1 - noun, 0]
