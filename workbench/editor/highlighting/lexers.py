"""Pygments lexers, which Pygments finds by their entry points."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pygments.lexer import Lexer
from pygments.token import Comment, Keyword, Name, Operator, String, Text

from morphc.workbench.editor.highlighting.patterns import colours

_TOKENS = {
    "comment": Comment,
    "string": String,
    "escape": String.Escape,
    "keyword": Keyword,
    "operator": Operator,
    "definition": Name.Class,
    "name": Name.Namespace,
    "feature": Name.Attribute,
    "variable": Name.Variable,
    "tag": Name.Constant,
    "flag": Name.Decorator,
}


class _PatternLexer(Lexer):
    """A Pygments lexer over the editor's own patterns."""

    language = ""

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, Any, str]]:
        at = 0
        for start, end, colour in [*colours(self.language, text), (len(text), len(text), "")]:
            if at < start:
                yield at, Text, text[at:start]
            if start < end:
                yield start, _TOKENS[colour], text[start:end]
            at = end


class MorphLexer(_PatternLexer):
    """For `.morph` files."""

    name = "Morph"
    language = "morph"
    aliases = ("morph", "morphc")
    filenames = ("*.morph",)


class DictionaryLexer(_PatternLexer):
    """For `||` dictionaries."""

    name = "Morph dictionary"
    language = "dictionary"
    aliases = ("morph-dict",)
    filenames = ("*.dict",)


class LexcLexer(_PatternLexer):
    """For lexc."""

    name = language = "lexc"
    aliases = ("lexc",)
    filenames = ("*.lexc",)


class XfstLexer(_PatternLexer):
    """For xfst and foma scripts."""

    name = language = "xfst"
    aliases = ("xfst", "foma")
    filenames = ("*.xfst", "*.xfscript", "*.foma")


class TwolLexer(_PatternLexer):
    """For two-level rules."""

    name = language = "twol"
    aliases = ("twol", "twolc")
    filenames = ("*.twol", "*.twolc")
