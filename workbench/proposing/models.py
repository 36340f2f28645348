"""Entries that new ones can be modelled on, each as a root and the text around it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from morphc.compiler.lexicons.lexicon import Lexicon
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.morph_files import MorphFiles
from morphc.grammar.diagnostics import Report
from morphc.grammar.dictionary.parser import DictionaryParser
from morphc.grammar.morph.notation import value
from morphc.runtime.text.strings import common_beginning, nfc

ROOT = "\0"  # stands for the root in a template
_LETTERS = re.compile(r"[^%+@#0-9\[{^<>:;!\"]+")  # a symbol that is no tag or mark
_LEAST_ROOT = 2
_CLASS = "class"


class EntryTemplate(NamedTuple):
    """A kind of entry: its text, with a gap for the root."""

    lemma: str  # empty in a lexicon
    text: str  # a lexicon's entry, or a dictionary's field
    lexicon: str = ""  # its continuation class; empty in a dictionary

    def dictionary_line(self, root: str) -> str:
        return f"{self.lemma} || {self.text}".replace(ROOT, root)


class ModelEntry(NamedTuple):
    """An entry of the sources, as an instance of a template."""

    lemma: str  # in a lexicon, as much of it as the entry has
    root: str
    template: EntryTemplate
    home: Lexicon | None = None
    number: int = 0  # among the entries of its home

    def imitation(self, root: str, mark: str = "") -> str:
        assert self.home
        return self.home.imitation(self.number, self.root, root, mark) or ""


def lexicon_models(lexicon: Lexicon, symbols: SymbolDirectory) -> Iterator[ModelEntry]:
    """The entries whose two sides begin with the same letters."""
    spell: Callable[[int], str] = [
        "" if symbols.is_silent(symbol) else name if _LETTERS.fullmatch(name) else ROOT
        for symbol, name in enumerate(symbols.names)
    ].__getitem__
    names, homes, _, flat, firsts = lexicon.columns()
    pairs, first = flat.tolist(), firsts.tolist()
    for number, home in enumerate(homes.tolist()):
        sides = (pairs[first[number] + side : first[number + 1] : 2] for side in (0, 1))
        lemma, stem = (nfc("".join(map(spell, side)).partition(ROOT)[0]) for side in sides)
        root = lemma if lemma == stem else common_beginning([lemma, stem])
        if len(root) >= _LEAST_ROOT and (text := lexicon.imitation(number, root, ROOT)):
            yield ModelEntry(lemma, root, EntryTemplate("", text, names[home]), lexicon, number)


def dictionary_models(grammar: CheckedGrammar, files: MorphFiles) -> Iterator[ModelEntry]:
    """Only the information that the grammar asks about is kept. A string that no other entry has
    is either built on the root, or left out."""
    written = {
        (source.path, field.start): [field.head, *field.information]
        for source in files.dictionaries
        for field in DictionaryParser(source, Report()).fields()
    }
    keys, fields = grammar.features_named(), []
    for entry in (entry for entry in grammar.entries if not entry.listed):
        head, *information = written.get((entry.source.path, entry.start)) or _as_field(entry)
        fields.append((entry, [head, *(p for p in information if p.partition("-")[0] in keys)]))
    shared = Counter(piece for _, pieces in fields for piece in pieces)
    classes = {
        held.text.casefold(): held.text
        for clause in grammar.clauses()[0]
        for path, held in clause.structure.values
        if path == _CLASS
    }
    for entry, pieces in fields:
        lemma = entry.lemma
        own = [p for p in pieces if shared[p] == 1 and not p.startswith(f"{_CLASS}-")]
        strings = [each.text for each in entry.values.values() if each.text[:2] == lemma[:2]]
        strings = [text for text in strings if any(_has(piece, text) for piece in own)]
        root = common_beginning([lemma, *strings])
        head, *information = (
            re.sub(rf"(?<=[-'\"‘“]){re.escape(root)}", ROOT, piece)
            if strings and piece in own
            else piece
            for piece in pieces
        )
        if head in own and head.startswith("[") and re.search("['\"‘“]", head):
            continue
        text = "::".join([head, *(piece for piece in information if piece not in own)])
        template = partial(EntryTemplate, ROOT + lemma[len(root) :])
        yield ModelEntry(lemma, root, template(text))
        # A class may be called after a member, which is then a model of naming that class.
        if (name := classes.get(lemma.casefold())) and _CLASS not in text:
            yield ModelEntry(lemma, root, template(f"{text}::{_CLASS}-{name}"))


def _has(piece: str, text: str) -> bool:
    return bool(re.search(rf"[-'\"‘“]{re.escape(text)}(?!\w)", piece))


def _as_field(entry: Entry) -> list[str]:
    """The head and the information that a `||` line would have."""
    values = [(path, each) for path, each in sorted(entry.values.items()) if path != "lemma"]
    tags = [*map(value, entry.head.loose), *(f"{p}: {value(v.text)}" for p, v in values if v.named)]
    return [f"[{', '.join(tags)}]", *(f"{p}-{v.text}" for p, v in values if not v.named)]
