"""A speller for hfst-ospell, Voikko and Divvun: an acceptor and an error model, as transducers."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise, permutations, zip_longest
from xml.sax.saxutils import escape

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.rational import concatenate, path
from morphc.compiler.automata.operations.substitute import substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.formats.fst import unpack
from morphc.compiler.formats.hfstol import write_hfstol
from morphc.compiler.symbols.clusters import replace_symbols
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import symbols_on
from morphc.runtime import Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling import error_model as costs
from morphc.runtime.spelling.case_rules import CaseRules, language_of
from morphc.runtime.spelling.error_model import EDGE, NAT, Edit, EditIndex, ErrorModel
from morphc.runtime.spelling.ranking import MISSING_CAPITAL, label_costs, model_of
from morphc.runtime.symbols import ANALYSIS_ONLY, EPSILON, IDENTITY, RESERVED, UNKNOWN, parse_weight

MOST_EDITS = 2  # in a word, as hfst-ospell tries every way; marks and capitals are not counted
_MOST_ROWS = 1000  # of the learnt edits
_MOST_LETTERS = 80  # that any edit may write
_NOT_SUGGESTED = 10_000  # the weight from which Divvun's spellers keep a word to themselves
_HARDLY_ANY = 1e-6  # a weight, as both transducers must be of the weighted kind
_INDEX = """\
<?xml version="1.0" encoding="UTF-8"?>
<hfstspeller dtdversion="1.0" hfstversion="3">
  <info>
    <locale>{language}</locale>
    <title>{title}</title>
    <description>A spell checker that was compiled from a grammar.</description>
    <version>1.0</version>
    <producer>morphc</producer>
  </info>
  <acceptor type="general" id="acceptor.default.hfst">
    <title>{title}</title>
    <description>The words of the grammar.</description>
  </acceptor>
  <errmodel id="errmodel.default.hfst">
    <title>Error model</title>
    <description>The likely ways of mistyping a word.</description>
    <type type="default"/>
    <model>errmodel.default.hfst</model>
  </errmodel>
</hfstspeller>
"""


def zhfst_members(morphology: Morphology, title: str) -> dict[str, bytes]:
    file, symbols = file_of(morphology), SymbolDirectory()
    acceptor = _acceptor(morphology, symbols)
    names = symbols.names
    letters = Counter(
        {names[s]: n for s, n in Counter(acceptor.lower).items() if len(names[s]) == 1}
    )
    errors = _ErrorTransducer(
        model_of(file), letters, CaseRules(language_of(file)), symbols
    ).build()
    index = _INDEX.format(language=escape(language_of(file) or "und"), title=escape(title))
    return {
        "index.xml": index.encode(),
        "acceptor.default.hfst": write_hfstol(acceptor, names),
        "errmodel.default.hfst": write_hfstol(errors, names),
    }


def _acceptor(morphology: Morphology, symbols: SymbolDirectory) -> Network:
    """The word side in plain letters, with its flags, and with the weights that `suggest` uses."""
    file, network, names = file_of(morphology), unpack(morphology, symbols), symbols.names
    cost_of = {
        file.alphabet.names[upper]: cost
        for (upper, _), cost in zip(file.automaton.pairs(), label_costs(file), strict=True)
    }

    def word_side(upper: int, lower: int) -> list[tuple[int, int]]:
        if names[upper] == ANALYSIS_ONLY and lower == EPSILON:
            lower = symbols.weight(_NOT_SUGGESTED)
        elif parse_weight(names[lower]) is not None:
            weight = round(cost_of.get(names[lower], 0) / NAT, 2)
            lower = symbols.weight(weight) if weight else EPSILON
        elif lower < RESERVED:
            lower = IDENTITY if lower in (UNKNOWN, IDENTITY) else EPSILON
        return [(lower, lower)]

    long = [s for s in symbols_on(network.lower) if s >= RESERVED and not symbols.is_silent(s)]
    spelt = {s: tuple(symbols.letters(names[s])) for s in long if len(names[s]) > 1}
    network = substitute(replace_symbols(network, spelt, True) if spelt else network, word_side)
    network = concatenate([path([(symbols.weight(_HARDLY_ANY),) * 2]), network])
    try:
        with state_limit(100_000 + 4 * network.state_count):
            return minimize(network)
    except TooManyStatesError:  # it works as it is, only more slowly
        return network


class _ErrorTransducer:
    """Reads a typo on its lower side and writes words on the upper, with at most two edits."""

    def __init__(
        self, model: ErrorModel, letters: Counter[str], case: CaseRules, symbols: SymbolDirectory
    ) -> None:
        self._model, self._case, self._symbols = model, case, symbols
        self._letters = sorted(letters)
        small = [c for c, _ in letters.most_common() if c == case.lower(c)]
        self._common = sorted([c for c in small if c.isalpha() or c in "-'’"][:_MOST_LETTERS])
        self._index = EditIndex(model, small)

    def build(self) -> Network:
        rows: dict[tuple[bool, bool], list[Edit]] = {}  # by whether they are at either edge
        for edit in costs.likeliest_edits(self._model, _MOST_ROWS):
            rows.setdefault((EDGE in edit.before, EDGE in edit.after), []).append(edit)
        anywhere = self._network([*rows.pop((False, False), ()), *self._plain_edits()], True)
        builder = NetworkBuilder()
        end = builder.add_final()
        layers = [builder.add_final() for _ in range(MOST_EDITS + 1)]  # by the edits made
        builder.add_path(0, [(self._symbols.weight(_HARDLY_ANY),) * 2], layers[0])
        for layer in layers:
            for edit in self._free_edits():
                builder.add_path(layer, self._pairs(edit), layer)
        for layer, following in pairwise(layers):
            builder.splice(layer, anywhere, following)
        for (is_first, is_last), edits in rows.items():
            network = self._network(edits, False)
            for source in [0] if is_first else layers[:-1]:
                builder.splice(source, network, end if is_last else layers[1])
        return builder.finish()

    def _free_edits(self) -> list[Edit]:
        """A letter for itself, in the other case, or with other marks."""
        edits = []
        for letter in self._letters:
            edits.append(Edit("", letter, letter, "", 0))
            small, capital = self._case.lower(letter), self._case.upper(letter)
            if small != letter:
                edits.append(Edit("", small, letter, "", MISSING_CAPITAL))
            elif len(capital) == 1 and capital != letter:
                edits.append(Edit("", capital, letter, "", 1))
        for letter in self._common:
            slips = self._index.slips_of(letter)
            edits += [Edit("", other, letter, "", cost) for other, cost in slips if other]
        return edits

    def _plain_edits(self) -> list[Edit]:
        more, edits = self._model.surcharge, [*self._index.anywhere()]
        for letter in self._common:
            edits.append(Edit("", "", letter, "", self._index.missing_letter))
            edits.append(Edit(letter, "", letter, "", costs.DOUBLING + more))
            edits.append(Edit(letter, letter, "", "", costs.DOUBLING + more))
        swaps = permutations(self._common, 2)
        return edits + [Edit("", a + b, b + a, "", costs.SWAP + more) for a, b in swaps]

    def _network(self, edits: list[Edit], with_any_letter: bool) -> Network:
        builder = NetworkBuilder()
        end = builder.add_final()
        for edit in edits:
            builder.add_path(0, self._pairs(edit), end)
        if with_any_letter:  # any typed letter is dropped, and another may be written for it
            dropped = builder.add_state()
            typed = {edit.wrong for edit in self._free_edits()} | {" "}
            for symbol in [UNKNOWN, *map(self._symbols.number, sorted(typed))]:
                builder.add_arc(0, EPSILON, symbol, dropped)
            extra = Edit("", "", "", "", costs.EXTRA_LETTER + self._model.surcharge)
            wrong = [Edit("", "", letter, "", self._index.wrong_letter) for letter in self._common]
            for edit in [extra, *wrong]:
                builder.add_path(dropped, self._pairs(edit), end)
        return minimize(builder.finish())

    def _pairs(self, edit: Edit) -> list[tuple[int, int]]:
        before, wrong, right, after = (
            self._symbols.letters(text.replace(EDGE, "")) for text in edit[:4]
        )
        pairs = list(zip_longest(right, wrong, fillvalue=EPSILON))
        pairs = [*zip(before, before, strict=True), *pairs, *zip(after, after, strict=True)]
        weight = self._symbols.weight(round(edit.cost / NAT, 1) or _HARDLY_ANY)
        return [*pairs, (weight, weight)] if edit.cost else pairs
