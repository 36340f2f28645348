import re

import pytest

from morphc.compiler import CompileError, compile_grammar
from morphc.grammar.diagnostics import Report
from morphc.runtime.text.strings import did_you_mean
from support.cli import ROOT, write_files


def test_a_files_errors_come_from_its_top_down_whichever_stage_finds_them(tmp_path):
    text = "A = <Missing>;\nfeature num: Sg;\nB = <'b'> [num: Pl];\nA = <'a'>;\nC = <Gone>;\n"
    with pytest.raises(CompileError) as raised:
        compile_grammar(write_files(tmp_path, {"g.morph": text}))
    assert [error.line for error in raised.value.diagnostics] == [1, 3, 4, 5]


def test_a_diagnostic_carries_the_fix_of_its_hint():
    report = Report()
    report.error(None, "no such lexicon" + did_you_mean("Nuon", ["Noun", "Verb"]))
    [found] = report.diagnostics
    assert (found.message, found._fix) == (
        "no such lexicon; did you mean 'Noun'?",
        ("Nuon", "Noun"),
    )


def test_no_hint_is_formatted_into_its_message_which_would_lose_the_fix():
    texts = {
        p: p.read_text("utf-8") for f in ("grammar", "compiler") for p in (ROOT / f).rglob("*.py")
    }
    hinting = [path for path, text in texts.items() if "did_you_mean" in text]
    assert hinting
    assert not [path for path in hinting if re.search(r"\{(hint\b|did_you_mean)", texts[path])]
