import contextlib
import itertools
import pickle
import random
import zlib
from pathlib import Path

import pytest

from morphc.compiler import WordGraph, compile_grammar, write_output
from morphc.runtime import FormatError, MorphcError, Morphology, load
from morphc.runtime.morphology import file_of
from morphc.runtime.store.format import SECTIONS_VERSION
from morphc.workbench import draw
from support.cli import write_files
from support.fuzzing import mutated, rounds

STORED = Path(__file__).parent / "stored"
PLAIN = (STORED / "version-1.fst").read_bytes()


def with_checksum(data):
    return data[:12] + zlib.crc32(data[16:]).to_bytes(4, "little") + data[16:]


def test_what_the_first_release_pickled_still_loads():
    morphology, results, suggestions, tokens, coverage = pickle.loads(
        (STORED / "version-1.pickle").read_bytes()
    )
    assert bytes(morphology) == (STORED / "version-1.fst").read_bytes()
    assert results == morphology.analyze("!!") != []
    assert suggestions == morphology.suggest("!!")
    assert (tokens, coverage) == (list(morphology.tag("!!")), morphology.coverage("!!"))


def test_what_the_second_release_pickled_still_loads():
    morphology, results, suggestions, tokens, coverage = pickle.loads(
        (STORED / "version-2.pickle").read_bytes()
    )
    assert bytes(morphology) == (STORED / "version-2.fst").read_bytes()
    assert results == morphology.analyze("cafés") + morphology.analyze("lattés", guess=True) != []
    assert results[0].features == {"pos": "N", "num": "Plu"}
    assert suggestions == morphology.suggest("!!")
    assert [(t.text, t.results) for t in tokens] == [
        (t.text, t.results) for t in morphology.tag("cafés !!")
    ]
    assert coverage == morphology.coverage("cafés !!")


@pytest.mark.parametrize("version", range(1, SECTIONS_VERSION + 1))
def test_a_file_of_every_version_opens_whole(version):
    """The stored files are never made again. Each was compiled from `stored/source.morph`."""
    morphology = load(STORED / f"version-{version}.fst")
    found = [
        (result.analysis, result.lemma, result.tags, result.features, result.weight)
        for word in ("cafés", "uncafé", "uncaféki", "playercafé", "ж!")
        for result in morphology.analyze(word)
    ]
    assert found == [
        ("café+N+Plu", "café", ("N", "Plu"), {"pos": "N", "num": "Plu"}, 0),
        ("Neg+café+N+Sing", "café", ("Neg", "N", "Sing"), {"pos": "N", "num": "Sing"}, 1.5),
        (
            "play+V+N+Sing#café+N+Sing",
            "play#café",
            ("V", "N", "Sing", "#", "N", "Sing"),
            {"pos": "N", "num": "Sing"},
            0,
        ),
        ("ж!", "ж!", (), {}, 0),
    ]
    plurals = morphology.generate("café", {"num": "Plu"})
    assert [result.word for result in plurals] == ["cafés", "caféski", "uncafés"]


def test_the_stored_speller_and_tagger_still_work():
    """It was compiled with `--language fr --typos typos.tsv --train treebank.conllu`."""
    morphology = load(STORED / "version-3.fst")
    assert set(file_of(morphology).sections) == {"edits", "language", "tagger"}
    assert morphology.suggest("Kafés", best=1)[0].word == "Cafés"
    word, _ = morphology.tag("cafés !")
    assert (word.lemma, word.upos, word.feats) == ("café", "NOUN", {"Number": "Plur"})


def test_a_guesser_follows_an_unchanged_network():
    data = (STORED / "version-2.fst").read_bytes()
    assert data[16:].startswith(PLAIN[16:])
    morphology = Morphology(data)
    assert (morphology.info()["version"], Morphology(PLAIN).info()["version"]) == (2, 1)
    assert morphology.generate("thé+N+Plu", guess=True)[0].word == "thés"


@pytest.mark.parametrize("size", [len(PLAIN), len(PLAIN) + 1, len(PLAIN) + 400, -1000])
def test_a_guesser_that_was_cut_short_is_refused(size):
    data = with_checksum((STORED / "version-2.fst").read_bytes()[:size])
    with pytest.raises(FormatError, match="damaged"):
        Morphology(data).analyze("thés", guess=True)


def test_a_guesser_of_another_revision_is_learned_again():
    data = (STORED / "version-2.fst").read_bytes()[: len(PLAIN)] + b'{"revision": 0}\n'
    assert Morphology(with_checksum(data)).generate("thé+N+Plu", guess=True)[0].word == "thés"


def test_every_cut_and_every_altered_byte_is_refused():
    for at in range(len(PLAIN)):
        for data in (PLAIN[:at], PLAIN[:at] + bytes([PLAIN[at] ^ 1]) + PLAIN[at + 1 :]):
            with pytest.raises(FormatError, match=r"^a\.fst "):
                Morphology(data, "a.fst")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"LEXICON Root\n", "not a morphology compiled by morphc"),
        (b"HFST\0" + bytes(50), "is an HFST file"),
        (PLAIN[:8] + (SECTIONS_VERSION + 1).to_bytes(4, "little") + PLAIN[12:], "newer.*upgrade"),
        (with_checksum(PLAIN + b"\0"), "damaged"),
    ],
    ids=["empty", "text", "hfst", "newer", "longer"],
)
def test_the_refusal_says_why(data, message):
    with pytest.raises(FormatError, match=message):
        Morphology(data)


def edit(morphology, _):
    graph = WordGraph(morphology)
    graph.add("thés", "thé", "N;Plu")
    graph.remove("cafés", "café", "N;Plu")
    return graph.analyze("thés"), graph.morphology()


WORDS = ["cafés", "uncafé", "ж!", "", "playercafé"]
USES = [
    lambda m, _: m.info(),
    lambda m, _: [result.features for results in m.analyze_many(WORDS) for result in results],
    lambda m, _: m.generate_many(["café+N+Plu", "café[num: Plu]"]),
    lambda m, _: list(m.expand(3)),
    lambda m, _: list(itertools.islice(m.search(word="caf??", tags="N"), 3)),
    lambda m, _: m.suggest("cafs"),
    lambda m, _: m.inflect("cafés", "Sing"),
    lambda m, _: list(m.tag("Un café, cafés.")),
    lambda m, _: draw(m).dot,
    lambda m, path: write_output(m, path.with_suffix(".hfstol")),
    lambda m, path: (m.save(path), compile_grammar(path, compact=True)),
    edit,
]


@pytest.mark.filterwarnings("ignore::morphc.runtime.MorphcWarning")
@pytest.mark.parametrize("source", ["flags and loops", "a word list"])
def test_a_forged_file_is_refused_or_used_without_a_crash(source, tmp_path):
    sound = PLAIN
    if source == "a word list":
        rows = "café\tcafé\tN;Sing\ncafés\tcafé\tN;Plu\nthé\tthé\tN;Sing\n"
        sound = bytes(compile_grammar(write_files(tmp_path, {"a.tsv": rows})))
    chance = random.Random(0)
    opened = 0
    for _ in range(rounds(200)):
        try:
            morphology = Morphology(with_checksum(sound[:16] + mutated(sound[16:], chance, True)))
        except FormatError:
            continue
        opened += 1
        for use in USES:
            with contextlib.suppress(MorphcError):
                use(morphology, tmp_path / "forged.fst")
    assert opened
