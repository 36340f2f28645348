"""The votes of a word's past uses, against a plain count of them."""

from math import exp, log

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.workbench.views.glosses.choosing.precedents import Precedents
from morphc.workbench.views.glosses.glossed import GlossedMorph, WordGloss
from morphc.workbench.views.glosses.words import LineWord

GLOSSES = "AB"
TEXTS = st.lists(st.sampled_from(["ka", "kami", "lomi", "u"]), min_size=1, max_size=5)
LESSONS = st.lists(st.tuples(TEXTS, st.sampled_from(GLOSSES), st.integers(0, 2)), max_size=8)


def words(texts):
    return [LineWord(text, ()) for text in texts]


def glossed(text, gloss):
    return WordGloss("", (GlossedMorph(text, gloss, ()),))


def gains(lessons, texts, hidden):
    """Every word of a lesson has that lesson's gloss."""
    examples = [(words(some), [glossed(t, g) for t in some], part) for some, g, part in lessons]
    choices = [[glossed(text, gloss) for gloss in GLOSSES] for text in texts]
    return Precedents(examples).gains(words(texts), choices, hidden)


def features(texts, at):
    before, after = ["", *texts][at], [*texts, ""][at + 1]
    beside = ["", before, before[:2], before[-2:], after, after[:2], after[-2:]]
    return {*enumerate(beside), *texts} - {texts[at]}


def plain_gains(lessons, texts, at, hidden):
    def sixteenths(feature):
        if not isinstance(feature, str):
            return int(0.4 * 16)
        rarity = log(len(lessons) / sum(feature in some for some, _, _ in lessons))
        return int(0.4 * (9 / len(texts)) ** 0.25 * rarity * 16)

    votes = {}
    for some, gloss, part in lessons:
        for place, text in enumerate(some):
            if text == texts[at] and part != hidden:
                own = features(some, place)
                shared = sum(map(sixteenths, own & features(texts, at)))
                likeness = int(shared * (15 / (1 + len(own))) ** 0.25)
                votes.setdefault(gloss, []).append(round(100 * exp(likeness / 16)))
    if len(votes) < 2:
        return [None, None]
    every = [vote for some in votes.values() for vote in some]
    return [
        log((sum(votes[g]) / sum(every) + 0.02) / (len(votes[g]) / len(every) + 0.02))
        for g in GLOSSES
    ]


@settings(max_examples=100, derandomize=True, deadline=None)
@given(LESSONS, TEXTS, st.integers(-1, 2))
def test_gains_are_those_of_a_plain_count(lessons, texts, hidden):
    for at, found in enumerate(gains(lessons, texts, hidden)):
        expected = plain_gains(lessons, texts, at, hidden)
        assert [by_word for by_word, _ in found] == pytest.approx(expected)
        assert [by_morphs for _, by_morphs in found] == pytest.approx([g or 0 for g in expected])


def test_a_rare_word_further_off_speaks_for_the_gloss_of_its_own_text():
    lessons = [(["ka", "u", "u", name], gloss, 0) for name, gloss in ("xA", "yB", "zB")]
    (for_a, _), (for_b, _) = gains(lessons, ["ka", "u", "u", "u", "x"], -1)[0]
    assert for_a > 0 > for_b


def test_a_sentence_may_be_of_any_length():
    texts = [f"w{number % 100}" for number in range(300)]
    assert len(gains([(texts, "A", 0), (texts, "B", 0)], texts, -1)) == 300
