"""Asking for words by some of their features: `finir[gen: Fem]`, or a mapping in Python."""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from morphc.runtime.errors import MorphcError, quoted, warn
from morphc.runtime.result import Result
from morphc.runtime.search.exact import find_all
from morphc.runtime.search.readers import LOOKAHEAD_BITS, Reader
from morphc.runtime.store.alphabet import Alphabet
from morphc.runtime.symbols import COMPOUND, DERIVATION, IDENTITY, RESERVED, parse_tag, split_tags
from morphc.runtime.text.strings import nearest_or_choices, nfc

if TYPE_CHECKING:
    from morphc.runtime.search.readers import Transition

# Features as a Python caller gives them: a mapping, tags, or text such as "num: Plu, First".
Asked: TypeAlias = "Mapping[str, object] | Iterable[str] | str"

_NESTED = r"(?<=\w)\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"  # as in UniMorph's PSS(3,PL)
_TOKEN = re.compile(
    r"""\s*(?:(?P<mark>[\[\],:|])|'(?P<a>[^']*)'|"(?P<b>[^"]*)"|‘(?P<c>[^’]*)’|“(?P<d>[^”]*)”"""
    rf"""|(?P<name>(?:\s*(?:{_NESTED}|[^\s\[\],:|]))+))"""
)


class RequestError(MorphcError):
    """Features that cannot be read, or that this morphology does not have."""


class FeatureConstraint(NamedTuple):
    """One feature that must have one of some values. A bare tag has no path."""

    path: str | None
    values: tuple[str, ...]


def constraints_of(asked: Asked) -> list[FeatureConstraint]:
    if isinstance(asked, str):
        return _parse(nfc(asked))
    if isinstance(asked, Mapping):
        return list(_flatten(asked, ""))
    return [FeatureConstraint(None, (nfc(tag),)) for tag in asked]


def checked_constraints(alphabet: Alphabet, asked: Asked) -> list[FeatureConstraint]:
    """`constraints_of`, with tags also as triples or analyses spell them. Refuses unknown ones."""
    known = {"#", *filter(None, alphabet.tags)}.union(*alphabet.features.declared.values())

    def plain(tag: str) -> str:
        return tag if tag in known else parse_tag(tag) or tag

    if isinstance(asked, str):
        # Tags may hold the marks that features are written with.
        tags = [plain(tag) for tag in split_tags(nfc(asked), ",;")]
        asked = tags if known.issuperset(tags) else ",".join(split_tags(asked))
    constraints = [
        constraint
        if constraint.path
        else FeatureConstraint(None, tuple(map(plain, constraint.values)))
        for constraint in constraints_of(asked)
    ]
    for tag in (
        value
        for constraint in constraints
        if constraint.path is None
        for value in constraint.values
    ):
        if tag not in known:
            raise RequestError(f"there is no tag '{tag}'{nearest_or_choices(tag, known)}")
        owners = [name for name, values in alphabet.features.declared.items() if tag in values]
        if owners and set(owners) <= set(alphabet.features.hidden) and tag not in alphabet.tags:
            raise RequestError(
                f"{tag} is a value of {owners[0]}, which is hidden, so no word shows it"
            )
    return constraints


def _flatten(features: Mapping[str, object], outer: str) -> Iterator[FeatureConstraint]:
    for name, value in features.items():
        if isinstance(value, Mapping):
            yield from _flatten(value, f"{outer}{name}.")
        else:
            values = value if isinstance(value, list | tuple | set | frozenset) else [value]
            yield FeatureConstraint(nfc(outer + name), tuple(nfc(str(one)) for one in values))


def _parse(text: str) -> list[FeatureConstraint]:
    """Read `num: Sing, subj: [pers: First | Third], Fem`, with or without outer brackets."""
    constraints: list[FeatureConstraint] = []
    outer: list[str] = []  # the path of each open bracket, with a final dot
    path: str | None = None
    values: list[str] = []
    expects_value = True
    unreadable = RequestError("features are written as in [num: Plu, pers: First]")
    for token in _TOKEN.finditer(text + ","):
        mark = token["mark"]
        if mark is None and expects_value:
            values.append(token[token.lastgroup or 0])
        elif mark == ":" and len(values) == 1 and path is None and not expects_value:
            path = "".join(outer) + values.pop()
        elif mark == "[" and not values and (path or not outer):
            outer.append(path.removeprefix("".join(outer)) + "." if path else "")
            path = None
        elif mark == "|" and not expects_value:
            pass
        elif (mark == "," or (mark == "]" and outer)) and not (expects_value and (path or values)):
            if values:
                constraints.append(FeatureConstraint(path or "".join(outer) or None, tuple(values)))
            path, values = None, []
            outer = outer[:-1] if mark == "]" else outer
        else:
            raise unreadable
        expects_value = mark is not None
    if outer:
        raise unreadable
    return constraints


def symbols_for(alphabet: Alphabet, constraint: FeatureConstraint) -> set[int]:
    """The tags that meet a constraint: its values, and those below them in a hierarchy.

    A path that ends in a dot stands for any feature of that structure.
    """
    directory = alphabet.features
    path = constraint.path
    if path and not path.endswith("."):
        _check(alphabet, path, constraint.values)
    meeting = {COMPOUND} if path is None and "#" in constraint.values else set()
    for symbol, tag in enumerate(alphabet.tags):
        if tag is None:
            continue
        tag_path, value = directory.tags.get(tag, ("", tag))
        if path is None:
            is_bare = tag == value
            fits = tag in constraint.values or (
                is_bare and _is_among(alphabet, tag_path, value, constraint)
            )
        else:
            holder = tag_path[: tag_path.rfind(".") + 1]
            fits = path in (tag_path, holder) and _is_among(alphabet, tag_path, value, constraint)
        if fits:
            meeting.add(symbol)
    return meeting


def _is_among(alphabet: Alphabet, path: str, value: str, constraint: FeatureConstraint) -> bool:
    return any(
        v in constraint.values for v in alphabet.features.lineage(path.rpartition(".")[2], value)
    )


def _check(alphabet: Alphabet, path: str, values: tuple[str, ...]) -> None:
    directory = alphabet.features
    name = path.rpartition(".")[2]
    paths = {meaning[0] for meaning in directory.tags.values()}
    if name in directory.hidden:
        raise RequestError(f"{name} is a hidden feature, so no word shows it")
    if not paths:
        raise RequestError(f"the tags here have no feature names; give them alone: [{values[0]}]")
    if path not in paths and name not in directory.declared:
        raise RequestError(f"there is no feature '{path}'{nearest_or_choices(path, paths)}")
    known = directory.declared.get(name)
    for value in values:
        if known is not None and value not in known:
            raise RequestError(
                f"'{value}' is not a value of {name}{nearest_or_choices(value, known)}"
            )


class ConstraintMatcher:
    """An automaton over tags. Its state has a bit for each constraint that a path has met so far.

    A named feature counts only in the last structure, as in `Result.features`; a bare tag counts
    anywhere.
    """

    def __init__(self, alphabet: Alphabet, constraints: list[FeatureConstraint]) -> None:
        self.all = (1 << len(constraints)) - 1
        self._bare = sum(
            1 << bit for bit, constraint in enumerate(constraints) if constraint.path is None
        )
        self.by_symbol: dict[int, int] = {}
        for bit, constraint in enumerate(constraints):
            for symbol in symbols_for(alphabet, constraint):
                self.by_symbol[symbol] = self.by_symbol.get(symbol, 0) | 1 << bit

    def after(self, met: int, upper: int) -> int:
        if upper in (COMPOUND, DERIVATION):
            met &= self._bare
        return met | self.by_symbol.get(upper, 0)


class ParadigmReader(Reader):
    """Accepts a lemma's paths that meet every constraint.

    A position is the number of letters read, and the matcher's state.
    """

    start: Hashable = (0, 0)
    obeys_lower_flags = False

    def __init__(
        self, alphabet: Alphabet, lemma: str, constraints: list[FeatureConstraint]
    ) -> None:
        self._alphabet = alphabet
        self._lemma = lemma
        self._matcher = ConstraintMatcher(alphabet, constraints)

    def steps(self, position: tuple[int, int], upper: int, lower: int) -> Iterable[Transition]:
        read, met = position
        text = self._alphabet.texts[upper]
        if not text or self._alphabet.tags[upper] is not None:
            met = self._matcher.after(met, upper)
        elif upper < RESERVED:
            letter = self._lemma[read : read + 1]
            if not letter or letter in self._alphabet.texts:
                return ()
            passed = ~ord(letter)
            return (((read + 1, met), passed, passed if upper == IDENTITY else lower),)
        elif self._lemma.startswith(text, read):
            read += len(text)
        else:
            return ()
        return (((read, met), upper, lower),)

    def accepts(self, position: tuple[int, int]) -> bool:
        return position == (len(self._lemma), self._matcher.all)

    def bits_of(self, upper: int) -> int:
        return self._matcher.by_symbol.get(upper, 0) & LOOKAHEAD_BITS

    def is_hopeful(self, position: tuple[int, int], ahead: int) -> bool:
        return not self._matcher.all & ~(position[1] | ahead) & LOOKAHEAD_BITS


if TYPE_CHECKING:
    from morphc.runtime.search.product import Searchable


def paradigm(file: Searchable, text: str, features: Asked | None, best: int = 0) -> list[Result]:
    """`text` is a lemma; or, with no features beside it, it may be `lemma[features]`."""
    lemma = text.strip()
    if features is None:
        lemma, bracket, rest = lemma.partition("[")
        if not rest.endswith("]"):
            return []
        features = bracket + rest
    try:
        constraints = checked_constraints(file.alphabet, features)
        reader = ParadigmReader(file.alphabet, nfc(lemma.strip()), constraints)
    except RequestError as error:
        warn(f"{quoted(text)}: {error}")
        return []
    return find_all(file, reader, text, best)
