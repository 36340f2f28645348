"""Pictures of a network, and of how a grammar's definitions and lexicons lead to each other."""

from __future__ import annotations

import os
import shutil
from collections.abc import Collection
from typing import TYPE_CHECKING

import attrs

from morphc.runtime import MorphcError, Morphology
from morphc.runtime.errors import warn
from morphc.runtime.morphology import file_of
from morphc.runtime.rendering.dot import (
    EDGES_A_NODE,
    MOST_NODES,
    digraph,
    dot_string,
    is_within,
    network_dot,
    svg_of,
)
from morphc.runtime.search.traversal import reachable
from morphc.runtime.store.atomic_write import write_atomically

if TYPE_CHECKING:
    from morphc.compiler.pipeline import Sources

PICTURE_SUFFIXES = (".dot", ".svg")
_END = "#"


@attrs.frozen
class Picture:
    """A graph as DOT text. It shows itself in Jupyter."""

    dot: str = attrs.field(repr=False)
    nodes: int
    edges: int

    def svg(self) -> str:
        """Raises MorphcError if the graph is too large, or Graphviz is missing."""
        if not is_within(MOST_NODES, self.nodes, self.edges):
            raise MorphcError(_too_large(self.nodes, self.edges))
        return svg_of(self.dot)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write `.dot`, whatever the size, or `.svg`."""
        suffix = os.path.splitext(path)[1].lower()
        if suffix not in PICTURE_SUFFIXES:
            raise MorphcError(f"{os.fspath(path)} must end in {' or '.join(PICTURE_SUFFIXES)}")
        write_atomically(path, (self.svg() if suffix == ".svg" else self.dot).encode())
        if not is_within(MOST_NODES, self.nodes, self.edges):
            warn(_too_large(self.nodes, self.edges))

    def _repr_svg_(self) -> str | None:
        fits = is_within(MOST_NODES, self.nodes, self.edges)
        return self.svg() if fits and shutil.which("dot") else None


def draw(morphology: Morphology) -> Picture:
    """The network: a circle for each state, and `analysis:word` on each arc."""
    file = file_of(morphology)
    dot, edges = network_dot(file)
    return Picture(dot, file.automaton.state_count, edges)


def network_svg(morphology: Morphology) -> str:
    """`draw(morphology).svg()`, without first writing out a network that is far too large."""
    states = file_of(morphology).automaton.state_count
    if states > MOST_NODES:
        raise MorphcError(_too_large(states, 0))
    return draw(morphology).svg()


def draw_outline(
    *sources: str | os.PathLike[str], start: str | None = None, encoding: str | None = None
) -> Picture:
    """The definitions and lexicons; with `start`, those that it leads to. Builds no network."""
    from morphc.compiler.compilation import Compilation, Options
    from morphc.compiler.pipeline import load_sources

    compilation = Compilation(Options(encoding=encoding))
    return outline_of(load_sources([os.fspath(path) for path in sources], compilation), start)


def outline_of(sources: Sources, start: str | None) -> Picture:
    lexicons = {name: to for each in sources.lexicons for name, to in each.outline().items()}
    leads = {name: [n for n in onward if n != _END] for name, onward in lexicons.items()}
    heirs: dict[str, list[str]] = {}
    looks_at: dict[str, list[str]] = {}  # the classes that only an environment or sound rule names
    sound_rules: Collection[str] = ()
    if sources.grammar:
        catalog = sources.grammar.catalog
        heirs = catalog.heirs
        for name in catalog.definitions:
            if name not in catalog.structures:
                named = (reference.text for reference in catalog.references[name])
                leads[name] = [n for n in dict.fromkeys(named) if n not in catalog.structures]
                classes = dict.fromkeys(each.text for each in catalog.looks_at.get(name, ()))
                looks_at[name] = [each for each in classes if each not in leads[name]]
                leads[name] += [*heirs.get(name, []), *looks_at[name]]
        sound_rules = catalog.sound_rules
        looks_at |= {name: leads[name] for name in sound_rules}
    if not leads:
        raise MorphcError("an outline needs a .morph grammar or a lexicon")
    first = _first_of(sources, start, leads)
    nodes = reachable([first] if start and first else leads, lambda name: leads.get(name, ()))
    lines = ['node [shape=box, height=0.3, margin="0.1,0.04"]']
    for name in nodes:
        if name not in leads:
            look = 'style=dashed, color="#b3261e", fontcolor="#b3261e"'
        elif name in lexicons:
            look = f"peripheries={2 if _END in lexicons[name] else 1}"
        elif name in sound_rules:
            look = 'shape=hexagon, style=filled, fillcolor="#f6efdc"'
        else:
            look = 'style="rounded,filled", fillcolor="#e8f0ee"'
        lines.append(f"{dot_string(name)} [{look}{', penwidth=2' if name == first else ''}]")
    edges = [
        f"{dot_string(name)} -> {dot_string(onward)}"
        + (" [style=dashed]" if onward in heirs.get(name, ()) else "")
        + (" [style=dotted]" if onward in looks_at.get(name, ()) else "")
        for name in nodes
        for onward in leads.get(name, ())
    ]
    return Picture(digraph("outline", [*lines, *edges]), len(nodes), len(edges))


def _first_of(sources: Sources, start: str | None, leads: dict[str, list[str]]) -> str | None:
    """The definition or lexicon where words begin. `Table.rule` begins in its table."""
    if start and start not in sources.names:
        from morphc.runtime.text.strings import did_you_mean

        raise MorphcError(f"nothing is called '{start}'{did_you_mean(start, sources.names)}")
    first = sources.starting_name(start)
    if first is None or first in leads:
        return first
    table = first.partition(".")[0]
    if table not in leads:
        raise MorphcError(f"{first} is a regular expression, which has no outline")
    return table


def _too_large(nodes: int, edges: int) -> str:
    if nodes > MOST_NODES:
        size = f"{nodes:,} nodes are more than the {MOST_NODES:,}"
    else:
        size = f"{edges:,} edges are more than the {MOST_NODES * EDGES_A_NODE:,}"
    return f"{size} that a picture can show; choose one definition or lexicon with --start"
