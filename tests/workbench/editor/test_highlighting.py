import json

import pytest
from pygments.token import Token

from morphc.workbench.editor.highlighting import lexers
from morphc.workbench.editor.highlighting.textmate import grammar_files
from support.cli import ROOT, SAMPLES

EXTENSION = ROOT / "editors/vscode"


@pytest.mark.parametrize(
    ("lexer", "text", "expected"),
    [
        (
            lexers.MorphLexer,
            "start ಕೋ; /* a\n'b */ ಕೋ = [rules: [r: $s '!']]; ! c\nLEXICON L\nl'a ಕೋ ;\nEND\nstarter",
            "start Keyword, /* a\n'b */ Comment, ಕೋ Class, = Operator, rules Keyword, r Attribute, "
            "$s Variable, '!' String, ! c Comment, LEXICON Keyword, L Class, ಕೋ Namespace, "
            "END Keyword",
        ),
        (
            lexers.DictionaryLexer,
            "c# d || N::a-b's # c\n  = e",
            "c# d Class, || Operator, N Constant, :: Operator, a Attribute, b's String, "
            "# c Comment, = Operator, e Constant",
        ),
        (
            lexers.MorphLexer,
            "clitic A; R = A -> '' / _ a_b, optional;",
            "clitic Keyword, R Class, = Operator, -> Operator, '' String, / Operator, _ Operator, "
            "optional Keyword",
        ),
        (
            lexers.DictionaryLexer,
            " ~ a / _ # ! c\nb || N",
            "~ Operator, / Operator, _ Operator, # Operator, ! c Comment, b Class, || Operator, "
            "N Constant",
        ),
        (
            lexers.LexcLexer,
            'a%!+Pl:@P.A.B@ Next "!" ; ! c',
            '%! Escape, +Pl Constant, : Operator, @P.A.B@ Decorator, Next Namespace, "!" String, '
            "! c Comment",
        ),
        (
            lexers.XfstLexer,
            "define A a#b -> {!} .#. ; regex A ; # c",
            "define Keyword, A Class, -> Operator, {!} String, .#. Operator, regex Keyword, "
            "# c Comment",
        ),
        (
            lexers.TwolLexer,
            'Sets\nV = a %! ;\n"r" a => b ; ! c',
            'Sets Keyword, V Class, = Operator, %! Escape, "r" String, => Operator, ! c Comment',
        ),
    ],
    ids=["morph", "dict", "sound rule", "allomorph", "lexc", "xfst", "twol"],
)
def test_colours(lexer, text, expected):
    tokens = [(piece, kind) for kind, piece in lexer().get_tokens(text) if kind is not Token.Text]
    assert ", ".join(f"{piece} {kind[-1]}" for piece, kind in tokens) == expected


@pytest.mark.parametrize(
    "lexer", [lexers.MorphLexer, lexers.DictionaryLexer, lexers.LexcLexer, lexers.XfstLexer]
)
def test_no_letter_of_the_samples_is_lost(lexer):
    texts = [path.read_text("utf-8") for path in SAMPLES.rglob(lexer.filenames[0])]
    assert texts
    for text in texts:
        assert "".join(piece for _, _, piece in lexer().get_tokens_unprocessed(text)) == text


def test_the_extension_has_the_current_grammars():
    written = {path.name: path.read_text("utf-8") for path in (EXTENSION / "syntaxes").iterdir()}
    assert written == grammar_files()
    offered = json.loads((EXTENSION / "package.json").read_text())["contributes"]
    for grammar in offered["grammars"]:
        read = json.loads((EXTENSION / grammar["path"]).read_text("utf-8"))
        assert read["scopeName"] == grammar["scopeName"]
    assert all((EXTENSION / each["configuration"]).exists() for each in offered["languages"])
