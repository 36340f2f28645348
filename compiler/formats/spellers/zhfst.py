"""A speller for hfst-ospell, Voikko and Divvun: an acceptor and an error model, as transducers."""

from __future__ import annotations

from collections import Counter
from itertools import permutations, zip_longest
from xml.sax.saxutils import escape

from morphc.compiler.automata.limits import TooManyStatesError, state_limit
from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.substitute import substitute
from morphc.compiler.automata.optimize.minimize import minimize
from morphc.compiler.formats.hfstol import write_hfstol
from morphc.compiler.formats.spellers.word_paths import word_paths
from morphc.compiler.symbols.clusters import replace_symbols
from morphc.compiler.symbols.directory import SymbolDirectory
from morphc.compiler.symbols.side_scan import symbols_on
from morphc.runtime import Morphology
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling import error_model as costs
from morphc.runtime.spelling.case_rules import CaseRules, language_of
from morphc.runtime.spelling.error_model import EDGE, NAT, Edit, EditIndex, ErrorModel
from morphc.runtime.spelling.ranking import MISSING_CAPITAL, WEIGHT_SCALE, label_costs, model_of
from morphc.runtime.spelling.search.word_automaton import WordAutomaton
from morphc.runtime.symbols import ANALYSIS_ONLY, EPSILON, IDENTITY, RESERVED, UNKNOWN, parse_weight

_MOST_ROWS = 1000  # of the learnt edits
_MOST_LETTERS = 80  # that any edit may write
_NOT_SUGGESTED = 10_000  # the weight from which Divvun's spellers keep a word to themselves
_UNSEEN = 1.5  # more than the rarest word that was counted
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
    """The word side in plain letters, with its flags, and weighted as for `suggest`.

    All words that `--frequencies` did not see get one weight. If each analysis kept its own,
    hfst-ospell would follow them one by one, and be some ten times slower.
    """
    file, names = file_of(morphology), symbols.names
    network, seen = word_paths(morphology, symbols)
    words = WordAutomaton(file, label_costs(file))
    counted = {word: (words.cost_of(word) or 0) / NAT for word in seen}

    def weight_of(cost: float) -> int:
        return symbols.weight(round(cost, 2) or _HARDLY_ANY)

    def word_side(upper: int, lower: int) -> list[tuple[int, int]]:
        if names[upper] == ANALYSIS_ONLY and lower == EPSILON:
            lower = weight_of(_NOT_SUGGESTED)
        elif (weight := parse_weight(names[lower])) is not None:
            lower = EPSILON if seen or weight <= 0 else weight_of(weight * WEIGHT_SCALE / NAT)
        elif lower < RESERVED:
            lower = IDENTITY if lower in (UNKNOWN, IDENTITY) else EPSILON
        return [(lower, lower)]

    long = [s for s in symbols_on(network.lower) if s >= RESERVED and not symbols.is_silent(s)]
    spelt = {s: tuple(symbols.letters(names[s])) for s in long if len(names[s]) > 1}
    network = substitute(replace_symbols(network, spelt, True) if spelt else network, word_side)
    builder = NetworkBuilder()
    end, unseen = builder.add_final(), builder.add_state()
    floor = weight_of(max(counted.values()) + _UNSEEN if seen else 0)
    builder.add_arc(0, floor, floor, unseen)
    builder.splice(unseen, network, end)
    for word, cost in counted.items():
        builder.add_path(0, [(s, s) for s in (*symbols.letters(word), weight_of(cost))], end)
    network = builder.finish(network.known)
    try:
        with state_limit(100_000 + 4 * network.state_count):
            return minimize(network)
    except TooManyStatesError:  # it works as it is, only more slowly
        return network


class _ErrorTransducer:
    """An error model as a transducer from a typo, below, to the texts within two edits, above.

    Marks and capitals are not counted. hfst-ospell tries every way, and keeps in memory all that
    it can do with the first letter. So of two edits, one must be likely; they are never side by
    side; and an edit of the first letter is the only one, unless it was learnt for there.
    """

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
        inner = [*rows.pop((False, False), ()), *self._plain_edits()]
        likely = self._network([edit for edit in inner if self._is_likely(edit)], False)
        other = self._network([edit for edit in inner if not self._is_likely(edit)], True)
        builder = NetworkBuilder()
        start, end, done = builder.add_state(), builder.add_final(), builder.add_final()
        builder.add_path(0, [(self._symbols.weight(_HARDLY_ANY),) * 2], start)
        # After no edit, a likely one, or another: at once, and once a letter has been kept since.
        fresh, at_likely, past_likely, at_other, past_other = [
            builder.add_final() for _ in range(5)
        ]
        for source, target in [
            (start, fresh),
            (at_likely, past_likely),
            (at_other, past_other),
            (done, done),
        ]:
            for edit in self._free_edits():
                for state in dict.fromkeys([source, target]):
                    builder.add_path(state, self._pairs(edit), target)
        for source in (start, past_likely, past_other):
            builder.splice(source, likely, done)
        for source in (start, past_likely):
            builder.splice(source, other, done)
        builder.splice(fresh, likely, at_likely)
        builder.splice(fresh, other, at_other)
        for (is_first, is_last), edits in rows.items():
            for source in [start] if is_first else [fresh, past_likely, past_other]:
                builder.splice(source, self._network(edits, False), end if is_last else at_other)
        return builder.finish()

    def _is_likely(self, edit: Edit) -> bool:
        """An edit that needs no typed letter would be tried everywhere."""
        is_cheap = edit.cost <= costs.EXCHANGE + self._model.surcharge
        return is_cheap and bool(edit.before or edit.wrong or edit.after)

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
