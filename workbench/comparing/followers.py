"""Following one morphology along a path of the other, however differently they align letters."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

from morphc.workbench.comparing.paired import NOTHING, Arc, Configuration, PairedNetworks, Texts

MOST_BEHIND = 100  # letters and tags
# A path of the other morphology: where it is, and what the other has spelt that it has not yet.
Follower: TypeAlias = tuple[Configuration, Texts]
Followers: TypeAlias = frozenset[Follower]


class FollowerSearch:
    """Follows, in the other morphology, every path that could spell the same triple.

    A follower takes an arc only once the other path has spelt all of it: it is never ahead.
    """

    def __init__(self, pair: PairedNetworks) -> None:
        self._pair = pair
        self._can_spell: dict[tuple[int, int, str], bool] = {}
        self._by_letter: dict[int, dict[str, list[Arc]]] = {}
        self.steps = 0
        self.lost_track = False  # whether any follower was dropped for being too far behind

    def starting(self, place: Configuration) -> Followers:
        return self._caught_up([(place, NOTHING)], MOST_BEHIND)

    def after(self, followers: Followers, texts: Texts) -> Followers:
        """The followers, once the other path has spelt some more."""
        if texts == NOTHING or not followers:
            return followers
        word, lemma, tags = texts
        fed = [(at, (due[0] + word, due[1] + lemma, due[2] + tags)) for at, due in followers]
        return self._caught_up(fed, MOST_BEHIND)

    def accepts(self, followers: Iterable[Follower]) -> bool:
        is_final = self._pair.automaton.is_final
        return any(due == NOTHING and is_final(place[0]) for place, due in followers)

    def has(self, start: Configuration, triple: Texts) -> bool:
        """Exactly, since nothing is left to wait for."""
        return self.accepts(self._caught_up([(start, triple)], None))

    def _caught_up(self, todo: list[Follower], most_behind: int | None) -> Followers:
        """Take every arc that is due. Keep those that are level, or wait with some hope."""
        seen, kept = set(todo), []
        while todo:
            follower = place, (word, lemma, tags) = todo.pop()
            stays = not (word or lemma or tags)
            arcs = self._arcs(place[0], word[:1])
            self.steps += 1 + len(arcs) // 8
            for arc in arcs:
                below, above, tag = arc.texts
                if word.startswith(below) and lemma.startswith(above) and tags.startswith(tag):
                    if target := self._pair.after(place, arc):
                        due = (word[len(below) :], lemma[len(above) :], tags[len(tag) :])
                        if (target, due) not in seen:
                            seen.add((target, due))
                            todo.append((target, due))
                elif not stays and most_behind is not None:
                    stays = self._may_take(arc, follower[1])
            if stays and len(word) + len(lemma) + len(tags) <= (most_behind or 0):
                kept.append(follower)
            elif stays:
                self.lost_track = True
        return frozenset(kept)

    def _arcs(self, state: int, letter: str) -> list[Arc]:
        """All that could go on with this letter of the word, and perhaps others."""
        arcs = self._pair.arcs(state)
        if not letter or len(arcs) < 8:
            return arcs
        if state not in self._by_letter:
            table = self._by_letter[state] = {"": []}
            for arc in arcs:
                table.setdefault(arc.texts[0][:1], []).append(arc)
        table = self._by_letter[state]
        return table.get(letter, []) + table[""]

    def _may_take(self, arc: Arc, due: Texts) -> bool:
        """Whether word, lemma and tags, each taken alone, could be caught up with by this arc."""
        for text, spelt in zip(due, arc.texts, strict=True):
            if not (text.startswith(spelt) or spelt.startswith(text)):
                return False
        for tape, text in enumerate(due):
            rest = text[len(arc.texts[tape]) :]
            # Most fail at the first letter, and that answer serves for many texts.
            if rest and not all(self._spells(arc.target, tape, part) for part in (rest[0], rest)):
                return False
        return True

    def _spells(self, state: int, tape: int, text: str) -> bool:
        """Whether some path from a state begins with this text on one tape, flags aside."""
        known = self._can_spell
        start = (state, tape, text)
        if start in known:
            return known[start]
        came_from = {start: start}
        todo = [start]
        while todo:
            self.steps += 1
            here = state, _, text = todo.pop()
            for arc in self._arcs(state, "" if tape else text[0]):
                spelt = arc.texts[tape]
                if not (text.startswith(spelt) or spelt.startswith(text)):
                    continue
                successor = (arc.target, tape, text[len(spelt) :])
                if not successor[2] or known.get(successor):
                    while here not in known:
                        known[here], here = True, came_from[here]
                    return True
                if successor not in came_from and successor not in known:
                    came_from[successor] = here
                    todo.append(successor)
        known.update(dict.fromkeys(came_from, False))
        return False
