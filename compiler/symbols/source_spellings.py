"""How the lexicons and rule files of one compile spell their letters with marks.

They are read as spelt, as HFST reads them, since their rules may tell a mark from its letter.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from morphc.compiler.symbols.clusters import is_jamo, is_mark
from morphc.grammar.diagnostics import SHOWN_OF_A_KIND, Report
from morphc.grammar.source import SourceFile, Span
from morphc.runtime.text.strings import nfc, nfd

_BYTE_ORDER_MARK = re.compile('\ufeff(?<![%"\t ].)')  # after one of those it is a symbol
_LEXC = re.compile(r"^[ \t]*(LEXICON\s|Multichar_Symbols\b)", re.MULTILINE | re.IGNORECASE)
_ATT = re.compile(r"\s*\d+[\t ]+\d+[\t ]")
_RULE_SUFFIXES = ("xfst", "xfscript", "foma", "twol", "twolc")
_BLOCK = 4096


def code_points(text: str) -> str:
    return " ".join(f"U+{ord(letter):04X}" for letter in text)


class SourceSpellings:
    """A record of the Unicode form in which each source spells its letters.

    While every source is NFC, as is usual, their letters are not even counted.
    """

    def __init__(self) -> None:
        self.is_all_nfc = True
        self.marks_apart: set[str] = set()  # that a lexicon has apart from a letter, unlike NFC
        self.letters_apart: set[str] = set()  # those letters, in NFD
        self.marks_within: set[str] = set()  # that a lexicon has within a precomposed letter
        self.mixed: set[str] = set()  # letters, in NFC, that were warned of
        self._lexicons: list[SourceFile] = []
        self._rule_files: list[SourceFile] = []
        self._letters: dict[SourceFile, list[str]] = {}

    def admit(self, path: str, text: str, report: Report) -> SourceFile:
        """Rule files are given one spelling of each letter, the first, so that names agree."""
        text = _BYTE_ORDER_MARK.sub("", text) if "\ufeff" in text else text
        source = SourceFile(path, text if text[-1:] in "\n" else text + "\n")
        if text.isascii():
            return source
        if _ATT.match(source.text) or path.lower().endswith((".att", ".dix", ".acx")):
            self.note_transducer(set(text))
            return source
        suffix = path.lower().rpartition(".")[2]
        is_lexicon = suffix == "lexc" or (suffix not in _RULE_SUFFIXES and bool(_LEXC.search(text)))
        (self._lexicons if is_lexicon else self._rule_files).append(source)
        self.is_all_nfc = self.is_all_nfc and _is_nfc(text)
        if self.is_all_nfc:
            return source
        self._warn_of_mixtures(report)
        for letter in (each for lexicon in self._lexicons for each in self._letters_of(lexicon)):
            self.marks_within.update(nfd(letter[0])[1:])
            if letter[1:] and nfc(letter) != letter:
                self.marks_apart.update(letter[1:])
                self.letters_apart.add(nfd(letter))
        return source if is_lexicon else self._as_first_spelt(source)

    def note_transducer(self, names: Iterable[str]) -> None:
        """Its arcs do not show which marks were typed as part of a letter, so any may be."""
        self.is_all_nfc = False
        self.marks_apart.update(name for name in names if len(name) == 1 and is_mark(name))

    def place_in_lexicon(self, spelling: str) -> Span | None:
        """Where a lexicon first has these code points, outside comments."""
        return next(filter(None, (_first_use(each, spelling) for each in self._lexicons)), None)

    def rules_spell_apart(self, letter: str) -> bool:
        """Whether a rule file has the parts of a letter one after the other."""
        parts = re.compile(" ?".join(map(re.escape, nfd(letter))))
        return any(parts.search(source.text) for source in self._rule_files)

    def _letters_of(self, source: SourceFile) -> list[str]:
        """The letters that could be spelt otherwise, in order of first use, outside comments."""
        if source not in self._letters:
            text = _beyond_ascii(_without_comments(source.text))
            found = dict.fromkeys(re.findall(_letter_pattern(text), text))
            self._letters[source] = [letter for letter in found if not nfc(letter).isascii()]
        return self._letters[source]

    def _warn_of_mixtures(self, report: Report) -> None:
        first: dict[str, tuple[SourceFile, str]] = {}
        mixtures = []
        for source in [*self._lexicons, *self._rule_files]:
            for letter in self._letters_of(source):
                earlier = first.setdefault(nfc(letter), (source, letter))
                if earlier[1] != letter and nfc(letter) not in self.mixed:
                    self.mixed.add(nfc(letter))
                    mixtures.append(((source, letter), earlier))
        found = []
        for later, earlier in mixtures[:SHOWN_OF_A_KIND]:
            here, there = _first_use(*later), _first_use(*earlier)
            if here and there:
                both = f"{code_points(here.text)} here, but {code_points(there.text)}"
                found.append((here, f"'{here.text}' is spelt {both} at {there}"))
        counted = found[:1] * (len(mixtures) - len(found))
        report.warnings("letters with mixed spellings", found + counted)

    def _as_first_spelt(self, source: SourceFile) -> SourceFile:
        first: dict[str, str] = {}
        for rules in self._rule_files:
            for letter in self._letters_of(rules):
                first.setdefault(nfc(letter), letter)
        letters = re.compile(_letter_pattern(source.text))
        text = letters.sub(lambda match: first.get(nfc(match[0]), match[0]), source.text)
        return SourceFile(source.path, text)


def _without_comments(text: str) -> str:
    """In two passes, since a pattern that begins with a fixed letter is many times quicker."""
    return re.sub(r"\n[ \t]*#.*", "\n", re.sub("!(?<!%!).*", "", f"\n{text}"))[1:]


def _beyond_ascii(text: str) -> str:
    """Each distinct run of such letters, after the letter before it, in order of first use."""
    # A pattern that begins with a set of letters is many times quicker, so it looks back.
    runs = dict.fromkeys(re.findall(r"([^\0-\x7f])(?<=([\s\S]).)([^\0-\x7f]*)", f"\n{text}"))
    return "\n".join([before + first + rest for first, before, rest in runs])


def _has_comment(line: str) -> bool:
    return _without_comments(line) != line


def _first_use(source: SourceFile, spelling: str) -> Span | None:
    text = source.text
    at = text.find(spelling)
    while at >= 0 and _has_comment(text[text.rfind("\n", 0, at) + 1 : at]):
        at = text.find(spelling, at + 1)
    return source.span(at, at + len(spelling)) if at >= 0 else None


def _is_nfc(text: str) -> bool:
    """A block at a time, since one mark makes Python normalise all of a text to find out."""
    begin = 0
    while begin < len(text):
        end = text.find("\n", begin + _BLOCK) + 1 or len(text)
        if not unicodedata.is_normalized("NFC", text[begin:end]):
            return False
        begin = end
    return True


def _letter_pattern(text: str) -> str:
    """Matches a letter with the marks that NFC could fuse or reorder, or one that NFD changes."""
    used = set(text)

    def may_fuse(mark: str) -> bool:
        if unicodedata.combining(mark) or is_jamo(mark):
            return True
        return any(nfc(letter + mark) != nfc(letter) + mark for letter in used)

    marks = "".join(filter(may_fuse, filter(is_mark, used))) or "\u0301"
    whole = "".join([letter for letter in used if nfd(letter) != letter]) or "\xe9"
    return rf"[^\0-@\[-`{{-~][{marks}]+|[{whole}]"  # a mark on ASCII punctuation stands alone
