"""Learning from lexicons and glossed texts."""

import tempfile
from pathlib import Path
from random import Random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from morphc.compiler.compilation import Compilation
from morphc.compiler.learn.glossed.learn import learn_from_glosses
from morphc.workbench import gloss, load_explainer
from support.cli import write_files
from support.fuzzing import rounds


def records(rows):
    """Each row is a word, its morphs and their glosses; or with no word, as the morphs spell it."""
    lines = [row.split() for row in rows]
    lines = [line if line[2:] else [line[0].replace("-", ""), *line] for line in lines]
    return "".join(
        f"\\t {word}\n\\m {morphs}\n\\g {glosses}\n\n" for word, morphs, glosses in lines
    )


def learned(folder, files):
    write_files(folder, files)
    found = learn_from_glosses([str(folder / name) for name in files], "g.dict", Compilation(), {})
    write_files(folder, {"g.morph": found.grammar, "g.dict": found.dictionary})
    explainer = load_explainer(folder / "g.morph")

    def glosses(word):
        return {
            each.gloss for one in gloss(explainer, word, every=True).words for each in one.glosses
        }

    return found.grammar, glosses


def test_morphs_combine_anew_but_only_in_their_order(tmp_path):
    rows = ["pala-ta-mi river-PL-LOC", "sok-ku dog-DAT", "sok-ta dog-PL", "sok dog", "tim hill"]
    _, glosses = learned(tmp_path, {"t.txt": records([*rows, "ni-komi 1SG-see", "ni-wa 1SG-go"])})
    assert glosses("timtaku") == {"hill-PL-DAT"}
    assert glosses("sokmita") == glosses("nisok") == glosses("komita") == {"?"}


@pytest.mark.parametrize(
    ("rows", "written", "good", "bad"),
    [
        ("pala-ta mesa-ta sok-ata tim-ata", "/ Vowel _", "burata", "burta"),
        ("ev-ler el-ler dil-ler at-lar kol-lar dal-lar", "~Vowel* _", "burlar", "burler"),
        ("m-pala m-bele n-sok n-tim n-kol", "/ _ Labial", "mbur", "nbur"),
    ],
)
def test_environments_that_the_data_show(tmp_path, rows, written, good, bad):
    pairs = [row.split("-") for row in rows.split()]
    rows = [f"{a}-{b} PL-x{b}" if len(a) == 1 else f"{a}-{b} x{a}-PL" for a, b in pairs]
    stem = next(max(pair, key=len) if len(pair[0]) == 1 else pair[0] for pair in pairs)
    grammar, glosses = learned(tmp_path, {"t.txt": records([*rows, "bur new", f"{stem} x{stem}"])})
    assert written in grammar
    assert (glosses(good) != {"?"}, glosses(bad)) == (True, {"?"})


def test_a_regular_difference_becomes_a_sound_rule(tmp_path):
    rows = ["kitaba kitap-a book-DAT", "dolabi dolap-i shelf-ACC", "kitapta kitap-ta book-LOC"]
    grammar, glosses = learned(tmp_path, {"t.txt": records([*rows, "sarap-ta wine-LOC"])})
    assert "'p' -> 'b' / _ + Vowel;" in grammar
    assert (glosses("sarabi"), glosses("sarapi")) == ({"wine-ACC"}, {"?"})


def test_infixes_copies_clitics_and_null_morphs(tmp_path):
    rows = [
        "tumakbo t<um>akbo <AV>run",
        "susulat su~sulat IPFV~write",
        "takbotakbo takbo~takbo run~ITER",
        "sulatmo sulat=mo write=Q",
        "takbo takbo-Ø run-IMP",
    ]
    _, glosses = learned(tmp_path, {"t.txt": records(rows)})
    assert "<AV>write" in glosses("sumulat")
    assert "IPFV~run=Q" in glosses("tatakbomo")
    assert "write~ITER" in glosses("sulatsulat")
    assert "write-IMP" in glosses("sulat")


def test_a_toolbox_lexicon_alone(tmp_path):
    entries = ["pala n river", "komi v see", "-ta n PL", "-mi n LOC", "ni- v 1SG", "=mo clt Q"]
    text = "".join("\\lx {}\n\\ps {}\n\\ge {}\n".format(*entry.split()) for entry in entries)
    _, glosses = learned(tmp_path, {"w.db": text})
    assert (glosses("palatami"), glosses("nikomimo")) == ({"river-PL-LOC"}, {"1SG-see=Q"})
    assert glosses("nipala") == {"?"}


def untidy_words(seed):
    """Morphs in any order, whose letters change at their joins with and without a rule."""
    chance = Random(seed)

    def letters(least, most):
        return "".join(chance.choices("aiéptkn", k=chance.randint(least, most)))

    stems = [(letters(2, 4), f"stem{name}") for name in "abcdef"]
    affixes = [
        (letters(1, 2), chance.choice(["PL", "A.B", "1", "none", "x'y", "GEN"])) for _ in range(7)
    ]
    for _ in range(chance.randint(1, 40)):
        before, after = (
            chance.choices(affixes, k=chance.choice(k)) for k in ([0, 0, 1], [0, 1, 2, 3])
        )
        forms, glosses = zip(*before, chance.choice(stems), *after, strict=True)
        word = "-".join(forms).replace("a-a", "a").replace("t-i", "si").replace("k-", "k-é")
        if chance.random() < 0.2:
            word = word.replace(chance.choice(word), letters(0, 2), 1)
        if word := word.replace("-", ""):
            yield word, "-".join(forms), "-".join(glosses)


@settings(
    max_examples=rounds(12),
    deadline=None,
    derandomize=True,
    suppress_health_check=list(HealthCheck),
)
@given(st.integers(0, 1 << 30))
def test_every_word_gets_its_recorded_glosses(seed):
    words = list(untidy_words(seed))
    with tempfile.TemporaryDirectory() as folder:
        _, glosses = learned(Path(folder), {"t.txt": records([*map(" ".join, words), "a a x"])})
    assert [each for each in words if each[2] not in glosses(each[0])] == []
