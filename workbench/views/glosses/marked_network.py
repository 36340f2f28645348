"""A network whose paths say how the tables built each word, so that glossing is a lookup."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from morphc.compiler.automata.network import Network
from morphc.compiler.formats.fst import pack
from morphc.compiler.pipeline import Sources
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.normal_form import normalize
from morphc.compiler.tables.expand import morphs
from morphc.compiler.tables.features.structures import LEMMA, Structure, nested
from morphc.compiler.tables.read.entries import Entry
from morphc.compiler.tables.read.table import Rule, Table
from morphc.grammar.morph import nodes
from morphc.grammar.source import Span
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.morphology import file_of
from morphc.runtime.result import upper_side
from morphc.runtime.symbols import COMPOUND, EPSILON, IDENTITY, UNKNOWN
from morphc.runtime.text.strings import nfc
from morphc.workbench.explain.chart.chart import Piece
from morphc.workbench.views.glosses.labels import GLOSS
from morphc.workbench.views.glosses.segments import COPIED

_MOST_PATHS = 2000  # of one word
_PATHS_A_GLOSS = 4
_STEMS_REMEMBERED = 5000
_CODE = "\0"  # begins the name of a symbol that stands for a pair of others


class _MorphMark(NamedTuple):
    """The letters of an affix or a variable, and the rule in which they are written."""

    piece: Piece
    rule: Span | None
    family: Table | None  # whose rules share a prefix that they spell alike


class _RuleMark(NamedTuple):
    """The end of a rule."""

    piece: Piece
    family: Table
    gloss: str
    adds_values: bool


class _StemsMark(NamedTuple):
    """The end of a stem, which its letters tell from the others that inflect alike."""

    stems: morphs.Stems


class _NestingMark(NamedTuple):
    """Where affixes begin to stand under a feature; with no feature, where that ends."""

    feature: str


_Pairs = dict[int, tuple[int, int]]
_Mark = _MorphMark | _RuleMark | _StemsMark | _NestingMark | Piece


class _Step(NamedTuple):
    """One arc: a mark, or else text of the analysis, of the underlying form and of the word."""

    mark: _Mark | None = None
    analysis: str = ""
    underlying: str = ""
    surface: str = ""


class MarkedPath(NamedTuple):
    """One way in which the tables build a word."""

    steps: Sequence[_Step]
    stems: tuple[tuple[Entry, str], ...]  # each with its letters
    glosses: tuple[str, ...]  # of its stems, and of the affixes that have their own, in order
    # Equal for paths that are sure to be glossed alike, whatever their analyses; else None.
    identity: Hashable

    @property
    def affix_count(self) -> int:
        """Of those that have glosses of their own."""
        return len(self.glosses) - len(self.stems)

    @property
    def change(self) -> list[tuple[str, str]]:
        """The letters before all sound changes, lined up with those of the word."""
        return [(old, new) for _, _, old, new in self.steps if old or new]

    def pieces(self) -> list[Piece]:
        marks: list[_Mark] = []
        stems, features = iter(self.stems), list[str]()
        for mark, _, _, _ in self.steps:
            if isinstance(mark, _StemsMark):
                entry, letters = next(stems)
                structure = entry.head._replace(values=frozenset(entry.values.items()))
                marks.append(
                    Piece(
                        "entry",
                        entry.values[LEMMA].letters or entry.lemma,
                        None,
                        letters,
                        structure=structure,
                    )
                )
            elif isinstance(mark, _NestingMark):
                features = [*features, mark.feature] if mark.feature else features[:-1]
            elif isinstance(mark, _RuleMark) and features:
                marks.append(mark._replace(piece=_under(features, mark.piece)))
            elif mark:
                marks.append(mark)
        return [_placed(marks, at) for at in range(len(marks))]


def _under(features: list[str], piece: Piece) -> Piece:
    structure = piece.structure or Structure()
    for feature in reversed(features):
        structure = nested(structure, feature)
    return piece._replace(structure=structure)


def _placed(marks: list[_Mark], at: int) -> Piece:
    """A morph learns how far on its rule ends."""
    mark = marks[at]
    if isinstance(mark, _RuleMark):
        return mark.piece
    if not isinstance(mark, _MorphMark):
        assert isinstance(mark, Piece)
        return mark
    later = [(n, each) for n, each in enumerate(marks[at:]) if isinstance(each, _RuleMark)]
    own = [n for n, each in later if each.piece.rule and each.piece.rule.span == mark.rule]
    own = own or [n for n, each in later if each.family is mark.family]
    return mark.piece._replace(waits=own[0] if own else later[0][0] if later else 0)


class MarkedNetwork:
    """The words of a grammar's tables, with a mark after each stem, morph and rule.

    It is built as the grammar is, but the upper symbol of each arc stands for a whole `_Step`.
    """

    def __init__(self, sources: Sources, start: str | None) -> None:
        assert sources.grammar
        compilation = sources.compilation
        symbols = self._symbols = compilation.symbols
        tables = self._tables = sources.grammar.check(sources.of_lexicons).grammar.tables
        self._rule_at = {
            part.span: (rule.span, table.eldest)
            for table in tables.values()
            for rule in (*table.rules.values(), *table.referred.values())
            for part in nodes.parts_of(rule.form)
        }
        self._marks: dict[int, _Mark | None] = {}
        self._numbers: dict[Hashable, int] = {}
        self.glosses_affixes = any(r.gloss for t in tables.values() for r in t.rules.values())
        self._homonyms = lru_cache(_STEMS_REMEMBERED)(self._find_homonyms)
        self._entries = cache(_entries_by_letters)
        first = sources.starting_name(start)
        with compilation.building("the glosses"):
            marked = sources.grammar.marked_network(first, sources.of_lexicons, self._mark)
            network, before = _with_pairs_above(marked, symbols, len(self._marks))
            rules = [*sources.phonology, *sources.rule_files]
            network = normalize(sources.apply_rules(rules, network, in_letters=True), symbols)
            own = self._symbols = SymbolDirectory(symbols.names)
            network, after = _with_pairs_above(network, own, 0)
        self._weigh_affixes(network, own, before, after)
        self._morphology = pack(network, own)
        self._steps: list[_Step] = []  # by the symbols of the stored network
        self._of_lexicons: set[int] = set()
        for number, name in enumerate(file_of(self._morphology).alphabet.names):
            upper, lower = after.get(own.numbers[name], (own.numbers[name], EPSILON))
            step = self._step(*before.get(upper, (upper, EPSILON)), lower)
            self._steps.append(step or _Step())
            if step is None:
                self._of_lexicons.add(number)

    def _weigh_affixes(
        self, network: Network, symbols: SymbolDirectory, before: _Pairs, after: _Pairs
    ) -> None:
        """Give each glossed affix a weight, so that the lightest paths have the fewest."""
        marks = {
            code: self._marks.get(before.get(upper, (upper,))[0])
            for code, (upper, _) in after.items()
        }
        glossed = {
            c
            for c, mark in marks.items()
            if type(mark) is _RuleMark and mark.gloss and not after[c][1]
        }
        if glossed:
            weight = symbols.weight(1.0)
            pairs = zip(network.upper.tolist(), network.lower.tolist(), strict=True)
            network.lower = Ints([weight if upper in glossed else lower for upper, lower in pairs])

    def _mark(self, piece: morphs.Piece) -> int:
        """The symbol that follows a piece of the graph, or EPSILON if it needs none."""
        key: Hashable = piece
        if type(piece) is morphs.Applied:  # a rule is costly to hash
            key = piece.rule and piece.rule.name, piece.structure, piece.lends
        elif type(piece) is morphs.Close:
            key = piece.boundary
        if key not in self._numbers:
            self._numbers[key] = self._new_mark(piece)
        return self._numbers[key]

    def _new_mark(self, piece: morphs.Piece) -> int:
        mark: _Mark | None
        if isinstance(piece, morphs.Morph) and piece.text:
            spelt = Piece("morph", COPIED if piece.kind == "copied" else "", None, piece.text)
            mark = _MorphMark(spelt, *self._rule_at.get(piece.span, (None, None)))
        elif isinstance(piece, morphs.Stems):
            mark = _StemsMark(piece)
        elif isinstance(piece, morphs.Applied):
            mark = self._rule_mark(piece.rule, piece.structure, piece.lends)
        elif isinstance(piece, morphs.Close):
            mark = Piece("compound" if piece.boundary == COMPOUND else "derivation", "", None)
        elif isinstance(piece, morphs.LexiconPiece):
            mark = None
        else:
            return EPSILON
        symbol = self._symbols.number(f"{_CODE}{len(self._marks)}")
        self._marks[symbol] = mark
        return symbol

    def _rule_mark(self, rule: Rule | None, structure: Structure, lends: bool) -> _Mark:
        if rule is None:
            return _NestingMark("".join(structure.loose))
        piece = Piece(
            "referral" if lends else "rule", rule.name, None, structure=structure, rule=rule
        )
        family = self._tables[rule.name.partition(".")[0]].eldest
        return _RuleMark(piece, family, rule.gloss, bool(structure.values or structure.loose))

    def _step(self, upper: int, underlying: int, surface: int) -> _Step | None:
        """None for an arc of a lexicon, whose entries only tracing finds."""
        symbols = self._symbols
        above, old, new = (
            "" if symbols.is_silent(s) else symbols.names[s] for s in (upper, underlying, surface)
        )
        if upper not in self._marks:
            return (
                None
                if {upper, underlying, surface} & {IDENTITY, UNKNOWN}
                else _Step(None, above, old, new)
            )
        return _Step(self._marks[upper], "", old, new) if self._marks[upper] else None

    def paths(self, word: str, wanted: int | None) -> dict[str, list[MarkedPath]]:
        """By analysis. Of those that have the same glosses, only the shortest is given.

        If only some glosses are `wanted`, paths with many glossed affixes may be left out.
        """
        most = wanted * _PATHS_A_GLOSS if wanted and self.glosses_affixes else _MOST_PATHS
        found: dict[str, dict[tuple[str, ...], MarkedPath]] = {}
        uppers = [upper_side(each)[1] for each in self._morphology.analyze(word, best=most)]
        for symbols in sorted(uppers, key=len):
            if min(symbols, default=0) >= 0 and self._of_lexicons.isdisjoint(symbols):
                steps = list(map(self._steps.__getitem__, symbols))
                alike = found.setdefault(nfc("".join([step[1] for step in steps])), {})
                for path in self._with_entries(steps):
                    alike.setdefault(path.glosses, path)
        return {analysis: list(alike.values()) for analysis, alike in found.items()}

    def _with_entries(self, steps: list[_Step]) -> Iterator[MarkedPath]:
        """Homonyms share their arcs, and are parted here."""
        choices: list[list[tuple[Entry, str]]] = []
        glosses: list[str] = []
        places, spelling = [], []
        lemma = letters = ""
        is_self_glossed = self.glosses_affixes
        for mark, above, underlying, _ in steps:
            if mark is None:
                lemma += above
                letters += underlying
                continue
            if type(mark) is _StemsMark:
                choices.append(self._homonyms(mark.stems, letters, lemma))
                places.append(len(glosses))
                glosses.append("")
            elif type(mark) is _RuleMark and mark.gloss:
                glosses.append(mark.gloss)
            elif type(mark) is _RuleMark and mark.adds_values:
                is_self_glossed = False
            if letters:
                spelling.append(letters)
            lemma = letters = ""
        for stems in product(*choices):
            for at, (entry, _) in zip(places, stems, strict=True):
                glosses[at] = entry.values[GLOSS].text if GLOSS in entry.values else entry.lemma
            identity = (*glosses, *spelling) if is_self_glossed and stems else None
            yield MarkedPath(steps, stems, tuple(glosses), identity)

    def _find_homonyms(
        self, stems: morphs.Stems, letters: str, analysis: str
    ) -> list[tuple[Entry, str]]:
        """The entries that have these letters, and whose lemma ends this stretch of analysis."""
        entries = self._entries(stems).get(nfc(letters), [])
        fitting = [each for each in entries if analysis.endswith(each[0].lemma)] or entries
        longest = max([len(entry.lemma) for entry, _ in fitting], default=0)
        return [each for each in fitting if len(each[0].lemma) == longest]


def _entries_by_letters(stems: morphs.Stems) -> dict[str, list[tuple[Entry, str]]]:
    found: dict[str, list[tuple[Entry, str]]] = {}
    for entry, letters in stems.forms:
        found.setdefault(nfc(letters), []).append((entry, letters))
    for homonyms in found.values():
        if homonyms[1:]:
            homonyms.sort(key=lambda each: each[0].span.line)
    return found


def _with_pairs_above(
    network: Network, symbols: SymbolDirectory, first: int
) -> tuple[Network, _Pairs]:
    """The same lower side, under symbols that each stand for an arc's pair; and those pairs."""
    pairs = list(zip(network.upper.tolist(), network.lower.tolist(), strict=True))
    codes: dict[tuple[int, int], int] = {}
    meanings: _Pairs = {}
    for upper, lower in dict.fromkeys(pairs):
        if {upper, lower} & {IDENTITY, UNKNOWN} or (
            symbols.is_silent(upper) and symbols.is_silent(lower)
        ):
            codes[upper, lower] = upper
        else:
            codes[upper, lower] = code = symbols.number(
                f"{_CODE}{first + len(meanings)}{'.' if first else ';'}"
            )
            meanings[code] = upper, lower
    coded = Network()
    coded.first, coded.final, coded.target = network.first, network.final, network.target
    coded.upper, coded.lower = Ints(map(codes.__getitem__, pairs)), network.lower
    coded.known = network.known | meanings.keys() if network.known else network.known
    return coded, meanings
