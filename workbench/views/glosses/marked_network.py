"""A network whose paths say how the tables built each word, so that glossing is a lookup."""

from __future__ import annotations

from collections.abc import Hashable

from morphc.compiler.automata.network import Network
from morphc.compiler.formats.fst import pack
from morphc.compiler.pipeline import Sources
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.normal_form import normalize
from morphc.compiler.tables.expand import morphs
from morphc.compiler.tables.features.structures import Structure
from morphc.compiler.tables.read.table import Rule
from morphc.grammar.morph import nodes
from morphc.runtime.kernels.ints import Ints
from morphc.runtime.morphology import file_of
from morphc.runtime.symbols import COMPOUND, EPSILON, IDENTITY, UNKNOWN
from morphc.workbench.explain.chart.chart import Piece
from morphc.workbench.views.glosses.marked_paths import (
    Mark,
    MarkedPath,
    MorphMark,
    NestingMark,
    PathReader,
    PathStep,
    RuleMark,
    StemsMark,
)
from morphc.workbench.views.glosses.segments import COPIED

_MOST_PATHS = 2000  # of one word
_PATHS_A_GLOSS = 4
_CODE = "\0"  # begins the name of a symbol that stands for a pair of others
_PRIVATE_USE, _PLANE = 0xF0000, 1 << 16

_Pairs = dict[int, tuple[int, int]]


class MarkedNetwork:
    """The words of a grammar's tables, with a mark after each stem, morph and rule.

    It is built as the grammar is, but the upper symbol of each arc stands for a whole `PathStep`.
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
        self._marks: dict[int, Mark | None] = {}
        self._numbers: dict[Hashable, int] = {}
        self.glosses_affixes = any(r.gloss for t in tables.values() for r in t.rules.values())
        first = sources.starting_name(start)
        with compilation.building("the glosses"):
            marked = sources.grammar.marked_network(first, sources.of_lexicons, self._mark)
            network, before = _with_pairs_above(marked, symbols)
            rules = [*sources.phonology, *sources.rule_files]
            network = normalize(sources.apply_rules(rules, network, in_letters=True), symbols)
            own = self._symbols = SymbolDirectory(symbols.names)
            network, after = _with_pairs_above(network, own)
        self._weigh_affixes(network, own, before, after)
        self._morphology = pack(network, own)
        steps = []
        for name in file_of(self._morphology).alphabet.names:
            upper, lower = after.get(own.numbers[name], (own.numbers[name], EPSILON))
            steps.append(self._step(*before.get(upper, (upper, EPSILON)), lower))
        self._reader = PathReader(steps, self.glosses_affixes)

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
            if type(mark) is RuleMark and mark.gloss and not after[c][1]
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
        mark: Mark | None
        if isinstance(piece, morphs.Morph) and piece.text:
            spelt = Piece("morph", COPIED if piece.kind == "copied" else "", None, piece.text)
            mark = MorphMark(spelt, *self._rule_at.get(piece.span, (None, None)))
        elif isinstance(piece, morphs.Stems):
            mark = StemsMark(piece)
        elif isinstance(piece, morphs.Applied):
            mark = self._rule_mark(piece.rule, piece.structure, piece.lends)
        elif isinstance(piece, morphs.Close):
            mark = Piece("compound" if piece.boundary == COMPOUND else "derivation", "", None)
        elif isinstance(piece, morphs.LexiconPiece):
            mark = None
        else:
            return EPSILON
        symbol = self._symbols.number(_code_name(len(self._symbols.names)))
        self._marks[symbol] = mark
        return symbol

    def _rule_mark(self, rule: Rule | None, structure: Structure, lends: bool) -> Mark:
        if rule is None:
            return NestingMark("".join(structure.loose))
        piece = Piece(
            "referral" if lends else "rule", rule.name, None, structure=structure, rule=rule
        )
        family = self._tables[rule.name.partition(".")[0]].eldest
        return RuleMark(piece, family, rule.gloss, bool(structure.values or structure.loose))

    def _step(self, upper: int, underlying: int, surface: int) -> PathStep | None:
        """None for an arc of a lexicon, whose entries only tracing finds."""
        symbols = self._symbols
        above, old, new = (
            "" if symbols.is_silent(s) else symbols.names[s] for s in (upper, underlying, surface)
        )
        if upper not in self._marks:
            return (
                None
                if {upper, underlying, surface} & {IDENTITY, UNKNOWN}
                else PathStep(None, above, old, new)
            )
        return PathStep(self._marks[upper], "", old, new) if self._marks[upper] else None

    def paths(self, word: str, wanted: int | None) -> dict[str, list[MarkedPath]]:
        """By analysis. Of those that have the same glosses, only the shortest is given.

        If only some glosses are `wanted`, paths with many glossed affixes may be left out.
        """
        most = wanted * _PATHS_A_GLOSS if wanted and self.glosses_affixes else _MOST_PATHS
        return self._reader.paths(self._morphology.analyze(word, best=most))


def _code_name(number: int) -> str:
    """It is short, as a lookup spells and compares the names along every path."""
    return _CODE * (1 + number // _PLANE) + chr(_PRIVATE_USE + number % _PLANE)


def _with_pairs_above(network: Network, symbols: SymbolDirectory) -> tuple[Network, _Pairs]:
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
            codes[upper, lower] = code = symbols.number(_code_name(len(symbols.names)))
            meanings[code] = upper, lower
    coded = Network()
    coded.first, coded.final, coded.target = network.first, network.final, network.target
    coded.upper, coded.lower = Ints(map(codes.__getitem__, pairs)), network.lower
    coded.known = network.known | meanings.keys() if network.known else network.known
    return coded, meanings
