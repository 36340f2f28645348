import datetime
import random
import zipfile

import openpyxl
import pytest

from morphc.compiler import CompileError, compile_grammar
from support.cli import write_files
from support.fuzzing import mutated, rounds
from support.workbooks import workbook

TRIPLES = {("007", "NA", ("N", "Pl")), ("ice creams", "true", ("N",))}


def triples_of(path, **options):
    return {(r.word, r.lemma, r.tags) for r in compile_grammar(path, **options).expand()}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.tsv", "007\tNA\tN;Pl\nice creams\ttrue\tN"),
        (
            "a.tsv",
            'Nouns\t\t\n\nTAGS\tLemma\tForm\nN ; Pl;\tNA\t007\xa0\n\t\t\n"N"\ttrue\t"ice creams"\n',
        ),
        (
            "a.tsv",
            'word\tlemma\ttags\tnote\n007\tNA\tN;Pl\t"two\n""lines"""\nice creams\ttrue\tN\n',
        ),
        (
            "a.tsv",
            "word\tlemma\ttags\n007\tNA\tN;Pl\n\ufefflemma\tword\ttags\ntrue\tice creams\tN\n",
        ),
        ("a.csv", "007,NA,N;Pl\nice creams,true,N\n"),
        ("a.csv", '007;NA;"N;Pl"\n;;\nice creams;true;N\n'),
        (
            "a.csv",
            'Nouns, all of them;;\nWord;Lemma;Features\n"007";"NA";"N; Pl"\nice creams;true;N\n',
        ),
        ("a.csv", 'sep=;\n007;NA;"N;Pl"\nice creams;true;N\n'),
        ("a.csv", 'word, lemma, tags, gloss\n007, NA, "N;Pl", "a, b"\nice creams,true,N,\n'),
    ],
)
def test_text_exports(tmp_path, name, text):
    assert triples_of(write_files(tmp_path, {name: text})) == TRIPLES


def test_a_workbook_with_a_title_and_two_sheets(tmp_path):
    first = [["Nouns"], [], ["Lemma", "FORM", "Tags"], ["NA", "007", "N; Pl"], [None, None]]
    second = [["word", "lemma", "tags"], ["ice creams ", "true", "N"]]
    assert triples_of(workbook(tmp_path / "a b.XLSX", first, second)) == TRIPLES


def test_a_number_reads_as_the_workbook_shows_it(tmp_path):
    book = openpyxl.load_workbook(workbook(tmp_path / "a.xlsx", [[7, 1.5, 3]]))
    book.active["A1"].number_format = "000"
    book.save(tmp_path / "a.xlsx")
    assert triples_of(tmp_path / "a.xlsx") == {("007", "1.5", ("3",))}


def test_what_is_left_out_is_named(tmp_path):
    said = []
    path = workbook(tmp_path / "a.xlsx", [["a", "b", "c"], ["word", "lemma", "tags"]], [["notes"]])
    assert triples_of(path, on_warning=said.append) == set()
    assert "no header row" in said[0].message
    assert (said[1].line, "above the header" in said[1].message) == (1, True)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.tsv", "a\ta\tN\nb\tb\n", r"a\.tsv:2:.*too short"),
        ("a.tsv", "a,a,N\n", r"a\.tsv:1:.*separated by tabs"),
        ("a.tsv", "a\ta\tN\n\nb\t\t\n", r"a\.tsv:3:.*no lemma"),
        ("a.tsv", 'a\ta\t"N;\nPl"\nb\n', r"a\.tsv:3:"),
        ("a.tsv", '"a\ta\tN\nb"\tb\tN\n', r"a\.tsv:1:.*quote left open"),
        ("a.tsv", "word\tlemma\tgloss\n", r"a\.tsv:1:.*called tags"),
        ("a.tsv", "a\n" * 1000, "the rest was not read"),
        ("a.csv", "a;a;N\nb;b;N;Pl\n", r"a\.csv:2:.*4 cells"),
        ("a.csv", 'a,a,N\n"b\tb",b,N\n', r"a\.csv:2:.*holds a tab"),
        ("a.csv", "a,a,N\nb\n", r"a\.csv:2:.*too short"),
        ("a.xlsx", [["a", "a", "N"], [], ["b"]], r"a\.xlsx:3:.*no lemma"),
        ("a.xlsx", [[datetime.date(2020, 3, 1), "a", "N"]], r"a\.xlsx:1:.*format it as text"),
        ("a.xlsx", "not a zip file", "not a workbook"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_row_that_is_no_triple_is_an_error_with_its_line(tmp_path, name, content, message):
    if isinstance(content, list):
        workbook(tmp_path / name, content)
    else:
        write_files(tmp_path, {name: content})
    with pytest.raises(CompileError, match=message):
        compile_grammar(tmp_path / name)


def test_columns_may_be_named_and_ignored(tmp_path):
    path = write_files(tmp_path, {"a.tsv": "go\t12\twent\tV\n"})
    assert triples_of(path, columns="lemma,count,word,tags") == {("went", "go", ("V",))}
    with pytest.raises(CompileError, match=r"--columns: .*called word"):
        compile_grammar(path, columns=["lemma", "tags"])


def test_a_list_with_no_rows_gets_a_warning(tmp_path):
    said = []
    path = write_files(tmp_path, {"a.tsv": "word\tlemma\ttags\n"})
    assert triples_of(path, on_warning=said.append) == set()
    assert [warning.message for warning in said] == ["the sources give no words at all"]


def assert_refused_or_sound(path):
    try:
        morphology = compile_grammar(path, on_warning=lambda _: None)
    except CompileError as error:
        assert path.name in str(error)
    else:
        assert all(result in morphology.analyze(result.word) for result in morphology.expand())


@pytest.mark.parametrize(("name", "separator"), [("a.tsv", "\t"), ("a.csv", ",")])
def test_mutated_text(tmp_path, name, separator):
    text = (
        'Title\nword|lemma|tags\n"thés"|thé|"N;\nPl"\nfoot#balls|foot#ball|N;#;N;Pl\na|"b""c"|V\n'
    )
    chance = random.Random(0)
    for _ in range(rounds(200)):
        content = mutated(text.replace("|", separator).encode(), chance)
        assert_refused_or_sound(*write_files(tmp_path, {name: content}))


def test_mutated_workbooks(tmp_path):
    path = workbook(tmp_path / "a.xlsx", [["word", "lemma", "tags"], ["thés", 7, "N;Pl"]])
    with zipfile.ZipFile(path) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    chance = random.Random(0)
    for _ in range(rounds(60)):
        changed = chance.choice([name for name in parts if "sheet" in name or "Strings" in name])
        with zipfile.ZipFile(path, "w") as book:
            for name, content in parts.items():
                book.writestr(name, mutated(content, chance) if name == changed else content)
        assert_refused_or_sound(path)


@pytest.mark.parametrize(
    "header", ["Lemma,Word form,Tags", "lemmas,forms,features", "Base form,Inflected form,MSD"]
)
def test_a_header_in_other_words_is_read_with_a_warning(tmp_path, header):
    said = []
    path = write_files(tmp_path, {"a.csv": f"Nouns,,\n{header}\ncat,cats,N;Pl\n"})
    assert triples_of(path, on_warning=said.append) == {("cats", "cat", ("N", "Pl"))}
    assert [(each.line, "lemma, word, tags" in each.message) for each in said] == [(2, True)]


def test_words_that_are_also_headings_stay_words(tmp_path):
    path = write_files(tmp_path, {"a.tsv": "forms\tform\tN;Pl\ntags\ttag\tN;Pl\n"})
    assert len(triples_of(path, strict=True)) == 2


def test_tags_in_the_place_of_words_get_a_warning(tmp_path):
    path = write_files(tmp_path, {"a.tsv": "cat\tN;PL\tcats\n"})
    with pytest.raises(CompileError, match=r"a\.tsv:1:5: .*looks like tags"):
        triples_of(path, strict=True)
    assert triples_of(path, strict=True, columns="lemma,tags,word")


@pytest.mark.parametrize(
    ("cell", "tags"),
    [
        ("V;NOM(MASC;3,SG);PST", ("V", "NOM(MASC;3,SG)", "PST")),
        ("N;NOM(PSS(3;PL);SG)", ("N", "NOM(PSS(3;PL);SG)")),
        ("PUNCT;(;x;)", ("PUNCT", "(", "x", ")")),
        ("N;A(;B", ("N", "A(", "B")),
    ],
)
def test_parentheses_hold_a_tag_together(tmp_path, cell, tags):
    assert triples_of(write_files(tmp_path, {"a.tsv": f"a\ta\t{cell}\n"})) == {("a", "a", tags)}


def test_a_dictionary_given_as_triples_is_told_where_it_belongs(tmp_path):
    [path] = write_files(tmp_path, {"words.csv": "lemma,tags,gloss\nchat,N,cat\n"})
    with pytest.raises(CompileError, match=r"words.csv:1:.*dictionary 'words.csv';"):
        compile_grammar(path)
