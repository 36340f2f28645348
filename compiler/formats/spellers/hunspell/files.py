"""The text of a Hunspell dictionary: the stems in its `.dic`, and the affixes in its `.aff`."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from morphc.compiler.formats.spellers.hunspell.affixes import AffixedStems, affixed_stems
from morphc.compiler.formats.spellers.hunspell.hints import suggestion_hints
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.errors import quoted
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling.case_rules import CaseRules, language_of
from morphc.runtime.spelling.ranking import model_of

_NEEDS_AFFIX = 1
_MOST_FLAGS = 65_000
_MOST_RULES = 30_000  # under one flag, for Hunspells that count them in 16 bits
_NO_AFFIX = re.compile(r"[/\s]|\A0\Z")  # "0" means none
_NO_STEM = re.compile(r"\s..:|\A\s|\s\Z")  # " po:" begins a description
_NEVER_IN_WORDS = ',;!?"()[]{}<>«»“”„…—'


class HunspellFiles(NamedTuple):
    """The two files, and a sentence on what they leave out, if they do."""

    dic: bytes
    aff: bytes
    omission: str


def hunspell_files(morphology: Morphology) -> HunspellFiles:
    file = file_of(morphology)
    found = affixed_stems(morphology)
    table = _AffixTable(found)
    lines = sorted(table.lines())
    words = "\n".join(word for word, _ in lines)
    case = CaseRules(language_of(file))
    header = ["SET UTF-8", "FLAG num", f"NEEDAFFIX {_NEEDS_AFFIX}", "FULLSTRIP", "BREAK 0"]
    if case.has_dotless_i:
        header.append("LANG tr")  # Hunspell has those rules of case for only a few languages
    if letters := _word_characters(words, table.affixes):
        header.append(f"WORDCHARS {letters}")
    counts = Counter(words + "".join(table.affixes))
    aff = [*header, *suggestion_hints(model_of(file), counts, case), *table.aliases(), *table.rules]
    dic = [str(max(len(lines), 1))]
    for word, alias in lines:
        dic.append(word.replace("/", r"\/") + (f"/{alias}" if alias else ""))
    return HunspellFiles(_encoded(dic), _encoded(aff), _omission(found, len(lines)))


class _AffixTable:
    """The rules of an `.aff`: a flag for each group of affixes, a number for each set of flags."""

    def __init__(self, found: AffixedStems) -> None:
        self._found = found
        self.rules: list[str] = []
        self.affixes: list[str] = []
        self._last_flag = _NEEDS_AFFIX
        self._aliases: dict[tuple[int, ...], int] = {(_NEEDS_AFFIX,): 1}
        self._alias_of: dict[tuple[int, frozenset[str]], int] = {}
        self._prefix_flags: dict[tuple[frozenset[str], bool], list[int]] = {}
        self._flags_of_class: dict[int, list[int]] = {}
        self._odd_suffixes: dict[int, list[str]] = {}  # of each class; the format cannot hold them
        groups: dict[int, list[str]] = {}
        for suffix, classes in found.suffixes.items():
            if _NO_AFFIX.search(suffix):
                for its_class in _bits(classes):
                    self._odd_suffixes.setdefault(its_class, []).append(suffix)
            elif suffix:
                groups.setdefault(classes, []).append(suffix)
        # The groups that most classes have get the shortest numbers.
        for classes in sorted(groups, key=int.bit_count, reverse=True):
            flags = self._add_rules("SFX", "", sorted(groups[classes]), "")
            for its_class in _bits(classes):
                self._flags_of_class.setdefault(its_class, []).extend(flags)

    def lines(self) -> set[tuple[str, int]]:
        """The words of the `.dic`, each with the number of its flags, or 0."""
        found, lines = self._found, set()
        parts = {prefixes: _split_prefixes(prefixes) for prefixes in set(found.stems.values())}
        for (stem, its_class), prefixes in found.stems.items():
            ends = [("", its_class), *((s, 0) for s in self._odd_suffixes.get(its_class, ()))]
            for first, others in parts[prefixes]:
                for suffix, takes in ends:
                    word = first + stem + suffix
                    if _NO_STEM.search(word):
                        found.left_out = found.left_out or ""
                    elif word and (
                        takes in self._flags_of_class or found.suffixes[""] >> takes & 1
                    ):
                        lines.add((word, self._alias(takes, others)))
        lines.update((word, 0) for word in _not_held(found) if not _NO_STEM.search(word))
        return lines

    def _alias(self, its_class: int, prefixes: frozenset[str]) -> int:
        """The word is listed with the first of its prefixes, which the others replace."""
        if (its_class, prefixes) not in self._alias_of:
            needs_suffix = not self._found.suffixes[""] >> its_class & 1
            flags = [_NEEDS_AFFIX] if needs_suffix else []
            flags += self._flags_of_class.get(its_class, ())
            if len(prefixes) > 1:
                if (prefixes, needs_suffix) not in self._prefix_flags:
                    first = _first(prefixes)
                    # Hunspell puts prefixes in a tree that it does not balance, so not in order.
                    others = sorted(prefixes - {first}, key=lambda prefix: prefix[::-1])
                    added = self._add_rules("PFX", first, others, "/1" if needs_suffix else "")
                    self._prefix_flags[prefixes, needs_suffix] = added
                flags += self._prefix_flags[prefixes, needs_suffix]
            alias = self._aliases.setdefault(tuple(flags), len(self._aliases) + 1) if flags else 0
            self._alias_of[its_class, prefixes] = alias
        return self._alias_of[its_class, prefixes]

    def _add_rules(self, kind: str, stripped: str, affixes: list[str], onward: str) -> list[int]:
        self.affixes += affixes
        flags = []
        for begin in range(0, len(affixes), _MOST_RULES):
            flag = self._last_flag = self._last_flag + 1
            if flag > _MOST_FLAGS:
                raise MorphcError(f"the words need more than Hunspell's {_MOST_FLAGS:,} flags")
            some = affixes[begin : begin + _MOST_RULES]
            self.rules.append(f"{kind} {flag} Y {len(some)}")
            self.rules += [f"{kind} {flag} {stripped or 0} {one or 0}{onward} ." for one in some]
            flags.append(flag)
        return flags

    def aliases(self) -> list[str]:
        return [f"AF {len(self._aliases)}", *(f"AF {','.join(map(str, f))}" for f in self._aliases)]


def _split_prefixes(prefixes: frozenset[str]) -> list[tuple[str, frozenset[str]]]:
    """For each line that a stem needs: the prefix that it is listed with, and all that it takes."""
    odd = sorted(filter(_NO_AFFIX.search, prefixes))
    sets = [prefixes.difference(odd), *(frozenset([prefix]) for prefix in odd)]
    return [(_first(some), some) for some in sets if some]


def _first(prefixes: frozenset[str]) -> str:
    return min(prefixes, key=lambda prefix: (len(prefix), prefix))


def _not_held(found: AffixedStems) -> Iterator[str]:
    """The words that were seen, but for those that a stem with no prefix and a suffix make."""
    classes: Counter[str] = Counter()
    for (stem, its_class), prefixes in found.stems.items() if found.seen else ():
        if "" in prefixes:
            classes[stem] |= 1 << its_class
    for word in found.seen:
        cuts = (at for at in range(1, len(word) + 1) if not _NO_AFFIX.search(word[at:]))
        if not any(classes[word[:at]] & found.suffixes.get(word[at:], 0) for at in cuts):
            yield word


def _bits(number: int) -> Iterator[int]:
    return (one.start() for one in re.finditer("1", f"{number:b}"[::-1]))


def _word_characters(words: str, affixes: Iterable[str]) -> str:
    """What Hunspell might else cut a word at. Punctuation counts only where it meets a letter."""
    text = "\n".join([words, *(f"a{affix}" for affix in affixes)])
    found = set(re.findall(r"[\W_](?=[^\W\d_])|(?<=[^\W\d_])[\W_]", text))
    found |= {c for c in set(text) if unicodedata.category(c)[0] in "LMN" and not c.isascii()}
    found |= set(filter(str.isdigit, set(text)))
    return "".join(sorted(c for c in found if not c.isspace() and c not in _NEVER_IN_WORDS))


def _omission(found: AffixedStems, stems: int) -> str:
    if found.left_out is None:
        return ""
    such = f", such as {quoted(found.left_out)}" if found.left_out else ""
    seen = f", and the {len(found.seen):,} words that were counted" if found.seen else ""
    return (
        f"the grammar has more words than Hunspell can hold. The dictionary has {stems:,} stems "
        f"with the {len(found.suffixes):,} likeliest endings{seen}. It leaves out the other words, "
        f"mostly compounds and long chains of affixes{such}"
    )


def _encoded(lines: list[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()
