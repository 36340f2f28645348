"""Sheets with a row for each lemma, and files of triples that are known by their content."""

import datetime

import openpyxl
import pytest

from morphc.compiler import CompileError, compile_grammar
from support.cli import morphc, write_files
from support.workbooks import workbook

NOUNS = {
    "tēvs tēvs N;Sg;Nom",
    "tēva tēvs N;Sg;Gen",
    "tēvi tēvs N;Pl;Nom",
    "tēvu tēvs N;Pl;Gen",
    "acs acs N;Sg;Nom",
    "acis acs N;Pl;Nom",
    "acu acs N;Pl;Gen",
    "aču acs N;Pl;Gen",
}


def read(*paths, **options):
    warnings = []
    words = compile_grammar(*paths, on_warning=warnings.append, **options).expand()
    return {f"{r.word} {r.lemma} {';'.join(r.tags)}" for r in words}, [w.message for w in warnings]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "a.csv",
            "lemma,pos,Sg.Nom,Sg.Gen,Pl.Nom,Pl.Gen\n"
            "tēvs,N,tēvs,tēva,tēvi,tēvu\nacs,N,acs,,acis,acu / aču\n",
        ),
        (
            "a.csv",
            "Nouns;;\n;;\nNo.;Headword;Gloss;Part of speech;Sg Nom;Sg Gen;Pl Nom;Pl Gen\n"
            "1;tēvs;father, dad, papa;N;tēvs;tēva;tēvi;tēvu\n;;;\n"
            "2;acs;eye, bud, mesh;N;acs;–;acis;acu, aču\n",
        ),
        (
            "a.tsv",
            "lemma\tN;Sg;Nom\tN;Sg;Gen\tN;Pl;Nom\tN;Pl;Gen\ntēvs\ttēvs\ttēva\ttēvi\ttēvu\n"
            "lemma\tN;Sg;Nom\tN;Sg;Gen\tN;Pl;Nom\tN;Pl;Gen\nacs\tacs\t-\tacis\tacu/aču\n",
        ),
        (
            "a.csv",
            ",,Sg,,Pl,\nlemma,pos,Nom,Gen,Nom,Gen\n"
            'tēvs,N,tēvs,tēva,tēvi,tēvu\nacs,N,acs,,acis,"acu\naču"\n',
        ),
        (
            "a.csv",
            "lemma,pos,Sg,,Pl,\n,,Nom,Gen,Nom,Gen\n"
            "tēvs,N,tēvs,tēva,tēvi,tēvu\nacs,N,acs,,acis,acu / aču\n",
        ),
    ],
    ids=["plain", "with notes", "as tags", "heading above", "heading below"],
)
def test_a_column_for_each_cell(name, text, tmp_path):
    assert read(write_files(tmp_path, {name: text})) == (NOUNS, [])


def test_a_workbook_with_merged_headings_and_a_sheet_for_each_part_of_speech(tmp_path):
    book = openpyxl.Workbook()
    nouns, verbs = book.active, book.create_sheet()
    nouns.append(["lemma", "pos", "Sg", None, "Pl", None])
    nouns.append([None, None, "Nom", "Gen", "Nom", "Gen"])
    nouns.append(["tēvs", "N", "tēvs", "tēva", "tēvi", "tēvu"])
    nouns.append(["acs", "N", "acs", None, "acis", "acu / aču"])
    for merged in ("A1:A2", "B1:B2", "C1:D1", "E1:F1"):
        nouns.merge_cells(merged)
    verbs.append(["lemma", "V.Prs", "V.Pst"])
    verbs.append(["lasīt", "lasa", "lasīja"])
    book.save(tmp_path / "a.xlsx")
    assert read(tmp_path / "a.xlsx") == (NOUNS | {"lasa lasīt V;Prs", "lasīja lasīt V;Pst"}, [])
    verbs.append(["maijot", "maijo", datetime.date(2020, 5, 1)])
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(CompileError, match=r"a\.xlsx:3:1: error: .* format it as text"):
        read(tmp_path / "a.xlsx")


def test_a_gender_is_a_tag_and_a_missing_part_of_speech_is_named(tmp_path):
    text = "lemma,gender,Sg,Pl\nacs,F,acs,acis\n"
    words, (warning,) = read(write_files(tmp_path, {"a.csv": text}))
    assert words == {"acs acs X;F;Sg", "acis acs X;F;Pl"}
    assert "no column is headed 'pos'" in warning


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("lemma,pos,Sg,Pl,Deutsch\ntēvs,N,tēvs,tēvi,Papa\n", "tagged Deutsch, but they are unlike"),
        ("lemma,pos,Nom,Gen,Nom\ntēvs,N,tēvs,tēva,tēvi\n", "columns C, E all give the tags Nom"),
    ],
)
def test_a_doubtful_column_is_named(text, said, tmp_path):
    (warning,) = read(write_files(tmp_path, {"a.csv": text}))[1]
    assert said in warning


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "lemma,pos,Sg,Pl\nacs,N,acs,acis\n,N,ota,otas\n",
            r"csv:3:1: error: this row has no lemma",
        ),
        (
            "lemma,pos,Sg,Pl\nacs,N,acs,acis,acu\n",
            r"csv:2:16: error: column E: this has no heading",
        ),
        ("lemma,tags,gloss,[Sg],[Pl]\nacs,N,eye,acs,acis\n", "for a list of lemmas"),
        ("lemma,tags,gender,Deutsch,Eesti\ntēvs,N,M,Papa,taat\n", "for a list of lemmas"),
    ],
)
def test_what_is_refused(text, said, tmp_path):
    with pytest.raises(CompileError, match=said):
        read(write_files(tmp_path, {"a.csv": text}))


def test_a_first_triple_about_the_word_lemma_is_no_header(tmp_path):
    text = "lemmi\tlemma\tN;Pl\ngatti\tgatto\tN;Pl\n"
    assert read(write_files(tmp_path, {"a.tsv": text})) == (
        {"lemmi lemma N;Pl", "gatti gatto N;Pl"},
        [],
    )


UNIMORPH = "".join(
    f"{lemma}\t{word}\t{tags}\n" for word, lemma, tags in sorted(map(str.split, NOUNS))
)


def test_a_unimorph_file_is_a_source_as_it_is_published(tmp_path):
    write_files(tmp_path, {"lav": f"{UNIMORPH}\n"})
    assert morphc("lav", "-o", "a.fst", folder=tmp_path).returncode == 0
    assert morphc("learn", "lav", "-o", "a.morph", folder=tmp_path).returncode == 0
    assert read(tmp_path / "a.fst") == read(tmp_path / "a.morph") == (NOUNS, [])


def test_unimorphs_order_under_another_name_gets_a_warning(tmp_path):
    paths = write_files(tmp_path, {"lav.tsv": UNIMORPH})
    (warning,) = read(paths)[1]
    assert "--columns lemma,word,tags" in warning
    assert read(paths, columns="lemma,word,tags") == (NOUNS, [])


def test_excels_unicode_text(tmp_path):
    text = "".join(triple.replace(" ", "\t") + "\r\n" for triple in NOUNS)
    assert read(write_files(tmp_path, {"a.txt": text.encode("utf-16")})) == (NOUNS, [])


def test_a_workbooks_list_of_lemmas_is_left_out_with_a_warning(tmp_path):
    forms = [["word", "lemma", "tags"], ["acis", "acs", "N;Pl"]]
    glosses = [["lemma", "gloss", "notes"], ["acs", "eye", "common"]]
    words, warnings = read(workbook(tmp_path / "a.xlsx", Forms=forms, Glosses=glosses))
    assert words == {"acis acs N;Pl"}
    assert ["'Glosses' has no header row" in warning for warning in warnings] == [True]


@pytest.mark.parametrize(
    ("first", "gives", "left_out"),
    [([["tēvi", "tēvs", "N;Pl"]], {"tēvi tēvs N;Pl"}, 0), ([["Latvian", "nouns"]], set(), 1)],
)
def test_a_first_sheet_without_a_header_beside_paradigms(first, gives, left_out, tmp_path):
    nouns = [["lemma", "pos", "Sg", "Pl"], ["acs", "N", "acs", "acis"]]
    words, warnings = read(workbook(tmp_path / "a.xlsx", First=first, Nouns=nouns))
    assert words == {"acs acs N;Sg", "acis acs N;Pl", *gives}
    assert sum("'First' has no header row" in warning for warning in warnings) == left_out
