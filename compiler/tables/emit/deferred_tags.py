"""Bringing deferred tags to their places in the analysis.

A tag is written where it stands if the lemma and every earlier tag are sure to be written by then.
Any other sets a flag. As soon as its turn has come, the flag is tested, written out and cleared:

    k a @P.MORPH_tense.Past@ … @R.MORPH_tense.Past@ +Past @C.MORPH_tense@
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from morphc.compiler.automata.network import NetworkBuilder
from morphc.compiler.tables.check.checked_grammar import CheckedGrammar
from morphc.compiler.tables.expand.morphs import (
    PLACEHOLDER,
    Close,
    DeferredTag,
    Guard,
    LexiconPiece,
    Outgoing,
    Piece,
    Stems,
    Tags,
    TagScope,
    Words,
)
from morphc.compiler.tables.features.structures import Structure
from morphc.runtime.store.flags import GUARD_MARK, TABLE_FLAG_PREFIX
from morphc.runtime.symbols import COMPOUND, EPSILON

Pairs: TypeAlias = list[tuple[int, int]]
_LOOSE, _NEVER = -1, 1 << 30  # ranks before and after that of any feature
_UNSET = ""


class _Slot(NamedTuple):
    """A flag's feature."""

    depth: int  # how many scopes lie round the structure that its tag belongs to
    scope: str  # in which it was set
    path: str


_Pending: TypeAlias = dict[_Slot, frozenset[str]]  # the tags that each flag may hold


class _Before(NamedTuple):
    """What is known of all the paths to a node."""

    scopes: tuple[str, ...]
    may_write: bool  # the lemma is written, and no lexicon has followed it
    pending: _Pending


def has_deferred_pieces(outgoing: Outgoing) -> bool:
    kinds = {type(piece) for edges in outgoing.values() for piece, _ in edges}
    return DeferredTag in kinds or Guard in kinds


class TagPlacer:
    """Writes the deferred tags and the guards of one graph, by data-flow analysis of its nodes."""

    def __init__(
        self, words: Words, outgoing: Outgoing, grammar: CheckedGrammar, builder: NetworkBuilder
    ) -> None:
        self._outgoing, self._builder = outgoing, builder
        self._speller, self._symbols = grammar.speller, grammar.compilation.symbols
        pieces = [piece for edges in outgoing.values() for piece, _ in edges]
        self._exits = {piece for piece in pieces if type(piece) is Guard and piece.is_exit}
        self._prefix = _unused_prefix(pieces, grammar)
        structures = [state.structure for state in words.ends]
        structures += [piece.structure for piece in pieces if type(piece) is Close]
        held = [each for one in structures for each in self._speller.in_order(one.values)]
        self._path_of = {self._speller.spell(*each): each[0] for each in held}
        paths = {piece.path for piece in pieces if type(piece) is DeferredTag}
        paths = {path for path in paths if path[0] != PLACEHOLDER}.union(self._path_of.values())
        self._ranks = {path: n for n, path in enumerate(sorted(paths, key=self._speller.rank))}
        self._first_ahead = self._find_first_ahead(words)
        self._before = {0: _Before((), False, {})}
        todo = {0: None}
        while todo:
            node = next(iter(todo))
            del todo[node]
            for piece, target in outgoing[node]:
                if self._merge(target, self._after(node, piece, target)):
                    todo[target] = None

    def write_due(self, source: int, node: int) -> int:
        """Write the tags whose turn has come at a node. Gives the state after them."""
        for slot in self._due(node):
            source = self._write_slot(source, slot, self._before[node].pending[slot])
        return source

    def write_with(self, source: int, node: int, tags: Sequence[str], closes: bool) -> int:
        """Write some tags, with those that they hold places for; and if they close a structure,
        with all its others."""
        pending = self._left(node)
        slots = self._own(node, pending)
        for tag in tags:
            rank = self._rank(self._path_of.get(tag, ""))
            for slot in [s for s in slots if s.path == tag or _LOOSE < self._rank(s.path) < rank]:
                slots.remove(slot)
                source = self._write_slot(source, slot, pending[slot])
            if tag[0] != PLACEHOLDER:
                source, before = self._builder.add_state(), source
                self._builder.add_arc(before, self._symbols.tag(tag), EPSILON, source)
        for slot in slots if closes else ():
            source = self._write_slot(source, slot, pending[slot])
        return source

    def pairs(self, node: int, piece: DeferredTag | Guard, target: int) -> Pairs | None:
        """The arcs of an edge; None for an entrance whose exits have all come to nothing."""
        if isinstance(piece, Guard):
            feature, value = self._prefix + GUARD_MARK + _escaped(piece.register), str(piece.number)
            if piece.is_exit:
                return [self._flag("R", feature, value), self._flag("C", feature)]
            is_used = piece._replace(is_exit=True) in self._exits
            return [self._flag("P", feature, value)] if is_used else None
        if self._is_in_place(node, piece, target):
            return [(self._symbols.tag(piece.tag), EPSILON)]
        return [self._flag("P", self._feature(self._slot(node, piece)), piece.tag)]

    def _rank(self, path: str) -> int:
        return self._ranks.get(path, _LOOSE)

    def _first_rank(self, structure: Structure) -> int:
        ranks = [self._ranks[path] for path, _ in self._speller.in_order(structure.values)]
        return _LOOSE if structure.loose else min(ranks, default=_NEVER)

    def _find_first_ahead(self, words: Words) -> dict[int, int]:
        """For each node, the least rank of a tag that its structure may yet get."""
        first = dict.fromkeys(self._outgoing, _NEVER)
        for state, end in words.ends.items():
            first[end] = min(first[end], self._first_rank(state.structure))
        todo = list(first)
        for node in todo:
            for source, piece in words.graph.into(node):
                rank = first[node]
                if type(piece) is Close:
                    rank = self._first_rank(piece.structure)
                elif type(piece) is DeferredTag:
                    rank = min(rank, self._rank(piece.path))
                elif type(piece) in (Tags, TagScope):
                    rank = _LOOSE
                if rank < first[source]:
                    first[source] = rank
                    todo.append(source)
        return first

    def _own(self, node: int, pending: _Pending) -> list[_Slot]:
        """The slots of the structure that is open at a node, in the order of their tags."""
        depth = len(self._before[node].scopes)
        own = [slot for slot in pending if slot.depth == depth]
        return sorted(own, key=lambda slot: (self._rank(slot.path), slot))

    def _due(self, node: int) -> list[_Slot]:
        _, may_write, pending = self._before[node]
        own = self._own(node, pending) if may_write else []
        return [slot for slot in own if self._rank(slot.path) < self._first_ahead[node]]

    def _left(self, node: int) -> _Pending:
        pending, due = self._before[node].pending, self._due(node)
        return {slot: tags for slot, tags in pending.items() if slot not in due}

    def _slot(self, node: int, piece: DeferredTag) -> _Slot:
        scopes = self._before[node].scopes
        return _Slot(len(scopes), f"{scopes[-1]}d{len(scopes)}" if scopes else "", piece.path)

    def _is_in_place(self, node: int, piece: DeferredTag, target: int) -> bool:
        rank = self._rank(piece.path)
        if not (self._before[node].may_write and _LOOSE < rank < self._first_ahead[target]):
            return False
        return all(self._rank(slot.path) >= rank for slot in self._own(node, self._left(node)))

    def _after(self, node: int, piece: Piece, target: int) -> _Before:
        scopes, may_write, _ = self._before[node]
        pending = self._left(node)
        if type(piece) is Stems:
            may_write = True
        elif type(piece) is LexiconPiece:  # all the tags may have been written before it
            may_write, pending = False, {slot: tags | {_UNSET} for slot, tags in pending.items()}
        elif type(piece) is Close:
            may_write &= piece.boundary != COMPOUND
            pending = {slot: tags for slot, tags in pending.items() if slot.depth < len(scopes)}
        elif type(piece) is Tags:
            for slot in self._own(node, pending):
                if slot.path in piece.tags:
                    del pending[slot]
        elif type(piece) is DeferredTag and not self._is_in_place(node, piece, target):
            pending[self._slot(node, piece)] = frozenset([piece.tag])
        elif type(piece) is TagScope and piece.name:
            scopes += (piece.name,)
        elif type(piece) is TagScope:
            scopes = scopes[:-1]
            pending = {s._replace(depth=min(s.depth, len(scopes))): t for s, t in pending.items()}
        return _Before(scopes, may_write, pending)

    def _merge(self, node: int, new: _Before) -> bool:
        """Add what some paths to a node bring. True if that told anything new."""
        old = self._before.get(node)
        if old:
            unset = frozenset([_UNSET])
            pending = {
                slot: old.pending.get(slot, unset) | new.pending.get(slot, unset)
                for slot in old.pending | new.pending
            }
            new = _Before(new.scopes, old.may_write and new.may_write, pending)
        self._before[node] = new
        return new != old

    def _write_slot(self, source: int, slot: _Slot, tags: frozenset[str]) -> int:
        builder, feature = self._builder, self._feature(slot)
        written, target = builder.add_state(), builder.add_state()
        for tag in sorted(tags - {_UNSET}):
            pairs = [self._flag("R", feature, tag), (self._symbols.tag(tag), EPSILON)]
            builder.add_path(source, pairs, written)
        builder.add_path(written, [self._flag("C", feature)], target)
        if _UNSET in tags:
            builder.add_path(source, [self._flag("D", feature)], target)
        return target

    def _feature(self, slot: _Slot) -> str:
        path = _escaped(slot.path.replace(PLACEHOLDER, "#"))
        return (
            f"{self._prefix}{path}__{_escaped(slot.scope)}" if slot.scope else self._prefix + path
        )

    def _flag(self, operator: str, feature: str, value: str = "") -> tuple[int, int]:
        parts = [operator, feature, _escaped(value)] if value else [operator, feature]
        symbol = self._symbols.number(f"@{'.'.join(parts)}@")
        return symbol, symbol


def _escaped(text: str) -> str:
    """In ASCII letters and digits, which the flags of any tool may hold."""
    return re.sub("[^A-Za-z0-9]", lambda found: f"_{ord(found[0]):x}_", text)


def _unused_prefix(pieces: list[Piece], grammar: CheckedGrammar) -> str:
    """A lexicon may lead to another definition, whose flags must not be taken for these."""
    prefix = TABLE_FLAG_PREFIX
    taken = set(_symbols_of_lexicons(pieces, grammar))
    while any(name.startswith(prefix, len("@P.")) for name in taken):
        prefix += "x_"
    return prefix


def _symbols_of_lexicons(pieces: list[Piece], grammar: CheckedGrammar) -> Iterator[str]:
    for name in dict.fromkeys([p.name.text for p in pieces if type(p) is LexiconPiece]):
        yield from [
            grammar.compilation.symbols.names[s] for s in grammar.lexicons[name]().symbols()
        ]
