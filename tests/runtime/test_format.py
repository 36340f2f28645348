import contextlib
import itertools
import random
import warnings
import zlib
from pathlib import Path

import pytest

from morphc.runtime import FormatError, MorphcError, Morphology, load
from morphc.runtime.format import VERSION
from support.fuzzing import mutated, rounds

STORED = Path(__file__).parent / "stored"
LATEST = (STORED / f"version-{VERSION}.fst").read_bytes()


def with_checksum(data):
    return data[:12] + zlib.crc32(data[16:]).to_bytes(4, "little") + data[16:]


@pytest.mark.parametrize("version", range(1, VERSION + 1))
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


def test_every_cut_and_every_altered_byte_is_refused():
    for at in range(len(LATEST)):
        for data in (LATEST[:at], LATEST[:at] + bytes([LATEST[at] ^ 1]) + LATEST[at + 1 :]):
            with pytest.raises(FormatError, match=r"^a\.fst "):
                Morphology(data, "a.fst")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"LEXICON Root\n", "not a morphology compiled by morphc"),
        (b"HFST\0" + bytes(50), "is an HFST file"),
        (LATEST[:8] + (VERSION + 1).to_bytes(4, "little") + LATEST[12:], "newer.*upgrade"),
        (with_checksum(LATEST + b"\0"), "damaged"),
    ],
    ids=["empty", "text", "hfst", "newer", "longer"],
)
def test_the_refusal_says_why(data, message):
    with pytest.raises(FormatError, match=message):
        Morphology(data)


def test_a_forged_file_is_refused_or_used_without_a_crash():
    chance = random.Random(0)
    opened = 0
    for _ in range(rounds(400)):
        forged = with_checksum(LATEST[:16] + mutated(LATEST[16:], chance, keep_size=True))
        with contextlib.suppress(MorphcError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            morphology = Morphology(forged)
            opened += 1
            morphology.info()
            for results in morphology.analyze_many(["cafés", "uncafé", "ж!", "", "playercafé"]):
                assert all(isinstance(result.features, dict) for result in results)
            morphology.generate("café+N+Plu")
            list(itertools.islice(morphology.expand(3), 3))
    assert opened
