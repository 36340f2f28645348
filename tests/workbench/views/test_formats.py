"""A user's text stays text in each format of paradigms and glosses."""

import csv
import html
import io
import json
import re
import shutil

import pytest

from morphc.workbench import find_gaps, gloss, paradigm
from support.cli import shell, write_files
from support.explaining import explainer_of

LEMMAS = ["a<b>&c", "a|b_c%d", "=a*b*", "a\\b{c}$#^~", "[a]--b"]


@pytest.fixture(scope="module")
def explainer(tmp_path_factory):
    cells = [("", "[x];Sg"), ("s", "[x];Pl"), ("o", "(y_z);Sg"), ("i", "(y_z);Pl"), ("e", "*;Sg")]
    rows = [f"{lemma}{end}\t{lemma}\tN;{tags}\n" for lemma in LEMMAS for end, tags in cells]
    rows += [f"{LEMMAS[0]}u\t{LEMMAS[0]}\tN;*;Sg\n", "漢字\tw\tN;Sg\nx\u0331\tw\tN;Pl\n"]
    return explainer_of(tmp_path_factory.mktemp("g"), {"g.tsv": "".join(rows)})


@pytest.mark.parametrize("lemma", LEMMAS)
def test_each_format_reads_back(explainer, lemma):
    found, guarded = paradigm(explainer.morphology, lemma), "'" * (lemma[0] == "=") + lemma
    assert ["[x]", guarded, f"{guarded}s"] in csv.reader(io.StringIO(found.format("csv")))
    assert lemma in map(html.unescape, re.findall(r"<td[^>]*>([^<]*)</td>", found._repr_html_()))
    assert json.loads(found.format("json"))["lemma"] == lemma
    rows = [re.split(r"(?<!\\)\|", row) for row in found.format("markdown").split("\n")[2:-1]]
    assert {len(row) for row in rows} == {5}
    assert not re.search(r"(?<!\\)[<&*_\[]", rows[-1][2])
    assert re.sub(r"\\(.)", r"\1", rows[-1][2].strip()) == lemma

    glossed = gloss(explainer, lemma)
    assert glossed.format("tsv").split("\t")[:2] == [guarded, guarded]
    assert lemma in map(html.unescape, re.findall(r"<td[^>]*>([^<]*)</td>", glossed._repr_html_()))


def test_text_is_aligned_as_a_terminal_shows_it(explainer):
    assert str(paradigm(explainer.morphology, "w", across="Pl,Sg")).split("\n")[1:] == [
        "Pl  Sg",
        "x\u0331   漢字",
    ]


def test_latex_has_no_bare_marks(explainer):
    table = paradigm(explainer.morphology, "a|b_c%d").format("latex")
    assert r"{[}x{]} & a\textbar{}b\_c\%d & a\textbar{}b\_c\%ds \\" in table
    assert r"\gll a\textless{}b\textgreater{}\&c \\" in gloss(explainer, "a<b>&c").format("latex")


@pytest.mark.skipif(
    not shutil.which("pdflatex") or shell("kpsewhich booktabs.sty gb4e.sty").returncode,
    reason="LaTeX with booktabs and gb4e is not installed",
)
def test_latex_compiles(explainer, tmp_path):
    views = [paradigm(explainer.morphology, lemma) for lemma in LEMMAS]
    views += [find_gaps(explainer.morphology, LEMMAS[0]), gloss(explainer, " ".join(LEMMAS))]
    start = r"\documentclass{article}\usepackage{booktabs}\usepackage{gb4e}\begin{document}"
    body = "\n".join(view.format("latex") for view in views)
    write_files(tmp_path, {"t.tex": f"{start}\n{body}\n\\end{{document}}\n"})
    done = shell("pdflatex -interaction=nonstopmode -halt-on-error t.tex", tmp_path)
    assert done.returncode == 0, done.stdout
