"""Entries that new ones can be modelled on, each as a root and the text around it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from morphc.compiler.compilation import suffix_of
from morphc.compiler.learn.writing.notation import value
from morphc.compiler.tables.read.entries import Entry
from morphc.grammar.source import SourceFile
from morphc.runtime.text.strings import common_beginning, nfc

ROOT = "\0"  # stands for the root in a frame
_FIELD = re.compile(r"(?:(?!\|\||\s#).)*")
_SIDE = r"(?:%.|[^\s%;!:<\"])"
_LEXC = re.compile(
    rf"^[ \t]*(?:LEXICON\s+(?P<lexicon>[^\s!]+)|"
    rf"(?P<upper>{_SIDE}+)(?::(?P<lower>{_SIDE}*))?"
    r"[ \t]+(?P<next>[^\s;!\"]+)[ \t]*(?:\".*\"[ \t]*)?;)",
    re.MULTILINE,
)
_FLAGS = re.compile(r"(?:@[^@]+@)*")
_LETTERS = re.compile(r"(?:%[ '-]|[^%+@#0-9\[{^])*")


class EntryFrame(NamedTuple):
    """A kind of entry. With a root put in, it is a line."""

    lemma: str
    rest: str  # a dictionary's field; or a lexicon's lower side
    continuation: str = ""
    lexicon: str = ""  # empty for a dictionary

    def line(self, root: str, mark: str = "") -> str:
        """`mark` is added to the field, or put before the analysis."""
        if not self.lexicon:
            return f"{self.lemma} || {self.rest}{mark}".replace(ROOT, root)
        sides = f"{mark}{self.lemma}:{'0' * len(mark)}{self.rest}"
        if self.rest == self.lemma and not mark:
            sides = self.lemma
        escaped = re.sub(r"[\s%;!:<>\"0#@]", r"%\g<0>", root)
        return f"{sides} {self.continuation} ;".replace(ROOT, escaped)


class ModelEntry(NamedTuple):
    lemma: str  # in lexc, as much of it as the entry has
    root: str
    frame: EntryFrame
    place: tuple[str, int] = ("", 0)  # in lexc, its file and where it ends


def dictionary_models(entries: list[Entry], keys: set[str]) -> Iterator[ModelEntry]:
    """Only the information with these keys is kept. A string that no other entry has is either
    built on the root, or left out."""
    fields = []
    for entry in (entry for entry in entries if not entry.listed):
        head, *information = _field(entry)
        fields.append((entry, [head, *(p for p in information if p.partition("-")[0] in keys)]))
    shared = Counter(piece for _, pieces in fields for piece in pieces)
    for entry, pieces in fields:
        lemma = entry.lemma
        own = [piece for piece in pieces if shared[piece] == 1 and not piece.startswith("class-")]
        strings = [each.text for each in entry.values.values() if each.text[:2] == lemma[:2]]
        strings = [text for text in strings if any(_has(piece, text) for piece in own)]
        root = common_beginning([lemma, *strings])
        rooted = [
            re.sub(rf"(?<=[-'\"‘“]){re.escape(root)}", ROOT, piece)
            if strings and piece in own
            else piece
            for piece in pieces
        ]
        head, *information = rooted
        if head in own and head.startswith("[") and re.search("['\"‘“]", head):
            continue
        kept = [piece for piece in information if piece not in own]
        yield ModelEntry(
            lemma, root, EntryFrame(ROOT + lemma[len(root) :], "::".join([head, *kept]))
        )


def _has(piece: str, text: str) -> bool:
    return bool(re.search(rf"[-'\"‘“]{re.escape(text)}(?!\w)", piece))


def _field(entry: Entry) -> list[str]:
    """Its head, and each piece of its information."""
    if suffix_of(entry.source.path) in (".csv", ".tsv", ".xlsx"):
        values = [(path, each) for path, each in sorted(entry.values.items()) if path != "lemma"]
        tags = [
            *map(value, entry.head.loose),
            *(f"{p}: {value(v.text)}" for p, v in values if v.named),
        ]
        return [f"[{', '.join(tags)}]", *(f"{p}-{v.text}" for p, v in values if not v.named)]
    found = _FIELD.match(entry.source.text, entry.start)
    return [piece.strip() for piece in (found[0] if found else "").split("::")]


def lexicon_models(source: SourceFile) -> Iterator[ModelEntry]:
    """The entries that begin a line, and whose two sides begin with the same letters."""
    lexicon = ""
    for found in _LEXC.finditer(source.text):
        lexicon = found["lexicon"] or lexicon
        if found["lexicon"] or not lexicon:
            continue
        upper = nfc(found["upper"])
        lower = upper if found["lower"] is None else nfc(found["lower"])
        sides = [_cut(upper), _cut(lower)]
        written = common_beginning([letters for _, letters in sides]).removesuffix("%")
        if len(written) >= 2:
            lemma, rest = (
                side[:at] + ROOT + side[at + len(written) :]
                for side, (at, _) in zip((upper, lower), sides, strict=True)
            )
            frame = EntryFrame(lemma, rest, found["next"], lexicon)
            plain = (text.replace("%", "") for text in (sides[0][1], written))
            yield ModelEntry(next(plain), next(plain), frame, (source.path, found.end()))


def _cut(side: str) -> tuple[int, str]:
    """Where its letters begin, after any flags; and those letters, up to any tag or mark."""
    flags = _FLAGS.match(side)
    at = flags.end() if flags else 0
    letters = _LETTERS.match(side, at)
    return at, letters[0] if letters else ""


def namesakes(models: list[ModelEntry], grammar: str) -> list[ModelEntry]:
    """A class may be called after a member, which is then a model of naming that class."""
    classes = {name.casefold(): name for name in re.findall(r"\bclass: '([^']+)'", grammar)}
    return [
        model._replace(frame=model.frame._replace(rest=f"{model.frame.rest}::class-{name}"))
        for model in models
        if (name := classes.get(model.lemma.casefold())) and "class" not in model.frame.rest
    ]
