"""The members of an analysis: those of a compound, or a word and its clitics."""

from __future__ import annotations

from morphc.runtime.result import Result, upper_side
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import parse_tag
from morphc.runtime.text.strings import nfc

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

# Some lemma text, and the tags that follow it, each spelt as its symbol is.
Run = tuple[str, tuple[str, ...]]
Member = tuple[str, list[str]]  # a lemma, and the names of its tags
_JOINERS = ("#", "+")


def member_starts(alphabet: Alphabet, symbols: list[int]) -> list[int]:
    """A member starts wherever lemma text resumes after the tags that followed some."""
    starts = [0]
    has_lemma = has_tags = False
    for index, symbol in enumerate(symbols):
        if symbol >= 0 and alphabet.tags[symbol] is not None:
            has_tags = has_lemma
        elif symbol < 0 or alphabet.texts[symbol]:
            if has_tags:
                starts.append(index)
            has_lemma, has_tags = True, False
    return starts


def runs_of(result: Result) -> list[Run]:
    """An analysis as it is written. The first text is empty if a tag comes first."""
    alphabet, symbols = upper_side(result)
    texts, tag_of = alphabet.texts, alphabet.tags
    runs: list[Run] = []
    letters: list[str] = []
    tags: list[str] = []
    for symbol in symbols:
        text = texts[symbol] if symbol >= 0 else chr(~symbol)
        if symbol >= 0 and tag_of[symbol] is not None:
            tags.append(text)
        elif text:
            if tags or (text == "+" and runs and letters[:2] == ["#", " "]):  # a tail ends
                runs.append((nfc("".join(letters)), tuple(tags)))
                letters, tags = [], []
            letters.append(text)
    runs.append((nfc("".join(letters)), tuple(tags)))
    return runs


def from_first_tag(result: Result) -> tuple[object, bytes]:
    """A key that is the same for analyses that differ only in the lemma before their tags."""
    tag_of = result._alphabet.tags
    packed, at = result._symbols, 0
    if cython.compiled:
        letters = packed
        symbols = cython.cast(cython.p_int, letters)
    else:
        symbols = memoryview(packed).cast("i")
    while 4 * at < len(packed) and (symbols[at] < 0 or tag_of[symbols[at]] is None):
        at += 1
    return result._alphabet, packed[4 * at :]


def with_tags_last(runs: list[Run]) -> list[Run]:
    """The tags that come before a lemma, or before its last letters, put behind it."""
    moved: list[Run] = []
    lacks_lemma = False
    for text, tags in runs:
        if lacks_lemma:
            joiner, before = moved.pop()
            text, tags = joiner + text, before + tags
        elif moved and not tags and not text.startswith(_JOINERS):
            lemma, tags = moved.pop()
            text = lemma + text
        lacks_lemma = text in _JOINERS if moved else not text
        moved.append((text, tags))
    return moved


def is_tail(text: str, tags: tuple[str, ...]) -> bool:
    """Whether a later run is the fixed end of a multiword, as in `take<v># out`."""
    return text.startswith("#") and not tags


def members(result: Result) -> list[Member]:
    """The lemma and tags of each member, without the `#` or `+` that joins it to the one before."""
    found: list[Member] = []
    for text, tags in with_tags_last(runs_of(result)):
        if found and is_tail(text, tags):
            lemma, earlier = found.pop()
            found.append((lemma + text, earlier))
        else:
            found.append((text[1:] if found and text.startswith(_JOINERS) else text, _names(tags)))
    return found


def word_structure(result: Result) -> tuple[list[Member], list[Member]]:
    """The members of a compound, of which the last is the head; and the clitics after a `+`."""
    compound: list[Member] = []
    clitics: list[Member] = []
    for text, tags in with_tags_last(runs_of(result)):
        if compound and text.startswith("+"):
            clitics.append((text[1:], _names(tags)))
        elif compound and not tags:  # the fixed end of a multiword
            lemma, earlier = compound.pop()
            compound.append((one_line(lemma + text.removeprefix("#")), earlier))
        else:
            compound.append((one_line(text.removeprefix("#") if compound else text), _names(tags)))
    return compound, clitics


def head_tags(result: Result) -> list[str]:
    """The tags of the member that gives the word its class: the last, but not a clitic."""
    compound, _ = word_structure(result)
    return compound.pop()[1]


def one_line(lemma: str) -> str:
    return " ".join(lemma.split())


def _names(tags: tuple[str, ...]) -> list[str]:
    return [parse_tag(tag) or "" for tag in tags if tag != "+#"]
