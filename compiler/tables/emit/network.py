"""From graphs of words to a network."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from itertools import chain, repeat

from morphc.compiler.automata.network import Network, NetworkBuilder
from morphc.compiler.automata.operations.sides import exclude
from morphc.compiler.automata.optimize.path_set import PathSet
from morphc.compiler.automata.relabel import alphabet_of, is_open, widen
from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.check.forms import only_in_patterns
from morphc.compiler.tables.emit.analysis_order import NOTHING, Closing, Order, Progress
from morphc.compiler.tables.emit.deferred_tags import TagPlacer, has_deferred_pieces
from morphc.compiler.tables.expand.morphs import (
    PLACEHOLDER,
    Close,
    DeferredTag,
    Guard,
    LexiconPiece,
    Morph,
    Piece,
    Stems,
    Tags,
    Wildcard,
    Words,
)
from morphc.compiler.tables.read.dictionary.entry_classes import EntryClass
from morphc.compiler.triples.align import align
from morphc.compiler.triples.encoder import TripleEncoder
from morphc.runtime.symbols import COMPOUND, EPSILON
from morphc.runtime.text.strings import nfc

Pairs = list[tuple[int, int]]
Marking = Callable[[Piece], int]
_FEW_STEMS = 4  # a network of their own would cost more than it saves


def build_network(
    parts: Sequence[Words], grammar: CheckedGrammar, mark: Marking | None = None
) -> Network:
    """The network of all the words of some graphs. `mark` gives a symbol to follow a piece."""
    building = _Building(grammar, frozenset(), mark)
    network = building.run(parts)
    if is_open(network):
        # A lexicon's "any symbol" must still stand for the letters that only the tables have.
        known = alphabet_of(network).union(*map(alphabet_of, building.lexicons.values()))
        network = _Building(grammar, known, mark).run(parts)
        network.known = known
    return network


class _Building:
    """One network in the making. What several edges have in common is built once."""

    def __init__(
        self, grammar: CheckedGrammar, known: frozenset[int], mark: Marking | None
    ) -> None:
        self._mark = mark
        self.lexicons: dict[str, Network] = {}
        self._grammar = grammar
        self._known = known
        self._symbols = grammar.compilation.symbols
        self._builder = NetworkBuilder()
        self._final = self._builder.add_state()
        self._stem_network = cache(self._make_stem_network)
        self._composed = cache(lambda stems: Stems([(e, nfc(form)) for e, form in stems.forms]))
        self._encoder = TripleEncoder(self._symbols)
        self._stem = cache(self._aligned)
        self._morph = cache(lambda text: [(EPSILON, each) for each in self._symbols.letters(text)])
        tag = self._symbols.tag
        self._tag_pairs = cache(
            lambda tags: [(tag(t), EPSILON) for t in tags if t[0] != PLACEHOLDER]
        )
        self._after_stems = cache(self._add_stems)
        self._before_tags = cache(self._add_tags)
        self._before_lexicon = cache(self._add_lexicon)

    def run(self, parts: Sequence[Words]) -> Network:
        self._builder.set_final(self._final)
        for words in parts:
            self._add(words)
        return self._builder.finish()

    def _add(self, words: Words) -> None:
        builder = self._builder
        order = Order(words, self._grammar)
        placer = None
        if has_deferred_pieces(order.outgoing):
            placer = TagPlacer(words, order.outgoing, self._grammar, builder)
        passing = {type(None), Morph} if placer else {type(None), Morph, Tags}  # as most pieces are
        states = {(0, Progress()): 0}
        todo = list(states)

        def state_of(place: tuple[int, Progress]) -> int:
            state = states.get(place)
            if state is None:
                state = states[place] = builder.add_state()
                todo.append(place)
            return state

        for place in todo:
            source, (node, progress) = states[place], place
            if placer:
                source = placer.write_due(source, node)
            for closing in order.endings(progress, node):
                self._write(source, closing, self._final, placer, node)
            for piece, target in order.outgoing[node]:
                if type(piece) in passing and not progress.written:
                    self._add_piece(source, piece, state_of((target, progress)), False)
                    continue
                for closing, following in order.moves(progress, piece, target):
                    before = source
                    if closing is not NOTHING:
                        before = builder.add_state()
                        self._write(source, closing, before, placer, node)
                    after = state_of((target, following))
                    if placer and isinstance(piece, DeferredTag | Guard):
                        if pairs := placer.pairs(node, piece, target):
                            builder.add_path(before, pairs, after)
                    elif placer and isinstance(piece, Tags):
                        written = placer.write_with(before, node, piece.tags, closes=False)
                        builder.add_path(written, [], after)
                    else:
                        self._add_piece(before, piece, after, progress.has_lemma)

    def _add_piece(self, source: int, piece: Piece, target: int, has_lemma: bool) -> None:
        if piece is None:
            self._builder.add_arc(source, EPSILON, EPSILON, target)
            return
        pairs: Pairs = []
        if self._mark and (mark := self._mark(piece)):
            target, after = self._builder.add_state(), target
            self._builder.add_arc(target, mark, EPSILON, after)
        match piece:
            case Morph() if piece.marker:
                pairs = [(EPSILON, self._symbols.number(piece.marker.symbol))]
            case Morph():
                pairs = self._morph(piece.text)
            case Tags():
                target = self._before_tags(piece.tags, target)
            case Stems():
                source = self._after_stems(source, piece, not has_lemma)
            case Close(_, boundary):
                pairs = [(boundary, EPSILON)]
                if boundary == COMPOUND:
                    pairs.append((self._symbols.number("#"), EPSILON))
            case LexiconPiece(name, None):
                target = self._before_lexicon(name.text, target)
            case LexiconPiece(_, arc) if arc:
                pairs = [arc]
            case Wildcard(written):
                self._grammar.compilation.report.error(written.span, only_in_patterns(written))
        self._builder.add_path(source, pairs, target)

    def _write(
        self, source: int, closing: Closing, target: int, placer: TagPlacer | None, node: int
    ) -> None:
        builder = self._builder
        lemma = [(letter, EPSILON) for letter in self._symbols.letters(closing.lemma)]
        if placer is None:
            builder.add_path(source, lemma, self._before_tags(closing.tags, target))
            return
        between = builder.add_state()
        builder.add_path(source, lemma, between)
        builder.add_path(placer.write_with(between, node, closing.tags, closes=True), [], target)

    def _add_tags(self, tags: tuple[str, ...], target: int) -> int:
        """A state from which these tags lead to the target."""
        pairs = self._tag_pairs(tags)
        if not pairs:
            return target
        state = self._builder.add_state()
        self._builder.add_path(state, pairs, target)
        return state

    def _add_lexicon(self, name: str, target: int) -> int:
        if name not in self.lexicons:
            silent = [symbol for symbol in self._known if self._symbols.is_silent(symbol)]
            self.lexicons[name] = widen(
                exclude(self._grammar.lexicons[name](), silent), self._known
            )
        state = self._builder.add_state()
        self._builder.splice(state, self.lexicons[name], target)
        return state

    def _add_stems(self, source: int, stems: Stems, with_lemma: bool) -> int:
        state = self._builder.add_state()
        if self._grammar.declarations.decomposed:  # so that they line up with their lemmas
            stems = self._composed(stems)
        if len(stems.classes) > _FEW_STEMS or any(type(e) is EntryClass for e, _ in stems.classes):
            self._builder.splice(source, self._stem_network(stems, with_lemma), state)
            return state
        for entry, form in stems.forms:
            self._builder.add_path(
                source, self._stem(entry.lemma if with_lemma else "", form), state
            )
        return state

    def _make_stem_network(self, stems: Stems, with_lemma: bool) -> Network:
        paths = PathSet()
        single = [each for each in stems.classes if type(each[0]) is not EntryClass]
        columns = [([entry.lemma for entry, _ in single], [form for _, form in single])]
        classes = ((e.lemmas, e.filled(form)) for e, form in stems.classes if type(e) is EntryClass)
        for lemmas, forms in chain(columns, classes):
            for path in map(
                self._encoder.encode, forms, lemmas if with_lemma else repeat(""), repeat("")
            ):
                paths.add_flat(path)
        return paths.unsorted()

    def _aligned(self, lemma: str, form: str) -> Pairs:
        letters = self._symbols.letters
        return align(letters(lemma), letters(form))
