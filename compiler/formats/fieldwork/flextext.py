"""Reading `.flextext`, the XML in which FieldWorks and ELAN export interlinear texts."""

from __future__ import annotations

import unicodedata
from collections import Counter

from morphc.compiler.formats.fieldwork.lexicon import letters_of, morph_type, tidy
from morphc.compiler.formats.fieldwork.settings import Settings
from morphc.compiler.formats.fieldwork.text import GlossedSentence, TextMorph, TextWord, Translation
from morphc.grammar.source import Span
from morphc.grammar.xml_tree import XmlElement


def read_flextext(root: XmlElement, settings: Settings) -> list[GlossedSentence]:
    # ELAN calls a phrase `word`, so any child of `phrases` is one.
    phrases = [phrase for some in root.descendants("phrases") for phrase in some.children()]
    words = [word for phrase in phrases for word in phrase.descendants("word")]
    morphs = [
        morph for word in words for morph in word.descendants("morph") if settings.with_glosses
    ]
    reader = _PhraseReader(
        settings.language("lemma", _languages(words or phrases, "txt"), root.source.path),
        settings.language("gloss", _languages(morphs, "gls"), root.source.path),
    )
    sentences = [sentence for sentence in map(reader.sentence, phrases) if sentence.text]
    settings.report.warnings("words that are skipped", reader.faults if morphs else [])
    return sentences


def _items(holder: XmlElement, kind: str) -> list[XmlElement]:
    return [
        item for item in holder.children("item") if item.get("type") == kind and tidy(item.text)
    ]


def _languages(holders: list[XmlElement], kind: str) -> Counter[str]:
    return Counter(item.get("lang") for holder in holders for item in _items(holder, kind))


def _item(holder: XmlElement, kind: str, language: str = "") -> str:
    """In this language, or else in the first that it has."""
    items = sorted(_items(holder, kind), key=lambda item: item.get("lang") != language)
    return tidy(items[0].text) if items else ""


class _PhraseReader:
    """Makes sentences of phrases, in one writing system and one gloss language."""

    def __init__(self, writing_system: str, gloss_language: str) -> None:
        self.faults: list[tuple[Span, str]] = []
        self._writing_system = writing_system
        self._gloss_language = gloss_language

    def sentence(self, phrase: XmlElement) -> GlossedSentence:
        words = []
        text, space = "", ""
        for word in phrase.descendants("word"):
            if written := _item(word, "txt", self._writing_system):
                words.append(TextWord(written, self._morphs(word, written)))
                text, space = text + space + written, " "
            elif marks := _item(word, "punct"):
                opens = unicodedata.category(marks[0]) in ("Ps", "Pi") or marks[0] in "¿¡"
                text, space = (text + space + marks, "") if opens else (text + marks, " ")
        return GlossedSentence(
            _item(phrase, "txt", self._writing_system) or text,
            tuple(words),
            tuple(Translation(tidy(item.text), item.get("lang")) for item in _items(phrase, "gls")),
            _item(phrase, "segnum"),
            self._writing_system,
        )

    def _morphs(self, word: XmlElement, written: str) -> tuple[TextMorph, ...]:
        morphs: list[TextMorph] = []
        for morph in word.descendants("morph"):
            lemma = _item(morph, "cf", self._writing_system)
            form = _item(morph, "txt", self._writing_system) or lemma
            gloss = _item(morph, "gls", self._gloss_language)
            if not (form and gloss.strip("?*")):
                message = f"a morph of '{written}' has no gloss; the word is skipped"
                self.faults.append((word.span, message))
                return ()
            kind = morph_type(form, morph.get("type"))
            leans = kind == "enclitic" or (morphs and morphs[-1].type == "proclitic")
            category = _item(morph, "msa", self._gloss_language)
            morphs.append(
                TextMorph(
                    letters_of(form),
                    gloss if kind == "stem" else gloss.strip("-=") or gloss,
                    "=" if leans else "-",
                    kind,
                    category if kind == "stem" else "",
                    letters_of(lemma),
                )
            )
        return tuple(morphs)
