"""`.morph` and `.dict` files as editors save them, damaged at random, and nested too deep."""

import re
import unicodedata

import pytest

from support.tables import analyses, morphology_of, words

GRAMMAR = """feature temps: Présent | Passé; ! a note
show sens;
T = [paradigm: [lemma: <$s 'er'>],
     rules: [a: <$s 'e'> [Présent], b: <$s 'é'> [Passé]]];
H = T[paradigm: [fort: <$g>], rules: [a: <$g 'e'>]];
"""
DICTIONARY = """# a note
céder || [fort: 'cèd']
faire rêver || Passé::sens-to inspire # a note
"""
WORDS = {
    "cède céder+Présent",
    "cédé céder+Passé",
    "faire rêvé faire rêver+Passé+sens=to inspire",
}
SAVED = {
    "as it is": str,
    "BOM": lambda text: "\ufeff" + text,
    "BOM on every line": lambda text: text.replace("\n", "\n\ufeff"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no final newline": str.rstrip,
    "trailing spaces": lambda text: text.replace("\n", " \t\xa0\n"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "tabs": lambda text: re.sub(r"(?<=[^\w]) | (?=[^\w])", "\t", text),
    "curly quotes": lambda text: re.sub(r"'(.*?)'", r"‘\1’", text),
    "curly double quotes": lambda text: re.sub(r"'(.*?)'", r"“\1”", text),
    "NFD": lambda text: unicodedata.normalize("NFD", text),
    "direction marks": lambda text: re.sub(r"(?= \|)|(?<=\| )|^|$", "\u200f", text, flags=re.M),
}


@pytest.mark.parametrize("way", SAVED)
def test_an_ordinary_file_is_read_as_a_clean_one(way):
    save = SAVED[way]
    assert words(save(GRAMMAR), DICTIONARY) == words(GRAMMAR, save(DICTIONARY)) == WORDS


def test_quotes_and_no_break_spaces_are_letters_in_a_string():
    found = words("A = <'l’\xa0' $s \"“\"> [stem: <$s>];", "a || [stem: 'b\xa0‘']")
    assert found == {"l’\xa0b\xa0‘“ a"}


def test_joiners_are_letters():
    morphology = morphology_of("A = <$s '\u200cها'> [lemma: <$s>];", "خانه || []\nಕ್\u200d || []")
    assert analyses(morphology, "خانه\u200cها") == {"خانه"}
    assert analyses(morphology, "ಕ್\u200d\u200cها") == {"ಕ್\u200d"}
    assert not analyses(morphology, "خانهها")


@pytest.mark.parametrize(("stem", "suffix"), ["e\u0301", "q\u0301", "é\u0323", "가\u11ab"])
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_a_mark_may_come_from_a_suffix(stem, suffix, form):
    morphology = morphology_of(f"A = <$s '{suffix}'> [lemma: <$s>];", f"{stem} || []")
    [result] = morphology.analyze(unicodedata.normalize(form, stem + suffix))
    assert result.word == unicodedata.normalize("NFC", stem + suffix)
