"""What a field lexicon says, whichever program saved it."""

from __future__ import annotations

import re
from collections import Counter
from typing import Literal, NamedTuple, TypeAlias

import attrs

from morphc.grammar.diagnostics import SHOWN_OF_A_KIND, Report
from morphc.grammar.morph.notation import counted
from morphc.grammar.source import Span
from morphc.runtime.text.strings import nfc

MorphType: TypeAlias = Literal[
    "stem", "prefix", "suffix", "proclitic", "enclitic", "infix", "circumfix", "other"
]
_NULL_FORMS = ("^0", "*0", "&0", "0", "∅", "Ø")
_FLEX_TYPES: dict[str, MorphType] = {
    "prefix": "prefix",
    "prefixing interfix": "prefix",
    "suffix": "suffix",
    "suffixing interfix": "suffix",
    "infix": "infix",
    "infixing interfix": "infix",
    "proclitic": "proclitic",
    "enclitic": "enclitic",
    "circumfix": "circumfix",
    "simulfix": "other",
    "suprafix": "other",
}


class FieldAllomorph(NamedTuple):
    """One shape of a morpheme. With no environment, it may stand anywhere."""

    form: str  # without hyphens; empty for a null morph
    environments: tuple[str, ...] = ()  # as FLEx writes them: `/ _ [V]`
    type: MorphType = "stem"  # which tells the parts of a circumfix apart


@attrs.frozen
class Morpheme:
    """One sense of a stem, an affix or a clitic."""

    form: str
    type: MorphType
    gloss: str
    span: Span
    category: str = ""  # its part of speech; for a derivational affix, the one that it makes
    allomorphs: tuple[FieldAllomorph, ...] = ()  # besides `form`
    inflection_class: str = ""
    features: tuple[tuple[str, str], ...] = ()
    slots: tuple[str, ...] = ()
    derives_from: str | None = None  # the part of speech that a derivational affix takes

    @property
    def forms(self) -> list[str]:
        return [self.form, *[allomorph.form for allomorph in self.allomorphs]]


@attrs.define
class FieldLexicon:
    """The morphemes of one file."""

    path: str
    morphemes: list[Morpheme] = attrs.Factory(list)
    parents: dict[str, str] = attrs.Factory(dict)  # of parts of speech that are kinds of others
    left_out: Counter[str] = attrs.Factory(Counter)  # as "deleted entry"
    skipped: list[tuple[Span, str]] = attrs.Factory(list)  # the faulty records, each with why

    def warn(self, report: Report, named_at: Span | None) -> None:
        """Name the lines of the first few faulty records, and count all that is left out."""
        for span, message in self.skipped[:SHOWN_OF_A_KIND]:
            report.warning(span, message)
        counts = {kind: count for kind, count in self.left_out.items() if count}
        if self.skipped and (counts or self.skipped[SHOWN_OF_A_KIND:]):
            counts["faulty record"] = len(self.skipped)
        if counts:
            listed = [counted(count, kind) for kind, count in counts.items()]
            report.warning(named_at, f"left out of {self.path}: {', '.join(listed)}")


def tidy(text: str) -> str:
    """In NFC, on one line, and with single spaces."""
    return " ".join(nfc(text).split())


def morph_type(written: str, flex_name: str = "") -> MorphType:
    """By FLEx's name for it, or else by the hyphens around the form."""
    if flex_name in _FLEX_TYPES:
        return _FLEX_TYPES[flex_name]
    if flex_name.endswith(("root", "stem", "phrase", "particle")) or len(written) < 2:
        return "stem"
    if re.fullmatch(r"[^-\s]+-\s*(\.\.\.|…|\s)\s*-[^-\s]+", written):
        return "circumfix"
    if written[0] + written[-1] in ("--", "<>"):
        return "infix"
    if written[0] in "-=":
        return "suffix" if written[0] == "-" else "enclitic"
    if written[-1] in "-=":
        return "prefix" if written[-1] == "-" else "proclitic"
    return "stem"


def letters_of(written: str) -> str:
    """A form without the marks of its type."""
    form = written.strip("-=~<> ")
    return "" if form in _NULL_FORMS else form.removeprefix("*")


def circumfix_parts(written: str) -> tuple[FieldAllomorph, ...]:
    """The two parts of `ge-...-t`."""
    parts = re.split(r"-?\s*(?:\.\.\.|…|\s)\s*-?", written)
    if len(parts) != 2:
        return ()
    before, after = map(letters_of, parts)
    return FieldAllomorph(before, type="prefix"), FieldAllomorph(after, type="suffix")
