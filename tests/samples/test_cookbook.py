"""The cookbook's samples. Its own examples run with the rest of the manual, in test_docs.py."""

import re

import pytest

from support.cli import ROOT, SAMPLES, morphc

LANGUAGES = ["arabic", "chichewa", "finnish", "korean", "nahuatl", "russian", "spanish", "swahili"]
QUOTATION = re.compile(r"`(samples/\S+)`:\n\n```text\n(.*?)^```$", re.MULTILINE | re.DOTALL)
TWO_SCREENS = 100


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_sample_passes_its_test_file_without_a_warning(language):
    stem = SAMPLES / language / language
    done = morphc("test", f"{stem}.morph", f"{stem}.yaml", "--strict")
    assert (done.returncode, done.stderr) == (0, "")
    assert re.fullmatch(r"\d\d+ passed, 0 failed", done.stdout.strip())


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_sample_fits_on_two_screens(language):
    files = [SAMPLES / language / f"{language}.{kind}" for kind in ("morph", "dict")]
    assert sum(len(file.read_text("utf-8").splitlines()) for file in files) <= TWO_SCREENS


def test_the_cookbook_quotes_every_sample_as_it_is():
    quotations = QUOTATION.findall((ROOT / "docs/guides/cookbook.md").read_text("utf-8"))
    assert {path.split("/")[1] for path, _ in quotations} >= set(LANGUAGES)
    for path, quoted in quotations:
        source = (ROOT / path).read_text("utf-8")
        assert [part for part in quoted.split("…\n") if part not in source] == [], path
