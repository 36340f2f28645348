"""The Kannada sample. The expected forms are model-labelled; no speaker has reviewed them."""

import re
from collections import Counter

import pytest

from morphc.compiler import compile_grammar
from morphc.runtime import load
from support.cli import SAMPLES, morphc

GRAMMAR = SAMPLES / "kannada" / "kannada.morph"
THING, MAN, WOMAN = "N+COM+COU+NEU", "N+COM+COU+M", "N+COM+COU+F"


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    path = tmp_path_factory.mktemp("kannada") / "kannada.fst"
    return morphc(GRAMMAR, "-o", path), path


@pytest.fixture(scope="module")
def kannada(compiled):
    return load(compiled[1])


def words(results):
    return {result.word for result in results}


def test_compiles_without_a_warning(compiled):
    done, _ = compiled
    assert (done.returncode, done.stderr) == (0, "")


# Nominative, accusative, instrumental, dative, genitive, locative.
DECLENSIONS = {
    f"ಶಾಲೆ+{THING}+SL": "ಶಾಲೆ/ಶಾಲೆಯು ಶಾಲೆಯನ್ನು ಶಾಲೆಯಿಂದ ಶಾಲೆಗೆ ಶಾಲೆಯ ಶಾಲೆಯಲ್ಲಿ",
    f"ದೇಶ+{THING}+SL": "ದೇಶ/ದೇಶವು ದೇಶವನ್ನು ದೇಶದಿಂದ ದೇಶಕ್ಕೆ ದೇಶದ ದೇಶದಲ್ಲಿ",
    f"ಊರು+{THING}+SL": "ಊರು ಊರನ್ನು ಊರಿನಿಂದ/ಊರಿಂದ ಊರಿಗೆ ಊರಿನ ಊರಿನಲ್ಲಿ/ಊರಲ್ಲಿ",
    f"ಊರು+{THING}+PL": "ಊರುಗಳು ಊರುಗಳನ್ನು ಊರುಗಳಿಂದ ಊರುಗಳಿಗೆ ಊರುಗಳ ಊರುಗಳಲ್ಲಿ",
    f"ಹಸು+{THING}+SL": "ಹಸು/ಹಸುವು ಹಸುವನ್ನು ಹಸುವಿನಿಂದ/ಹಸುವಿಂದ ಹಸುವಿಗೆ ಹಸುವಿನ ಹಸುವಿನಲ್ಲಿ/ಹಸುವಲ್ಲಿ",
    f"ರಾಜ+{MAN}+SL": "ರಾಜ/ರಾಜನು ರಾಜನನ್ನು ರಾಜನಿಂದ ರಾಜನಿಗೆ ರಾಜನ ರಾಜನಲ್ಲಿ",
    f"ರಾಜ+{MAN}+PL": "ರಾಜರು ರಾಜರನ್ನು ರಾಜರಿಂದ ರಾಜರಿಗೆ ರಾಜರ ರಾಜರಲ್ಲಿ",
    f"ಮಗಳು+{WOMAN}+SL": "ಮಗಳು ಮಗಳನ್ನು ಮಗಳಿಂದ ಮಗಳಿಗೆ ಮಗಳ ಮಗಳಲ್ಲಿ",
    "ನಾನು+PRO+PER+P1+MFN+SL": "ನಾನು ನನ್ನನ್ನು ನನ್ನಿಂದ ನನಗೆ ನನ್ನ ನನ್ನಲ್ಲಿ",
    "ನೀವು+PRO+PER+P2+MFN+PL": "ನೀವು ನಿಮ್ಮನ್ನು ನಿಮ್ಮಿಂದ ನಿಮಗೆ ನಿಮ್ಮ ನಿಮ್ಮಲ್ಲಿ",
    "ಅವನು+PRO+DEM+P3+M+SL": "ಅವನು ಅವನನ್ನು ಅವನಿಂದ ಅವನಿಗೆ ಅವನ ಅವನಲ್ಲಿ",
    "ಇದು+PRO+DEM+P3+NEU+SL": "ಇದು ಇದನ್ನು ಇದರಿಂದ ಇದಕ್ಕೆ ಇದರ ಇದರಲ್ಲಿ",
    "ಇವು+PRO+DEM+P3+NEU+PL": "ಇವು/ಇವುಗಳು ಇವುಗಳನ್ನು/ಇವನ್ನು ಇವುಗಳಿಂದ ಇವುಗಳಿಗೆ/ಇವಕ್ಕೆ ಇವುಗಳ ಇವುಗಳಲ್ಲಿ",
    "ಆತ+PRO+DEM+P3+M+SL": "ಆತ/ಆತನು ಆತನನ್ನು ಆತನಿಂದ ಆತನಿಗೆ ಆತನ ಆತನಲ್ಲಿ",
    "ಮೂರು+NUM": "ಮೂರು ಮೂರನ್ನು ಮೂರರಿಂದ ಮೂರಕ್ಕೆ ಮೂರರ ಮೂರರಲ್ಲಿ",
    "ಚೀನಾ+N+PRP+UNC+NEU+SL": "ಚೀನಾ/ಚೀನಾವು ಚೀನಾವನ್ನು ಚೀನಾದಿಂದ ಚೀನಾಕ್ಕೆ/ಚೀನಾಗೆ ಚೀನಾದ ಚೀನಾದಲ್ಲಿ",
}


@pytest.mark.parametrize("stem", DECLENSIONS)
def test_declension(kannada, stem):
    cases = ["NOM", "ACC", "INS", "DAT", "GEN", "LOC"]
    made = [words(kannada.generate(f"{stem}+{case}")) for case in cases]
    assert made == [set(cell.split("/")) for cell in DECLENSIONS[stem].split()]


PERSONS = ["P1+SL", "P2+SL", "P3+M+SL", "P3+F+SL", "P3+NEU+SL"]
PERSONS += ["P1+PL", "P2+PL", "P3+HUM+PL", "P3+NEU+PL"]
CONJUGATIONS = {
    "ಆಡು+V+TR+PRS": """ಆಡುತ್ತೇನೆ ಆಡುತ್ತೀಯೆ/ಆಡುತ್ತೀ ಆಡುತ್ತಾನೆ ಆಡುತ್ತಾಳೆ ಆಡುತ್ತದೆ
        ಆಡುತ್ತೇವೆ ಆಡುತ್ತೀರಿ ಆಡುತ್ತಾರೆ ಆಡುತ್ತವೆ""",
    "ಆಡು+V+TR+PST": """ಆಡಿದೆನು/ಆಡಿದೆ ಆಡಿದೆ/ಆಡಿದಿ ಆಡಿದನು/ಆಡಿದ ಆಡಿದಳು ಆಡಿತು
        ಆಡಿದೆವು ಆಡಿದಿರಿ ಆಡಿದರು ಆಡಿದವು/ಆಡಿದುವು""",
    "ಬರೆ+V+TR+PST": """ಬರೆದೆನು/ಬರೆದೆ ಬರೆದೆ/ಬರೆದಿ ಬರೆದನು/ಬರೆದ ಬರೆದಳು ಬರೆಯಿತು
        ಬರೆದೆವು ಬರೆದಿರಿ ಬರೆದರು ಬರೆದವು/ಬರೆದುವು""",
    "ಬರು+V+INTR+PST": """ಬಂದೆನು/ಬಂದೆ ಬಂದೆ/ಬಂದಿ ಬಂದನು/ಬಂದ ಬಂದಳು ಬಂದಿತು/ಬಂತು
        ಬಂದೆವು ಬಂದಿರಿ ಬಂದರು ಬಂದವು/ಬಂದುವು""",
    "ತಿನ್ನು+V+TR+FUT": """ತಿನ್ನುವೆನು/ತಿನ್ನುವೆ ತಿನ್ನುವೆ/ತಿನ್ನುವಿ ತಿನ್ನುವನು/ತಿನ್ನುವ ತಿನ್ನುವಳು ತಿನ್ನುವುದು
        ತಿನ್ನುವೆವು ತಿನ್ನುವಿರಿ ತಿನ್ನುವರು ತಿನ್ನುವವು/ತಿನ್ನುವುವು""",
    "ತಿಳಿ+V+TR+AOR+NEG": """ತಿಳಿಯೆನು/ತಿಳಿಯೆ ತಿಳಿಯೆ ತಿಳಿಯನು/ತಿಳಿಯ ತಿಳಿಯಳು ತಿಳಿಯದು
        ತಿಳಿಯೆವು ತಿಳಿಯರಿ ತಿಳಿಯರು ತಿಳಿಯವು""",
    "ಆಡು+V+TR+CONT": "ಆಡಿಯೇನು ಆಡೀಯೆ ಆಡಿಯಾನು ಆಡಿಯಾಳು ಆಡೀತು ಆಡಿಯೇವು ಆಡೀರಿ ಆಡಿಯಾರು ಆಡಿಯಾವು",
    "ಬಿಡು+V+TR+CONT": """ಬಿಟ್ಟೇನು ಬಿಟ್ಟೀಯೆ ಬಿಟ್ಟಾನು ಬಿಟ್ಟಾಳು ಬಿಟ್ಟೀತು
        ಬಿಟ್ಟೇವು ಬಿಟ್ಟೀರಿ ಬಿಟ್ಟಾರು ಬಿಟ್ಟಾವು""",
}


@pytest.mark.parametrize("stem", CONJUGATIONS)
def test_conjugation(kannada, stem):
    made = [words(kannada.generate(f"{stem}+{person}")) for person in PERSONS]
    assert made == [set(cell.split("/")) for cell in CONJUGATIONS[stem].split()]


FORMS = {
    f"ಅಣ್ಣ+{MAN}+PL+NOM": "ಅಣ್ಣಂದಿರು",
    f"ಕವಿ+{MAN}+PL+NOM": "ಕವಿಗಳು",
    f"ತಂದೆ+{MAN}+PL+NOM": "ತಂದೆಯರು ತಂದೆಗಳು",
    f"ರಾಣಿ+{WOMAN}+PL+NOM": "ರಾಣಿಯರು",
    f"ಹೆಂಗಸು+{WOMAN}+PL+NOM": "ಹೆಂಗಸರು",
    "ಬರು+V+INTR+IMP+P2+SL": "ಬಾ",
    "ಆಡು+V+TR+IMP+P2+PL": "ಆಡಿ ಆಡಿರಿ",
    "ಬರೆ+V+TR+IMP+P2+PL": "ಬರೆಯಿರಿ",
    "ಆಗು+V+INTR+PST+P3+NEU+SL": "ಆಯಿತು ಆಯ್ತು",
    "ಹೋಗು+V+INTR+PST+CVB": "ಹೋಗಿ",
    "ಇರು+V+INTR+PST+P3+NEU+SL": "ಇತ್ತು",
    "ಇರು+V+INTR+PRS+P3+NEU+SL": "ಇದೆ ಇರುತ್ತದೆ",
    "ಇರು+V+INTR+PRS+P3+F+SL": "ಇದ್ದಾಳೆ ಇರುತ್ತಾಳೆ",
    f"ಶಾಲೆ+{THING}+SL+NOM+EMPH": "ಶಾಲೆಯೇ",
    f"ಶಾಲೆ+{THING}+SL+DAT+EMPH": "ಶಾಲೆಗೇ",
    f"ಶಾಲೆ+{THING}+SL+LOC+INCL": "ಶಾಲೆಯಲ್ಲೂ ಶಾಲೆಯಲ್ಲಿಯೂ",
    f"ಶಾಲೆ+{THING}+SL+INS+EMPH": "ಶಾಲೆಯಿಂದಲೇ",
    f"ರಾಜ+{MAN}+SL+NOM+INCL": "ರಾಜನೂ",
    f"ಹಸು+{THING}+SL+NOM+DUB": "ಹಸುವೋ",
    "ಬರು+V+INTR+PRS+P2+PL+Q": "ಬರುತ್ತೀರಾ",
    "ಬರು+V+INTR+PST+NEG+Q": "ಬರಲಿಲ್ಲವಾ",
    "ಈಗ+ADV+EMPH": "ಈಗಲೇ",
    f"ಕ್ಲಬ್+{THING}+SL+GEN": "ಕ್ಲಬ್ನ ಕ್ಲಬ್\u200cನ ಕ್ಲಬ್ಬಿನ",
    "ಇಸ್ಲಾಂ+N+PRP+UNC+NEU+SL+GEN": "ಇಸ್ಲಾಂನ ಇಸ್ಲಾಮಿನ",
    "ಗಾಂಧಿ+N+PRP+UNC+M+PL+HON+DAT": "ಗಾಂಧಿಯವರಿಗೆ",
    f"ಶಾಲೆ+{THING}+SL+GEN+SOC": "ಶಾಲೆಯೊಂದಿಗೆ ಶಾಲೆಯೊಡನೆ",
    f"ದೇಶ+{THING}+SL+DAT+BEN": "ದೇಶಕ್ಕಾಗಿ ದೇಶಕ್ಕೋಸ್ಕರ",
    f"ದೇಶ+{THING}+SL+INS+TOPIC": "ದೇಶದಿಂದಲಂತೂ",
    "ನಾನು+PRO+PER+P1+MFN+SL+DAT+CMP+INCL": "ನನಗಿಂತಲೂ",
    "ಮೇಲೆ+POST+DAT": "ಮೇಲಕ್ಕೆ",
    "ಕೆಳಗೆ+POST+DAT": "ಕೆಳಕ್ಕೆ",
    "ಅಲ್ಲಿ+ADV+GEN": "ಅಲ್ಲಿನ ಅಲ್ಲಿಯ",
    "ಐದು+NUM+ORD": "ಐದನೆಯ ಐದನೇ",
    "1947+NUM+LOC": "1947ರಲ್ಲಿ",
    "ಬರು+V+INTR+NEG+IMP+P2+SL": "ಬರಬೇಡ",
    "ಬರು+V+INTR+COND+INCL": "ಬಂದರೂ",
    "ಕಲಿ+V+TR+PST+P3+NEU+SL": "ಕಲಿಯಿತು",
    "ಕಲಿ+V+TR+PST+P3+F+SL": "ಕಲಿತಳು",
    "ಎನ್ನು+V+TR+FUT+REL": "ಎನ್ನುವ ಎಂಬ",
    "ಓದು+V+TR+AOR+NEG+CAN+P3+F+SL": "ಓದಲಾರಳು",
}


@pytest.mark.parametrize("analysis", FORMS)
def test_generates_these_forms_and_no_others(kannada, analysis):
    assert words(kannada.generate(analysis)) == set(FORMS[analysis].split())


ANALYSES = {
    "ತಮ್ಮ": f"ತಮ್ಮ+{MAN}+SL+NOM ತಾವು+PRO+REF+P3+MFN+PL+GEN",
    "ಹಾಡು": f"ಹಾಡು+{THING}+SL+NOM ಹಾಡು+V+TR+IMP+P2+SL",
    "ಮಕ್ಕಳಲ್ಲಿ": f"ಮಗ+{MAN}+PL+LOC ಮಗಳು+{WOMAN}+PL+LOC ಮಗು+{THING}+PL+LOC",
    "ಬರೆಸಿದಳು": "ಬರೆ+V+TR+CAUS+V+TR+PST+P3+F+SL",
    "ನಗಿಸಿದರು": "ನಗು+V+INTR+CAUS+V+TR+PST+P3+HUM+PL",
    "ಆಡುವಿಕೆಯ": "ಆಡು+V+TR+ACTION+N+COM+UNC+NEU+SL+GEN",
    "ಆಟಗಾರರಿಗೆ": f"ಆಟ+{THING}+SL+NOM+AGENT+{MAN}+PL+DAT",
    "ಆಟಗಾರ್ತಿಯರು": f"ಆಟ+{THING}+SL+NOM+AGENT+{WOMAN}+PL+NOM",
    "ಒಳ್ಳೆಯತನಕ್ಕೆ": "ಒಳ್ಳೆಯ+ADJ+ABSTRACT+N+COM+UNC+NEU+SL+DAT",
    "ಸುಖವಾಗಿ": f"ಸುಖ+{THING}+SL+NOM+MANNER+ADV",
    "ಸೊಗಸಾದ": f"""ಸೊಗಸು+{THING}+SL+NOM+QUALITY+ADJ
        ಸೊಗಸು+{THING}+SL+NOM#ಆಗು+V+INTR+PST+P3+M+SL""",
    "ಚಿಕ್ಕವಳಿಗೆ": "ಚಿಕ್ಕ+ADJ+ONE+PRO+P3+F+SL+DAT",
    "ತಿನ್ನುವುದಕ್ಕೆ": "ತಿನ್ನು+V+TR+FUT+REL+ONE+PRO+P3+NEU+SL+DAT",
    "ಮಳೆಗಾಲದಲ್ಲಿ": f"ಮಳೆ+{THING}+SL+NOM#ಕಾಲ+{THING}+SL+LOC",
    "ಅಡುಗೆಮನೆಗೆ": f"ಅಡುಗೆ+{THING}+SL+NOM#ಮನೆ+{THING}+SL+DAT",
    "ಗ್ರಂಥಾಲಯಗಳು": f"ಗ್ರಂಥ+{THING}+SL+NOM#ಆಲಯ+{THING}+PL+NOM",
    "ರಾಜ್ಯೋತ್ಸವ": f"ರಾಜ್ಯ+{THING}+SL+NOM#ಉತ್ಸವ+{THING}+SL+NOM",
    "ದೇವೇಂದ್ರನ": f"ದೇವ+{MAN}+SL+NOM#ಇಂದ್ರ+N+PRP+UNC+M+SL+GEN",
    "ಬಂದಿದ್ದಾಳೆ": "ಬರು+V+INTR+PST+CVB#ಇರು+V+INTR+PRS+P3+F+SL",
    "ಹೇಳಿತ್ತು": "ಹೇಳು+V+TR+PST+CVB#ಇರು+V+INTR+PST+P3+NEU+SL",
    "ಬಳಸಲಾಗಿದೆ": "ಬಳಸು+V+TR+INF#ಆಗು+V+INTR+PST+CVB#ಇರು+V+INTR+PRS+P3+NEU+SL",
    "ಕಟ್ಟಲ್ಪಟ್ಟಿತು": "ಕಟ್ಟು+V+TR+INF#ಪಡು+V+TR+PST+P3+NEU+SL",
    "ಹೇಳಬೇಕಾಯಿತು": "ಹೇಳು+V+TR+MUST#ಆಗು+V+INTR+PST+P3+NEU+SL",
    "ಹೇಳುತ್ತಿಲ್ಲ": "ಹೇಳು+V+TR+PRS+CVB#ಇಲ್ಲ+DEF",
    "ಹೇಳದಿದ್ದರೆ": "ಹೇಳು+V+TR+NEG+CVB#ಇರು+V+INTR+COND",
    "ಬರೆದಿರುವುದರಿಂದ": "ಬರೆ+V+TR+PST+CVB#ಇರು+V+INTR+FUT+REL+ONE+PRO+P3+NEU+SL+INS",
    "ಪೂರ್ಣಗೊಂಡಿತು": "ಪೂರ್ಣ+ADJ#ಕೊಳ್ಳು+V+TR+PST+P3+NEU+SL",
    "ಶಾಲೆಯಲ್ಲಿದೆ": f"ಶಾಲೆ+{THING}+SL+LOC#ಇರು+V+INTR+PRS+P3+NEU+SL",
    "ಸಾಧ್ಯವಿಲ್ಲ": "ಸಾಧ್ಯ+ADJ#ಇಲ್ಲ+DEF",
    "ಶಾಲೆಯೊಂದರಲ್ಲಿ": f"ಶಾಲೆ+{THING}+SL+NOM#ಒಂದು+NUM+LOC",
    "ಇಪ್ಪತ್ತೆರಡನೇ": "ಇಪ್ಪತ್ತು+NUM#ಎರಡು+NUM+ORD",
    "ನನ್ನದು": "ನಾನು+PRO+PER+P1+MFN+SL+GEN+ONE+PRO+P3+NEU+SL+NOM",
    "ಹೇಳಬೇಕೆಂದು": "ಹೇಳು+V+TR+MUST+QUOT",
    "ಜಿಲ್ಲಾ": f"ಜಿಲ್ಲೆ+{THING}+SL+NOM+ATTR",
    "ಬರೆಯುತ್ತಿದ್ದೇನೆ": "ಬರೆ+V+TR+PRS+CVB#ಇರು+V+INTR+PRS+P1+SL",
    "ತಿಂದುಬಿಟ್ಟನು": "ತಿನ್ನು+V+TR+PST+CVB#ಬಿಡು+V+TR+PST+P3+M+SL",
}


@pytest.mark.parametrize("word", ANALYSES)
def test_finds_these_analyses_and_no_others(kannada, word):
    assert {result.analysis for result in kannada.analyze(word)} == set(ANALYSES[word].split())


NON_WORDS = {
    "a real u dropped": "ಹಸನ್ನು ಗುರಿನ",
    "an enunciative u kept": "ಊರುವನ್ನು ಊರುವಿಗೆ",
    "the wrong glide, or none": "ಶಾಲೆವನ್ನು ದೇಶಯನ್ನು ಶಾಲೆಅನ್ನು",
    "another class's case": "ರಾಜಕ್ಕೆ ದೇಶನಿಗೆ ಊರುಗಳಿನ ಅದಿಗೆ ನನ್ನಗೆ",
    "another class's plural": "ದೇಶರು ಹುಡುಗಗಳು ಮಗುಗಳು ಮಗರು ಅಣ್ಣರು",
    "a plural of what has none": "ಮಧುಗಳು ಮೈಸೂರುಗಳು",
    "a regular past of an irregular verb": "ಬಿಡಿದನು ತಿನ್ನಿದಳು ಹೋಗಿದನು ಬರೆಯಿದನು",
    "another tense's ending": "ಆಡುತ್ತನು ಆಡಿದಾನೆ ಆಡುವರಿ ಇದ್ದದೆ",
    "a clitic on what takes none": "ರಾಜವೇ ಬಂದನೂ ರಾಜನಯೇ ಅವನೇಯೂ ಶಾಲೆಯನ್ನೆಂದು",
    "a derivation that the base does not allow": "ಶಾಲೆಗಾರ ಉಪಯೋಗಿಸಿಸು ಊರುತನ",
    "a compound without its sandhi": "ಮಳೆಕಾಲ ಗ್ರಂಥಆಲಯ ಗ್ರಂಥವಾಲಯ",
    "a compound of two stocks, or of an inflected noun": "ಬೆಟ್ಟಾಲಯ ಮಳೆಗಳುಗಾಲ",
    "a stem alone": "ಆಡಿದ್ ಆಡುತ್ತ್ ಕ್ಲಬ್ಬ್ ಆಡಲ್ ಎಂಬ್",
    "an ending alone": "ಗಳು ಗಳನ್ನು ಕ್ಕೆ ರಲ್ಲಿ ನೇ",
    "a loan declined as another class": "ಕ್ಲಬಿನ ಲಂಡನ್ಕ್ಕೆ ಲಂಡನ್ದಲ್ಲಿ",
    "a postposition on the wrong case": "ದೇಶವನ್ನೊಂದಿಗೆ ದೇಶದಿಂತ ದೇಶಕ್ಕೊಂದಿಗೆ",
    "an auxiliary after the wrong form": "ತಿನ್ನಿದ್ದಾನೆ ಬರುತ್ತಬಿಟ್ಟನು ಬಂದುಪಟ್ಟನು ಬರಲ್ಬಿಟ್ಟನು",
    "a verb that is no auxiliary": "ಬಂದುಕುಡಿದನು ಬರಲ್ಹೇಳಿದನು ಶಾಲೆಮಾಡು",
    "a regular form that a listed one replaces": "ಮಗಳುಗಳು ಹೆಂಗಸುಗಳು ತರು",
    "a case on what does not decline": "ಸುಂದರಕ್ಕೆ ಅಥವಾವನ್ನು ಹೇಗಿನ ಏನರ",
}


@pytest.mark.parametrize("fault", NON_WORDS)
def test_rejects(kannada, fault):
    assert [word for word in NON_WORDS[fault].split() if kannada.analyze(word)] == []


@pytest.mark.filterwarnings("ignore:.*more than 10,000 results")
def test_sandhi_leaves_only_well_spelt_syllables(kannada):
    consonant, vowel, sign = "[\u0c95-\u0cb9]", "[\u0c85-\u0c94]", "[\u0cbe-\u0ccc]"
    nasal, virama = "[\u0c82\u0c83]", "\u0ccd"
    syllable = f"(?:{consonant}{virama})*{consonant}{sign}?{nasal}?"
    spelling = re.compile(f"(?:{vowel}{nasal}?)?(?:{syllable})*")
    for lemma in ["ಮೀ", "ಹಸು", "ಚಹಾ", "ಅಲ್ಲಿ"]:
        paradigm = words(kannada.generate(lemma, {}))
        assert len(paradigm) > 10
        assert [word for word in paradigm if not spelling.fullmatch(word)] == []


SENTENCES = """ನಿನ್ನೆ ಸಂಜೆ ನಮ್ಮ ಊರಿನ ಶಾಲೆಯಲ್ಲಿ ನಡೆದ ಸಭೆಗೆ ನೂರಾರು ರೈತರು ಬಂದಿದ್ದರು.
ಮಳೆ ಕಡಿಮೆಯಾಗಿರುವುದರಿಂದ ಈ ವರ್ಷ ಬೆಳೆ ಚೆನ್ನಾಗಿಲ್ಲ ಎಂದು ಅವರು ಅಧಿಕಾರಿಗಳಿಗೆ ತಿಳಿಸಿದರು.
ಕೆರೆಯನ್ನು 2030ರೊಳಗೆ ಸರಿಪಡಿಸಲಾಗುವುದು, ಆದರೆ ಅದಕ್ಕಾಗಿ ಇನ್ನಷ್ಟು ಹಣ ಬೇಕಾಗುತ್ತದೆ.
ಅಜ್ಜಿ ಮೊಮ್ಮಕ್ಕಳೊಂದಿಗೆ ಜಗಲಿಯ ಮೇಲೆ ಕುಳಿತುಕೊಂಡು ಹಳೆಯ ಕತೆಯೊಂದನ್ನು ಹೇಳತೊಡಗಿದಳು."""


def test_running_text(kannada):
    assert [word for word in re.findall(r"[^\s.,]+", SENTENCES) if not kannada.analyze(word)] == []


def entries():
    text = "".join(path.read_text("utf-8") for path in sorted(GRAMMAR.parent.glob("*.dict")))
    return re.findall(r"^([^#\s]+) \|\| (.*)$", text, re.MULTILINE)


def test_each_entry_has_a_gloss_and_is_written_once():
    assert [lemma for lemma, field in entries() if not re.search(r"::gloss-[ -~]+$", field)] == []
    kinds = Counter((lemma, field.split("::")[0]) for lemma, field in entries())
    assert [kind for kind, count in kinds.items() if count > 1] == []


def test_no_lemma_is_an_inflected_form():
    endings = "ೆಗಳು|ಿಗಳು|ುಗಳು|ಗಳನ್ನು|ಯನ್ನು|ವನ್ನು|ದಲ್ಲಿ|ಯಲ್ಲಿ|ದಿಂದ|ಯಿಂದ|ುತ್ತದೆ|ುತ್ತಾರೆ|ಿದರು|ುವುದು|ಾಗಿದೆ|ುತ್ತಿರುವ"
    alike = {lemma for lemma, _ in entries() if re.search(f"({endings})$", lemma)}
    assert alike == {"ತೆಗಳು"}  # the verb "revile"


def test_the_sandhi_file_works_alone():
    sandhi = compile_grammar(GRAMMAR.with_name("sandhi.xfst"))
    assert words(sandhi.generate("ಗಿಳಿ^ಅನ್ನು=ಊ")) == {"ಗಿಳಿಯನ್ನೂ"}
