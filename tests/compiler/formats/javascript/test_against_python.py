"""The JavaScript runtime gives the answers of the Python one."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from morphc.compiler import compile_grammar
from morphc.runtime.symbols import weight_name
from support.cli import ROOT, write_files
from support.lookup import FLAGS, PAIRS, acyclic_arcs, morphology_of, relation
from support.node import NODE, in_python, javascript

pytestmark = pytest.mark.skipif(not NODE, reason="Node is not installed")

FLAG_PAIRS = [pair for f in FLAGS for pair in ((f, f), (f, ""), ("", f))]
# Symbols that hold each other, letters beyond 16 bits, and ones whose order UTF-16 would change.
LETTERS = ["a", "ab", "b", "é", "\U00010428", "\uff41", "ಮ", "+", "<n>", "Neg+"]


@pytest.fixture(scope="module")
def agree(tmp_path_factory):
    with javascript(tmp_path_factory.mktemp("node")) as ask:

        def check(morphology, calls):
            answers = ask(morphology, calls)
            assert not isinstance(answers, str), answers
            for call, answer in zip(calls, answers, strict=True):
                assert answer == in_python(morphology, call), call
            return answers

        yield check


def calls_on(arcs, finals):
    pairs = sorted(relation(arcs, finals, sides=()))[:20]
    return [
        *(["analyze", word] for word in {"", "a", *(word for _, word in pairs)}),
        *(["generate", analysis] for analysis in {"b", *(analysis for analysis, _ in pairs)}),
    ]


@settings(max_examples=150)
@given(acyclic_arcs(PAIRS * 2 + FLAG_PAIRS), st.booleans())
def test_flags_on_either_side_and_weights(agree, network, compact):
    by_features = [["generate", lemma, tags] for lemma in ("", "a", "ab") for tags in ([], ["T"])]
    agree(morphology_of(*network, compact=compact), calls_on(*network) + by_features)


@settings(max_examples=100)
@given(acyclic_arcs([(a, b) for a in ["", *LETTERS] for b in ["", *LETTERS]]), st.booleans())
def test_symbols_of_several_letters_and_of_any_script(agree, network, longest_match):
    agree(morphology_of(*network, longest_match=longest_match), calls_on(*network))


LOOPING = st.tuples(
    st.integers(0, 2), st.sampled_from(PAIRS[:-1] + FLAG_PAIRS[::6]), st.integers(0, 2)
)


@settings(max_examples=60)
@given(st.lists(LOOPING, max_size=5), st.sets(st.integers(0, 2), min_size=1))
def test_loops(agree, arcs, finals):
    morphology = morphology_of([(source, *pair, target) for source, pair, target in arcs], finals)
    texts = ("", "a", "ab", "a+T")
    agree(morphology, [[method, text] for method in ("analyze", "generate") for text in texts])


def test_the_limits(agree):
    heavy = weight_name(1)
    choices = [(0, "x", "a", 0), (0, "y", "a", 1), (1, heavy, heavy, 0), (0, "b", "b", 0)]
    calls = [["analyze", text] for text in ("a" * 11, "a" * 14, "b" * 3000, "b" * 100_001)]
    answers = agree(morphology_of(choices, {0}), calls)
    assert [(len(found), said) for found, said in answers] == [
        (2048, 0),
        (10_000, 1),
        (1, 0),
        (0, 1),
    ]


def test_letters_that_pass_through_and_odd_spaces(agree, tmp_path):
    write_files(tmp_path, {"r.xfst": "regex x -> 0 .o. q -> e ;\n"})
    texts = ["e\u0301", " \U00010428e\x85", "\ufeffa", "q\u0301", "\u1100\u1161", "\x1cb\u3000"]
    morphology = compile_grammar(tmp_path / "r.xfst")
    agree(morphology, [["generate", text] for text in texts] + [["analyze", "\U00010428"]])
    agree(morphology, [["generate", text, []] for text in texts])


@pytest.mark.parametrize("name", ["arabic", "french", "german", "korean", "swahili"])
def test_the_samples(agree, name):
    morphology = compile_grammar(ROOT / "samples" / name / f"{name}.morph")
    calls = []
    for result in random.Random(0).sample(list(morphology.expand(1500)), 12):
        calls += [["analyze", result.word], ["generate", result.analysis]]
        calls += [["generate", result.lemma, asked] for asked in (result.features, result.tags)]
        calls.append(["generate", f"{result.lemma}[{', '.join(result.tags[1:])}]"])
    assert all(found for found, _ in agree(morphology, calls)[:4])


def test_features_as_people_write_them(agree):
    french = compile_grammar(ROOT / "samples/french/french.morph")
    asked = [
        *("tense: Pres, num: Plu", "[pers: First | Third; Plu]", "+Plu", "'Plu'", "[]", "Plu,"),
        *("tense:", "[[Plu]", "tens: Pres", "tense: Now", "Plural", "infl: x", "a: [b: c]", "|"),
        *({"tense": ["Pres", "Fut"], "pers": "First"}, {}, {"__proto__": "x"}, ["constructor"]),
    ]
    agree(french, [["generate", "finir", each] for each in asked])
    agree(french, [["generate", f"finir [{each}]"] for each in asked if isinstance(each, str)])


def typos_of(words, count):
    chance = random.Random(0)
    letters = sorted(set("".join(words))) + list(" éß\u0301")
    for word in chance.choices(words, k=count):
        at, letter = chance.randrange(len(word)), chance.choice(letters)
        two = word[at : at + 2]
        edited = chance.choice(
            [letter + two, letter + two[1:], two[1:], two[::-1], two, two + word]
        )
        typo = word[:at] + edited + word[at + 2 :]
        yield chance.choice([typo, typo, typo.capitalize(), typo.upper()])


@pytest.mark.parametrize("name", ["arabic", "german", "korean", "russian"])
def test_suggestions_in_the_samples(agree, name):
    morphology = compile_grammar(ROOT / "samples" / name / f"{name}.morph")
    words = [result.word for result in morphology.expand(300)]
    answers = agree(morphology, [["suggest", typo, 6] for typo in typos_of(words, 25)])
    assert sum(len(found) for found, _ in answers) > 100


@settings(max_examples=60)
@given(acyclic_arcs(PAIRS * 2 + FLAG_PAIRS + [("A", "A"), ("ø", "ø"), ("ab", "ab")]))
def test_suggestions_under_flags_and_weights(agree, network):
    agree(morphology_of(*network), [["suggest", typo, 4] for typo in ("a", "Ab", "oba", "AA", "")])


def test_suggestions_by_a_trained_speller(agree, tmp_path):
    stems = ["ılık", "ilik", "fotograf", "İzmir", "kitap", "katip"]
    files = {
        "g.lexc": "Multichar_Symbols +N +Pl +Old +Err\nLEXICON Root\nkitap+N+Old+Err:xyzap End ;\n"
        + "".join(f"{stem}+N:{stem} End ;\n" for stem in stems)
        + "LEXICON End\n# ;\n+Pl:lar # ;\n",
        "typos.tsv": "photograf\tfotograf\nphotograflar\tfotograflar\nkitab\tkitap\n",
        "edits.tsv": "q:k\t0.5\n",
        "counts.tsv": "kitap\t90\nkatip\t3\nilik\t5\n",
    }
    write_files(tmp_path, files)
    paths = {"typos": "typos.tsv", "edits": "edits.tsv", "frequencies": "counts.tsv"}
    options = {name: tmp_path / path for name, path in paths.items()}
    morphology = compile_grammar(tmp_path / "g.lexc", without="Err", language="tr", **options)
    typos = ["xyzaplar", "ILIK", "Ilik", "photograph", "qitab", *typos_of(stems, 30)]
    answers = agree(morphology, [["suggest", typo, 3] for typo in typos])
    assert answers[0][0][0]["word"] == "kitaplar"


def test_prefixes_are_not_tried_in_every_combination(agree):
    slots, arcs = 14, []
    for slot in range(slots):
        for value in "abc":
            setting, asking = (f"@{operator}.S{slot}.{value}@" for operator in "PR")
            own, tail = (f"{side}{slot}{value}" for side in "xy")
            arcs += [(slot, setting, setting, own), (own, "", value, slot + 1)]
            arcs += [(slots + 1 + slot, asking, asking, tail)]
            arcs += [(tail, f"+{value}{slot}", "", slots + 2 + slot)]
    arcs.append((slots, "z", "z", slots + 1))
    numbers = {state: state for state in range(2 * slots + 2)}
    numbered = [
        (numbers.setdefault(a, len(numbers)), upper, lower, numbers.setdefault(b, len(numbers)))
        for a, upper, lower, b in arcs
    ]
    tags = [f"{'abc'[slot % 3]}{slot}" for slot in range(slots)]
    calls = [["generate", "+".join(["z", *tags])], ["generate", "z", tags[1:]]]
    answers = agree(morphology_of(numbered, {2 * slots + 1}), calls)
    assert [(len(found), said) for found, said in answers] == [(1, 0), (3, 0)]
