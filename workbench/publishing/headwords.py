"""A dictionary's headwords: the lemmas of the network, with the glosses that its sources give."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from morphc.compiler.lexicons.lexicon import Lexicon, LexiconEntry
from morphc.compiler.pipeline import Sources
from morphc.compiler.tables.read.dictionary.entry_classes import one_by_one
from morphc.runtime.errors import warn
from morphc.runtime.store.format import FstFile
from morphc.runtime.symbols import parse_tag
from morphc.runtime.text.strings import nfc, nfd
from morphc.workbench.publishing.lemmas import MOST_LEMMAS, LemmaLister

_WEIGHT = re.compile(r"weight:\s*\S*")


class Sense(NamedTuple):
    """One meaning of a lemma, and the tags that tell its forms from those of a homonym."""

    lemma: str
    tags: tuple[str, ...]
    gloss: str = ""


def headwords(file: FstFile, sources: Sources) -> list[Sense]:
    """In alphabetical order. A part of speech that no source glosses has a sense with no gloss."""
    lister = LemmaLister(file)
    lemmas = lister.lemmas()
    if len(lemmas) >= MOST_LEMMAS:
        warn(f"only the {MOST_LEMMAS:,} shortest lemmas are listed; all are found by their forms")
    senses = defaultdict(list)
    for sense in [*_of_dictionaries(sources, file), *_of_lexicons(sources)]:
        if sense.lemma not in lemmas and (found_parts := lister.parts_of(sense.lemma)):
            lemmas[sense.lemma] = found_parts
        if sense.lemma in lemmas:
            senses[sense.lemma].append(sense._replace(gloss=" ".join(sense.gloss.split())))
    found: list[Sense] = []
    for lemma in sorted(filter(_is_a_word, lemmas), key=lambda text: (nfd(text.lower()), text)):
        parts = sorted(lemmas[lemma] - {""})
        own = [_with_part(sense, parts) for sense in senses.get(lemma, ())]
        own += [Sense(lemma, (p,)) for p in parts if not any(p in sense.tags for sense in own)]
        found += dict.fromkeys(own or [Sense(lemma, ())])
    return found


def _is_a_word(lemma: str) -> bool:
    """Punctuation and figures have analyses too."""
    return any(map(str.isalpha, lemma)) and not re.search(r"[\0-\x1f]|^\s|\s$", lemma)


def _with_part(sense: Sense, parts: list[str]) -> Sense:
    """An entry may leave its part of speech to its continuation class, or to its table."""
    if len(parts) != 1 or parts[0] in sense.tags:
        return sense
    return sense._replace(tags=(parts[0], *sense.tags))


def _of_dictionaries(sources: Sources, file: FstFile) -> Iterator[Sense]:
    if not sources.grammar:
        return
    tag_of = {meaning: tag for tag, meaning in file.alphabet.features.tags.items()}
    printed = set(file.alphabet.tags)
    for entry in one_by_one(sources.grammar.check(sources.of_lexicons).index.entries):
        tags = [
            tag_of.get((path, value.text))
            for path, value in entry.values.items()
            if not value.citation
        ]
        shown = [tag for tag in [*tags, *entry.head.loose] if tag and tag in printed]
        gloss = entry.values.get("gloss")
        yield Sense(entry.lemma, tuple(sorted(shown)), gloss.text if gloss else "")


def _of_lexicons(sources: Sources) -> Iterator[Sense]:
    symbols = sources.compilation.symbols

    def spelt(entry: LexiconEntry) -> tuple[str, tuple[str, ...]]:
        """The letters of its upper side up to the first tag after them, and its tags."""
        letters, tags, has_ended = "", [], False
        for upper, _ in entry.pairs:
            name = "" if symbols.is_silent(upper) else symbols.names[upper]
            if tag := parse_tag(name):
                tags.append(tag)
                has_ended = bool(letters)
            elif not has_ended:
                letters += name
        return nfc(letters), tuple(tags)

    def senses(lexicon: Lexicon) -> Iterator[Sense]:
        stems = defaultdict(list)  # by continuation class, which may spell the rest of the lemma
        for entry in lexicon.entries:
            gloss = nfc(_WEIGHT.sub("", entry.gloss).strip())
            if any(map(str.isalpha, gloss)) and (sense := Sense(*spelt(entry), gloss)).lemma:
                if sense.tags:
                    yield sense
                else:
                    stems[entry.continuation].append(sense)
        endings = defaultdict(set)
        for entry in lexicon.entries if stems else ():
            if entry.lexicon in stems:
                endings[entry.lexicon].add(spelt(entry))
        for name, waiting in stems.items():
            firsts = {(letters, tags[:1]) for letters, tags in endings[name]}
            letters = {letters for letters, _ in firsts}
            ending = min(letters, default="", key=lambda text: (len(text), text))
            tags = next(iter(firsts))[1] if len(firsts) == 1 else ()
            yield from (Sense(nfc(each.lemma + ending), tags, each.gloss) for each in waiting)

    for lexicon in sources.lexicons:
        yield from senses(lexicon)
