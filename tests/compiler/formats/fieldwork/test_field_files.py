"""Reading the files of FLEx and Toolbox, as dictionaries and as texts."""

import unicodedata

import pytest

from morphc.compiler import CompileError, compile_grammar
from morphc.compiler.compilation import Compilation, Options
from morphc.compiler.formats.fieldwork.files import read_texts
from morphc.workbench import gloss, load_explainer
from support.cli import write_files

NOUNS = "Noun = [paradigm: [lemma: <$s>], rules: [sg: <$s>, pl: <$s 'i'> [Pl]]];"


def form(text, language="qaa"):
    return f'<form lang="{language}"><text>{text}</text></form>'


def sense(category, meaning, traits="", more=""):
    information = f'<grammatical-info value="{category}">{traits}</grammatical-info>'
    return f'<sense>{information}<gloss lang="en"><text>{meaning}</text></gloss>{more}</sense>'


CLASS = '<trait name="Noun-infl-class" value="II"/>'
GENDER = '<trait name="inflection-feature" value="{Agr}[agr:[gender:f]]"/>'
MORE = '<gloss lang="pt"><text>folha</text></gloss>'
MORE += '<subsense><gloss lang="en"><text>page</text></gloss></subsense>'
LIFT = f"""<?xml version="1.0" encoding="UTF-8"?>
<lift version="0.13">
<entry id="a"><lexical-unit>{form("léf")}{form("lɛf", "qaa-fonipa")}</lexical-unit>
<variant>{form("lév")}<trait name="environment" value="/ _ [V]"/></variant>
{sense("Noun", "leaf", CLASS, MORE)}</entry>
<entry id="b"><lexical-unit>{form("kot")}</lexical-unit>
{sense("Proper noun", "Kot", GENDER)}</entry>
<entry id="c"><lexical-unit>{form("got")}</lexical-unit><relation type="_component-lexeme" ref="b">
<trait name="variant-type" value="Dialect"/></relation></entry>
<entry id="d"><lexical-unit>{form("mum")}</lexical-unit></entry>
<entry id="e"><lexical-unit>{form("=mo")}</lexical-unit>{sense("", "Q")}</entry>
<entry id="f" dateDeleted="2020-01-01T00:00:00Z"/>
</lift>
"""
TOOLBOX = """\\_sh v3.0  400  MDF 4.0

\\lx léf
\\a lév / _ [V]
\\ps n
\\ge leaf ; page
\\gn folha
\\own anything
\\lx mum
\\ps n
\\lx kot
\\ps n
\\sn 1
\\ge hunting
  dog
\\sn 2
\\de cat; a small animal
\\se kotok
\\ge puppy
\\ps n
"""


def compiled(folder, name, text, settings="", grammar=NOUNS, **options):
    write_files(folder, {"g.morph": f"dictionary '{name}'{settings};\n{grammar}"})
    (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    warnings = []
    morphology = compile_grammar(folder / "g.morph", on_warning=warnings.append, **options)
    return morphology, [(warning.line, warning.message) for warning in warnings]


def words(morphology):
    return {result.word for result in morphology.expand()}


def glosses(folder, word):
    (glossed,) = gloss(load_explainer(folder / "g.morph"), word, every=True).words
    return [each.gloss for each in glossed.glosses]


def test_lift_gives_senses_allomorphs_and_variants(tmp_path):
    morphology, warnings = compiled(tmp_path, "w.lift", LIFT)
    assert words(morphology) == {"léf", "lévi", "kot", "koti", "got", "goti"}
    assert morphology.analyze("got")[0].analysis == "kot+Proper_noun"
    assert glosses(tmp_path, "lévi") == ["leaf-PL", "page-PL"]
    assert (10, "'mum' has no gloss, and is skipped") in warnings
    assert warnings[-1][1].endswith("1 deleted entry, 1 clitic, 1 faulty record")
    assert "those in qaa are used" in warnings[0][1]
    assert "w.lift:3" in str(load_explainer(tmp_path / "g.morph").explain("léf"))


@pytest.mark.parametrize(("wanted", "word"), [("class: 'II'", "léf"), ("gender: 'f'", "kot")])
def test_rules_see_classes_and_features(tmp_path, wanted, word):
    grammar = f"Noun = [paradigm: [lemma: <$s>, {wanted}], rules: [sg: <$s>]];"
    morphology, _ = compiled(tmp_path, "w.lift", LIFT, grammar=grammar)
    assert {result.lemma for result in morphology.expand()} == {word}


def test_the_grammar_names_languages_and_classes(tmp_path):
    settings = " [lemma: 'qaa-fonipa', gloss: 'pt']"
    assert words(compiled(tmp_path, "w.lift", LIFT, settings)[0]) == {"lɛf", "lɛfi"}
    assert glosses(tmp_path, "lɛf") == ["folha", "page"]
    morphology, _ = compiled(tmp_path, "w.lift", LIFT, grammar=f"{NOUNS} V = <'a'>; start Noun;")
    assert "léfi" in words(morphology)


@pytest.mark.parametrize(
    ("name", "text", "settings", "said"),
    [
        ("w.lift", LIFT, " [gloss: 'de']", "has no 'de'; it has en, pt"),
        ("w.lift", LIFT, " [glos: 'pt']", "did you mean 'gloss'"),
        ("w.dict", "a || N", " [gloss: 'pt']", "only a LIFT or Toolbox lexicon"),
        ("w.lift", LIFT.replace("</variant>", ""), "", "w.lift:5:"),
    ],
)
def test_errors(tmp_path, name, text, settings, said):
    with pytest.raises(CompileError) as raised:
        compiled(tmp_path, name, text, settings)
    assert said in str(raised.value)


@pytest.mark.parametrize("name", ["w.db", "w.txt", "w.dict", "lexicon"])
def test_toolbox_under_any_name(tmp_path, name):
    morphology, warnings = compiled(tmp_path, name, TOOLBOX)
    assert words(morphology) == {"léf", "lévi", "kot", "koti", "kotok", "kotoki"}
    assert glosses(tmp_path, "kot") == ["hunting.dog", "cat"]
    assert (9, "'mum' has no gloss, and is skipped") in warnings


def test_toolbox_markers_can_be_renamed(tmp_path):
    text = "\\id 1\n\\word pala\n\\mean river\n\\id 2\n\\word sok\n\\mean dog\n"
    morphology, _ = compiled(tmp_path, "w.db", text, " [lemma: 'word', gloss: 'mean']")
    assert words(morphology) == {"pala", "palai", "sok", "soki"}


def test_a_code_page_spoils_only_its_records_unless_it_is_named(tmp_path):
    data = TOOLBOX.encode("cp1252")
    morphology, warnings = compiled(tmp_path, "w.db", data)
    assert words(morphology) == {"kot", "koti", "kotok", "kotoki"}
    assert any(line == 3 and "--encoding" in message for line, message in warnings)
    assert "lévi" in words(compiled(tmp_path, "w.db", data, encoding="cp1252")[0])


@pytest.mark.parametrize(("name", "text"), [("w.lift", LIFT), ("w.db", TOOLBOX)])
def test_how_a_file_was_saved_makes_no_difference(tmp_path, name, text):
    plain = bytes(compiled(tmp_path, name, text)[0])
    saved = [
        text.replace("\n", "\r\n").encode("utf-8-sig"),
        text.replace("\n", "\r").encode(),
        text.encode("utf-16"),
        unicodedata.normalize("NFD", text).encode(),
    ]
    assert all(bytes(compiled(tmp_path, name, data)[0]) == plain for data in saved)


def read(folder, text):
    write_files(folder, {"t.txt": text})
    compilation = Compilation(Options())
    sentences = read_texts([str(folder / "t.txt")], compilation, {})
    shown = [
        " ".join(f"{w.text}:{'+'.join(f'{m.form}/{m.gloss}' for m in w.morphs)}" for w in s.words)
        for s in sentences
    ]
    return shown, [warning.line for warning in compilation.report.diagnostics]


@pytest.mark.parametrize(
    "text",
    [
        "\\t Palata, nikomi.\n\\m pala-ta ni-komi\n\\g river-PL I-see",
        "\\t « Palata » nikomi .\n\\m « pala-ta » ni-komi .\n\\g « river-PL » I-see .",
        "\\tx Palata nikomi\n\\mb pala -ta ni- komi\n\\ge river -PL I- see\n\\ps n -sfx pfx- v",
        "\\ref 1\n\\t Palata\n\\m pala - ta\n\\g river - PL\n\\t nikomi\n\\m ni-komi\n\\g I-see",
        "\\t Palata\nnikomi\n\\m pala-ta\nni-komi\n\\g river-PL\nI-see\n\\nt a note",
        "\\t Palata   nikomi\n\\m pala  ta ni komi\n\\g river PL I  see",
    ],
)
def test_ways_of_aligning_a_text(tmp_path, text):
    assert read(tmp_path, text) == (["Palata:pala/river+ta/PL nikomi:ni/I+komi/see"], [])


def test_lines_that_do_not_align_are_skipped_with_a_warning(tmp_path):
    text = "\\t a b c\n\\m a b\n\\g x y\n\n\\t de f g\n\\m de f g\n\\g x-y z ***\n"
    assert read(tmp_path, text) == (["", "de: f:f/z g:"], [1, 5])
