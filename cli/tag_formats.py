"""Tokens as text. Each format takes a stream of tokens and spaces, and gives one of strings."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator

from morphc.cli.lookup import json_line, result_json
from morphc.runtime import Result
from morphc.runtime.atoms import PUNCTUATION, SPACE
from morphc.runtime.members import members
from morphc.runtime.tagging import PUNCTUATION_TAG, Token
from morphc.runtime.tagset import flat_features

_APERTIUM_ESCAPES = str.maketrans({mark: f"\\{mark}" for mark in "\\^$/<>{}[]*@#+~"})
_CG_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"'})
_CONLLU_SPECIAL = re.compile(r"[\\|=,\s]")
_UNIVERSAL_TAGS = re.compile(
    "ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X"
)
_FULL_STOPS = frozenset(".!?…։؟۔।॥።。！？")
_UNSPACED_STOPS = frozenset("。！？")
_LONGEST_SENTENCE = 1000  # tokens; a sentence is held in memory, for its `# text` line


def _apertium(tokens: Iterable[Token]) -> Iterator[str]:
    for text, results, kind in tokens:
        if kind == SPACE:
            yield text.replace("\0", " ")  # a NUL would end the stream's block
        else:
            word = text.translate(_APERTIUM_ESCAPES)
            readings = "/".join(map(_apertium_reading, results)) if results else f"*{word}"
            yield f"^{word}/{readings}$"


def _apertium_reading(result: Result) -> str:
    return "+".join(
        lemma.translate(_APERTIUM_ESCAPES)
        + "".join(f"<{tag.translate(_APERTIUM_ESCAPES)}>" for tag in tags)
        for lemma, tags in members(result)
    )


def _cg(tokens: Iterable[Token]) -> Iterator[str]:
    for text, results, _ in _unspaced(tokens):
        lines = [f'"<{text.translate(_CG_ESCAPES)}>"']
        # A compound's last member is the reading, and each before it a sub-reading of the next.
        for parts in map(members, results) if results else [[(text, ["?"])]]:
            for depth, (lemma, tags) in enumerate(reversed(parts), 1):
                plain_tags = ["_".join(tag.translate(_CG_ESCAPES).split()) for tag in tags]
                base = _one_line(lemma).translate(_CG_ESCAPES)
                if base.startswith("<") and base.endswith(">"):  # it would pass for a word form
                    base = f"\\{base}"
                lines.append("\t" * depth + " ".join([f'"{base}"', *plain_tags]))
        yield "\n".join(lines) + "\n"


def _conllu(tokens: Iterable[Token]) -> Iterator[str]:
    for number, sentence in enumerate(_sentences(tokens), 1):
        text = "".join(token.text + " " * spaced for token, spaced in sentence).rstrip(" ")
        rows = [_conllu_row(index, *entry) for index, entry in enumerate(sentence, 1)]
        yield f"# sent_id = {number}\n# text = {text}\n{''.join(rows)}\n"


def _conllu_row(index: int, token: Token, spaced: bool) -> str:
    lemma = universal = tags = features = ""
    if token.results:
        best = token.results[0]
        lemma = _one_line(best.lemma)
        universal = next(filter(_UNIVERSAL_TAGS.fullmatch, best.tags), "")
        tags = "_".join(";".join(best.tags).split())
        named = sorted(flat_features(best).items(), key=lambda pair: pair[0].lower())
        features = "|".join(f"{_conllu_text(path)}={_conllu_text(value)}" for path, value in named)
    if token.kind == PUNCTUATION:
        universal = universal or PUNCTUATION_TAG
    other = "" if spaced else "SpaceAfter=No"
    cells = [str(index), token.text, lemma, universal, tags, features, "", "", "", other]
    return "\t".join(cell or "_" for cell in cells) + "\n"


def _conllu_text(text: str) -> str:
    return _CONLLU_SPECIAL.sub(lambda special: f"\\u{ord(special[0]):04X}", text)


def _sentences(tokens: Iterable[Token]) -> Iterator[list[tuple[Token, bool]]]:
    """Each token with whether space follows it. A full stop or a blank line ends a sentence."""
    sentence: list[tuple[Token, bool]] = []
    stop = ""  # the full stop, if only punctuation has come since
    line_breaks = 0
    for token in tokens:
        if token.kind == SPACE:
            line_breaks += token.text.count("\n")
            if sentence:
                sentence[-1] = sentence[-1][0], True
            ends = bool(stop) or line_breaks > 1
        else:
            line_breaks = 0
            is_word = token.kind != PUNCTUATION
            ends = (is_word and stop in _UNSPACED_STOPS) or len(sentence) == _LONGEST_SENTENCE
            stop = "" if is_word else token.text[-1] if token.text[-1] in _FULL_STOPS else stop
        if ends and sentence:
            yield sentence
            sentence, stop = [], ""
        if token.kind != SPACE:
            sentence.append((token, False))
    if sentence:
        yield [*sentence[:-1], (sentence[-1][0], True)]


def _json(tokens: Iterable[Token]) -> Iterator[str]:
    for text, results, _ in _unspaced(tokens):
        yield json_line({"input": text, "results": list(map(result_json, results))})


def _lemmas(tokens: Iterable[Token]) -> Iterator[str]:
    return (f"{_one_line(token.lemma)}\n" for token in _unspaced(tokens))


def _stems(tokens: Iterable[Token]) -> Iterator[str]:
    return (f"{token.stem}\n" for token in _unspaced(tokens))


def _unspaced(tokens: Iterable[Token]) -> Iterator[Token]:
    return (token for token in tokens if token.kind != SPACE)


def _one_line(text: str) -> str:
    return " ".join(text.split())


FORMATS: dict[str, Callable[[Iterable[Token]], Iterator[str]]] = {
    "conllu": _conllu,
    "apertium": _apertium,
    "cg": _cg,
    "json": _json,
    "lemmas": _lemmas,
    "stems": _stems,
}
