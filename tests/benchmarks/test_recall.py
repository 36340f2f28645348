import sys

import pytest

from support.cli import ROOT, shell, write_files

WORDS = "geese\tgoose\tN;Plu\nlay\tlie\tV;Past\nlying\tlie\tV;Part\ncafés\tcafé\tN;Plu\n"


def recall(folder, unimorph):
    paths = write_files(folder, {"words.tsv": WORDS, "unimorph.tsv": unimorph})
    return shell([sys.executable, "-m", "benchmarks.recall", *paths], ROOT)


def test_counts_each_form_once_and_needs_all_its_lemmas(tmp_path):
    done = recall(
        tmp_path,
        "goose\tgeese\tN;NOM;PL\ngoose\tgeese\tN;ACC;PL\ncafe\u0301\tcafe\u0301s\tN;PL\n"
        "ox\toxen\tN;PL\n\nlie\tlay\tV;PST\nlay\tlay\tV;PRS\nlie\tlying\tV.PTCP;PRS\n",
    )
    assert done.stdout.splitlines() == [
        "N\t2 of 3 forms\t66.7%",
        "V\t1 of 2 forms\t50.0%",
        "missed\tN\tox\toxen",
        "missed\tV\tlay\tlay",
    ]


@pytest.mark.parametrize(
    ("unimorph", "message"),
    [
        ("ox\toxen\tN\nox oxen N\n", "unimorph.tsv:2: expected lemma"),
        (b"ox\toxen\tN\ncaf\xe9\tcaf\xe9\tN\n", "unimorph.tsv:2: this line is not UTF-8"),
        ("\n", "no forms"),
    ],
)
def test_a_bad_file_is_named(tmp_path, unimorph, message):
    done = recall(tmp_path, unimorph)
    assert done.returncode == 1
    assert message in done.stderr
