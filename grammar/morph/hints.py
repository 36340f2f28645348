"""Guessing the cause of a syntax error in a `.morph` file, for a plainer message."""

from __future__ import annotations

import re
from collections.abc import Sequence

from morphc.runtime.text.strings import did_you_mean

FILE_KEYWORDS = ("dictionary", "include", "phonology")
_DECLARING_KEYWORDS = ("start", "feature", "hide", "show", "tagset", "label", "letters", "clitic")
KEYWORDS = (*FILE_KEYWORDS, *_DECLARING_KEYWORDS)
_LEXC_KEYWORDS = {word.lower(): word for word in ("LEXICON", "Multichar_Symbols", "Definitions")}
_CLOSING_QUOTES = {"'": "'", '"': '"', "‘": "’", "“": "”", "`": "'"}
_NO_OPENING_QUOTES = frozenset("’”„‚«»")


def is_open(words: Sequence[str], brackets: str) -> bool:
    return words.count(brackets[0]) > words.count(brackets[1])


def plainer(message: str, found: str, words: Sequence[str], before: str, after: str) -> str:
    """`found` is what was unexpected, or "" at the end; `before` is the statement up to there,
    `words` are its tokens, and `after` is the rest."""
    if found in _CLOSING_QUOTES:
        return f"this string has no closing {_CLOSING_QUOTES[found]} on its line"
    if found in _NO_OPENING_QUOTES:
        return f"a string cannot begin with {found}; write '…', ‘…’, \"…\" or “…”"
    if found[:1] in _CLOSING_QUOTES:
        message = message.replace(f"'{found}'", f"string {found}", 1)
    if len(words) == 1:
        return _after_first_word(message, words[0])
    if len(words) == 2 and words[0] == "phonology" and found == ".":
        return _after_first_word(message, words[0])
    if hint := _about_sounds(found, words):
        return hint
    if is_open(words, "<>"):
        if found in (";", "[", "]", ","):
            return f"a '>' is missing before this '{found}'"
        return message if found else "a '>' is missing here"
    if is_open(words, "[]"):
        if found == "." and words[-2] in ("[", ","):
            return _dotted(words[-1], after)
        if found.startswith("@"):
            return f"a referral is a part of a form, as in <{found}>"
        return _in_bracket(message, found, words, before)
    if is_open(words, "{}"):
        return f"{message}; a map is written as {{'a': 'ä', 'o': 'ö'}}"
    if words[1:2] == ["="] and len(words) == 3 and found[:1].isalpha():
        return f"{message}; parts in a row go between '<' and '>'"
    return message


def _about_sounds(found: str, words: Sequence[str]) -> str:
    """For a slip in an environment or in a sound rule."""
    if found == ">" and words[-1:] and words[-1].endswith("-") and "<" not in words:
        return "put a space before '->', as a name may end in '-'"
    if "<" in words and words[-2:] == ["-", ">"]:
        return "a sound rule stands without '<' and '>', as in: Voicing = 't' -> 'd' / 'n' _;"
    if found == "/" and words[1:2] == ["="] and not is_open(words, "<>") and "/" not in words:
        return "an environment goes inside its form, as in <'m' / _ 'b' | 'n'>, or after an arrow"
    if "/" not in words:
        return ""
    environment = words[len(words) - words[::-1].index("/") :]
    has_focus = any(not word.strip("_") for word in environment)
    if found.startswith("$"):
        return "an environment cannot hold a variable"
    if (found and not found.strip("_")) or ("," in environment and "<" not in words):
        return "an environment has one '_'; begin the next with another '/'"
    if found == "[" and words[-1][0].isalpha() and ("<" not in words or is_open(words, "<>")):
        return f"an environment cannot test features; define a name for <{words[-1]}[…]>"
    if found == "|" and not (has_focus and "<" in words):
        return "in an environment, alternatives go in parentheses, as in ('k' | 'g')"
    if not has_focus and found in ("", ";", ">", ",", "/", ")"):
        return "an environment needs a '_', with spaces round it, as in: / Vowel _ 'k'"
    return ""


def _after_first_word(message: str, word: str) -> str:
    if word in FILE_KEYWORDS:
        return f"a file's name goes in quotes, as in {word} 'name';"
    if word.lower() in _LEXC_KEYWORDS:
        return f"lexc begins with {_LEXC_KEYWORDS[word.lower()]}, so spelt, at the start of a line"
    return message if word in KEYWORDS else message + did_you_mean(word, KEYWORDS)


def _dotted(first: str, after: str) -> str:
    """`[Nom.Sg]` is meant as a list, and `[subj.num: Sg]` as a path."""
    rest = re.split(r"[\s,:\]]", after, maxsplit=1)[0]
    if after[len(rest) :].lstrip().startswith(":"):
        return "a nested feature is written as [outer: [inner: …]]"
    return f"values are separated by commas: [{', '.join([first, *rest.split('.')])}]"


def _in_bracket(message: str, found: str, words: Sequence[str], before: str) -> str:
    if "']'" not in message:
        return message
    if not found:
        return "a ']' is missing here"
    if found == ";":
        return "a ']' is missing before this ';', or it should be a ','"
    this_line = before.rpartition("\n")[2].split()
    if "','" in message and "\n" in before.strip(" \t") and len(this_line) == (found == ":"):
        return f"{message}; is a ',' missing above?"
    return message
