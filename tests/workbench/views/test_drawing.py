"""`draw`: networks and outlines, as DOT and through Graphviz."""

import re
import shutil
from xml.etree import ElementTree

import pytest

from morphc.compiler import compile_grammar
from morphc.runtime import MorphcError, MorphcWarning
from morphc.workbench import draw, draw_outline
from support.cli import SAMPLES, morphc, write_files

needs_graphviz = pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")

LEXICONS = """\
Multichar_Symbols +Pl
LEXICON Root
ox Number ;
LEXICON Number
# ;
+Pl:en # ;
Missing ;
LEXICON Unused
Number ;
"""


def compiled(folder, name, text):
    return compile_grammar(write_files(folder, {name: text}), on_warning=lambda _: None)


def texts_of(svg):
    return [text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")]


def edges_of(picture):
    return set(re.findall(r'"(.*)" -> "(.*)"', picture.dot))


def test_a_network_has_its_states_and_pairs(tmp_path):
    picture = draw(compiled(tmp_path, "g.xfst", "regex [a | b:c] d:0 ;"))
    assert (picture.nodes, picture.edges) == (3, 2)
    assert '0 -> 1 [label="a  b:c"]' in picture.dot
    assert '1 -> 2 [label="d:ε"]' in picture.dot
    assert "2 [shape=doublecircle]" in picture.dot


@needs_graphviz
@pytest.mark.parametrize("symbol", ['"', "\\", "\\N", "<b>x</b>", "&amp;", '"];x[y="', "ಕ"])
def test_symbols_are_shown_as_they_are_written(tmp_path, symbol):
    morphology = compiled(tmp_path, "g.att", f"0\t1\t{symbol}\t{symbol}\n1\n")
    assert sorted(texts_of(draw(morphology).svg())) == sorted(["0", "1", symbol])


def test_an_outline_of_lexicons(tmp_path):
    paths = write_files(tmp_path, {"g.lexc": LEXICONS})
    reached = {("Root", "Number"), ("Number", "Missing")}
    assert edges_of(draw_outline(*paths)) == {*reached, ("Unused", "Number")}
    assert edges_of(draw_outline(*paths, start="Root")) == reached
    with pytest.raises(MorphcError, match="did you mean 'Root'"):
        draw_outline(*paths, start="Rot")


def test_an_outline_of_tables_and_their_heirs(tmp_path):
    files = {
        "g.morph": "Word = <Noun Clitic?>;\nClitic = <'que'>;\n"
        "Noun = [paradigm: [lemma: <$s>], rules: [one: <$s> [num: Sg]]];\n"
        "Ox = Noun[paradigm: [lemma: 'ox']];\n",
        "g.dict": "ox || []\ncat || []\n",
    }
    picture = draw_outline(*write_files(tmp_path, files))
    assert edges_of(picture) == {("Word", "Noun"), ("Word", "Clitic"), ("Noun", "Ox")}


def test_a_large_network_is_written_as_dot_with_advice_and_refused_as_svg(tmp_path):
    morphology = compiled(tmp_path, "g.xfst", "regex a^500 ;")
    with pytest.warns(MorphcWarning, match="--start"):
        draw(morphology).save(tmp_path / "g.dot")
    assert (tmp_path / "g.dot").read_text().count("->") == 501
    done = morphc("draw", "g.xfst", "-o", "g.svg", folder=tmp_path)
    assert (done.returncode, "--start" in done.stderr) == (1, True)
    assert morphology._repr_svg_() is None


def test_without_graphviz(tmp_path, monkeypatch):
    morphology = compiled(tmp_path, "g.xfst", "regex a ;")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(MorphcError, match="install Graphviz"):
        draw(morphology).save(tmp_path / "g.svg")
    assert morphology._repr_svg_() is draw(morphology)._repr_svg_() is None


@needs_graphviz
def test_small_networks_draw_themselves_in_jupyter(tmp_path):
    morphology = compiled(tmp_path, "g.xfst", "regex a:b ;")
    assert "a:b" in texts_of(morphology._repr_svg_())
    assert draw(morphology)._repr_svg_() == morphology._repr_svg_()


@needs_graphviz
def test_the_command(tmp_path):
    source = SAMPLES / "german/german.morph"
    assert morphc("draw", source, "--outline", "-o", tmp_path / "g.SVG").returncode == 0
    assert len(texts_of((tmp_path / "g.SVG").read_text("utf-8"))) == draw_outline(source).nodes
    assert morphc("draw", source, "-o", tmp_path / "g.png").returncode == 2
