"""A dictionary in a spreadsheet, as people save one."""

import openpyxl
import pytest

from morphc.compiler import compile_grammar
from support.tables import diagnostics, words

GRAMMAR = """
feature pos: N; feature gender: Masc | Fem; feature num: Sg | Pl; show gloss;
Noun = [paradigm: [N, lemma: <$s>], rules: [sg: <$s> [Sg], pl: <$s 's'> [Pl]]];
Old = Noun[paradigm: [oldStem: <$o>], rules: [pl: <$o>]];
"""
CSV = GRAMMAR + "dictionary 'w.csv';"
ROWS = [
    ["lemma", "tags", "gender", "gloss", "oldStem", "[Pl]"],
    ["œil", "N", "Masc", "eye", "", "yeux"],
    ["ciel", "[N]", "Masc / Fem", "sky", "", "+cieux / +ciex"],
    ["faim", "N::gloss-hunger", "Fem", "", "", "-"],
    ["ail", "N", "", "1", "aulx", ""],
]
SAME = """œil || N-Masc::gloss-eye\n = yeux [Pl]
ciel || [N, Masc | Fem]::gloss-sky\n + cieux / ciex [Pl]
faim || N-Fem::gloss-hunger\n - [Pl]
ail || N::gloss-1::oldStem-aulx
"""


def saved(rows, separator=",", end="\n"):
    return "".join(separator.join(row) + end for row in rows)


@pytest.mark.parametrize(
    "text",
    [
        saved(ROWS),
        "\ufeffMy nouns;;\r\n;;\r\n" + saved([*ROWS[:2], [""] * 6, *ROWS[2:]], ";", "\r\n"),
        saved([[*map(str.upper, ROWS[0])], *ROWS[1:]], " \t"),
        saved([["", *row[::-1]] for row in ROWS]),
    ],
)
def test_a_sheet_has_the_words_of_its_dict(text):
    assert words(CSV, w_csv=text) == words(GRAMMAR, SAME)
    assert not diagnostics(CSV, w_csv=text)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Nouns"], [], *ROWS]:
        book.active.append([1 if cell == "1" else cell or None for cell in row])
    book.save(tmp_path / "w.xlsx")
    (tmp_path / "g.morph").write_text(GRAMMAR + "dictionary 'w.xlsx';", "utf-8")
    found = {f"{r.word} {r.analysis}" for r in compile_grammar(tmp_path / "g.morph").expand()}
    assert found == words(GRAMMAR, SAME)


def test_a_file_with_bars_is_a_dict_whatever_its_name():
    assert words(CSV, w_csv="# old\n" + SAME) == words(GRAMMAR, SAME)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("lemma,tags,gender\na,N,Femm", "2: error: column C (gender): 'Femm' is not a value"),
        ("lemma,tags\n\na,Nn", "3: error: column B (tags): 'Nn' is not a declared value"),
        ("lemma,tags,gender\na,N-Masc,Fem", "2: error: column B (tags): gender: Masc clashes"),
        ("lemma,tags\na,[N", "2: error: column B (tags): "),
        ("lemma,tags\na,N\n,N", "3: error: column A (lemma): this row has no lemma"),
        ('lemma,tags\n"a\nb",N', "2: error: column A (lemma): a word cannot hold"),
        ("lemma,,tags\na,b,N", "2: error: column B: this column has no heading"),
        ("lemma,tags,[Plu]\na,N,b", "1: error: column C ([Plu]): 'Plu' is not a declared value"),
        ("lemma,gloss,Gloss\na,b,c", "1: error: column C (Gloss): column B (gloss) already"),
        ("lema,tags\na,N", "1: error: w.csv needs a header, with a column called 'lemma'; is it"),
        ("lemma,tags,Pl\na,N,b", "1: warning: column C (Pl): 'Pl' is a value"),
        ("lemma,tags,gendr\na,N,Fem", "1: warning: no rule reads 'gendr'; did you mean 'gender'?"),
        ("lemma,tags,[Sg],[Fem]\na,N,b,c", "2: warning: no word of 'a' has [gender: Fem]"),
    ],
)
def test_faults(text, said):
    [found] = [line for line in diagnostics(CSV, w_csv=text) if line.startswith("w.csv")]
    assert found.startswith("w.csv:" + said)
