"""What comments, strings and keywords look like. Pygments, TextMate and semantic tokens share it.

The expressions keep to what Python and Oniguruma read alike. Where one has groups, it has a colour
for each.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple


class Look(NamedTuple):
    """A highlighting rule: a regular expression, and the colour of what it matches."""

    regex: str
    colours: str  # with spaces between; nothing for text that is only stepped over
    end: str = ""  # if it may run over lines
    inside: str = ""  # the language of what lies between


_NAME = r"[^\s!-,./:-@\[-^`{-~‘-„]+"
_WHOLE = r"(?=[\s!-,./:-@\[-^`{-~‘-„]|$)"
_STRING = Look(r"""'[^'\n]*'|"[^"\n]*"|‘[^’\n]*’|“[^”\n]*”|`[^'\n]*'""", "string")
_COMMENT = Look(r"!.*", "comment")
_ESCAPE = Look(r"%.", "escape")
_QUOTED = Look(r'"[^"\n]*"', "string")
_FLAG = Look(r"@[PNRDCU]\.[^@\s]+@", "flag")
_FEATURE = Look(rf"({_NAME})(?=[ \t]*:(?!:))", "feature")
_LEXC_SECTION = r"(?:Multichar_Symbols|Definitions|LEXICON)(?![^\s!])"
_COMMANDS = (
    "read[ \\t]+[a-z-]+|[a-z-]+[ \\t]+(?:net|stack|flags?)|regex|source|undefine|push|pop|"
    "clear|turn|rotate|substitute|set|load|save|write|print|apply|view|test|compile-replace|quit|exit"
)

LOOKS = {
    "morph": [
        _COMMENT,
        Look(r"/\*", "comment", end=r"\*/"),
        _STRING,
        Look(
            rf"^(?=[ \t]*{_LEXC_SECTION}(?![ \t]*[=:]))",
            "keyword",
            end=r"^[ \t]*END[ \t]*(?=!|$)",
            inside="lexc",
        ),
        Look(rf"({_NAME})(?=[ \t]*=)", "definition"),
        Look(
            r"(?:^|(?<=;))[ \t]*(dictionary|include|phonology|start|feature|hide|show|tagset|label"
            rf"|letters|clitic){_WHOLE}(?![ \t]*[=:,\]])",
            "keyword",
        ),
        Look(r"(paradigm|base|derive|features|rules|form|structure)(?=[ \t]*:)", "keyword"),
        Look(rf"none{_WHOLE}", "keyword"),
        Look(
            r"(?<=,)[ \t]*(optional|right-to-left)(?=[ \t]*(?:;|,[ \t]*[\w-]+[ \t]*;))", "keyword"
        ),
        Look(rf"->|→|_+{_WHOLE}", "operator"),
        Look(rf"\${_NAME}", "variable"),
        Look(rf"@{_NAME}(?:\.{_NAME})?", "variable"),
        _FEATURE,
        Look(_NAME, ""),
        Look(r"[=|&~?*+#<>/^]", "operator"),
    ],
    "dictionary": [
        Look(r"^[ \t]*(?=~(?![^!\n]*\|\|))", "operator", end="$", inside="morph"),
        Look(r"(?<!\S)#.*", "comment"),
        Look(r"^[ \t]*([^\s#|](?:[^|\n]*[^|\s])?)(?=[ \t]*\|\|)", "definition"),
        Look(r"^[ \t]*([-=+])", "operator"),
        Look(r"(::)[ \t]*([^-|:\n]+)-((?:(?!\|\||::|\s#).)*)", "operator feature string"),
        Look(r"\|\|?", "operator"),
        _STRING,
        _FEATURE,
        Look(r"[^\s!-/:-@\[-^`{-~‘-„]+", "tag"),
    ],
    "lexc": [
        _COMMENT,
        Look(r"(?<!\S)(LEXICON)[ \t]+((?:%.|[^\s!%])+)", "keyword definition"),
        Look(rf"^[ \t]*({_LEXC_SECTION}|END(?=[ \t]*(?:!|$)))", "keyword"),
        _FLAG,
        Look(r"%?\+[A-Za-z0-9][A-Za-z0-9_/-]*|%<[^\s%]+%>", "tag"),
        _ESCAPE,
        _QUOTED,
        Look(r'(?<!\S)([^\s!:;"<>%]+)(?=[ \t]*(?:"[^"\n]*"[ \t]*)?;)', "name"),
        Look(r"[:<>=]", "operator"),
    ],
    "xfst": [
        Look(r"\.#\.", "operator"),
        Look(r"[!#].*", "comment"),
        Look(r"^[ \t]*(echo)\b(.*)", "keyword string"),
        Look(r"(?:^|(?<=;))[ \t]*(def(?:ine)?)[ \t]+((?:%.|[^\s(\[;!])+)", "keyword definition"),
        Look(rf"(?:^|(?<=;))[ \t]*({_COMMANDS})(?![^\s;])", "keyword"),
        _QUOTED,
        Look(r"\{[^}\n]+\}", "string"),
        _ESCAPE,
        Look(r"""[^\s|<>%!,.^:";@~\\&?$+*/_(){}\[\]`=-]+""", ""),
        Look(r"\.[oOxPp]\.|\.[ulir12]|[-|<>^:@~\\&?$+*/_=]+", "operator"),
    ],
    "twol": [
        _COMMENT,
        Look(r'"[^"\n]+"', "string"),
        Look(
            r"(?<!\S)(?:Alphabet|Diacritics|Rule-variables|Sets|Definitions|Rules|except|where|in"
            r"|and|matched|mixed|freely)(?![^\s;(])",
            "keyword",
        ),
        Look(r"^[ \t]*((?:%.|[^\s!%=<:])+)(?=[ \t]*=(?![>=]))", "definition"),
        _ESCAPE,
        Look(r"[-<=>/_|&*+~\\$^:?]+", "operator"),
    ],
}


class Coloured(NamedTuple):
    """A stretch of text with its colour."""

    start: int
    end: int
    colour: str


def colours(language: str, text: str, start: int = 0, end: int | None = None) -> Iterator[Coloured]:
    """In order, with gaps for plain text. `start` must be outside any comment or string."""
    end = len(text) if end is None else end
    pattern, looks = _compiled(language)
    while start < end and (found := pattern.search(text, start, end)):
        group = found.lastindex or 0
        look, groups = looks[group]
        start = found.end()
        if look.end:
            closing = re.compile(look.end, re.MULTILINE).search(text, start, end)
            middle, stop = closing.span() if closing else (end, end)
            if look.inside:
                yield from colours(look.inside, text, start, middle)
            if (begin := middle if look.inside else found.start()) < stop:
                yield Coloured(begin, stop, look.colours)
            start = stop
        else:
            for number, colour in enumerate(look.colours.split(), group + bool(groups)):
                yield Coloured(*found.span(number), colour)


@cache
def _compiled(language: str) -> tuple[re.Pattern[str], dict[int, tuple[Look, int]]]:
    """One expression, and for each of its outer groups the look and how many groups that has."""
    looks, number = {}, 1
    for look in LOOKS[language]:
        looks[number] = look, re.compile(look.regex).groups
        number += 1 + looks[number][1]
    return re.compile("|".join(f"({look.regex})" for look in LOOKS[language]), re.MULTILINE), looks
