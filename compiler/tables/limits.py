"""How far a grammar may go. docs/reference/limits.md states these."""

from __future__ import annotations

from morphc.compiler.automata.limits import checkpoint

MAX_DEPTH = 5000  # of the parts of a definition, and of those it names, within one another
MAX_FEATURE_DEPTH = 1000  # of features within one another, or a feature's values under one another
MAX_INCLUDE_DEPTH = 100
MAX_HANDOVERS = 500  # from a definition to a lexicon that leads to a definition, and so on
MAX_ALTERNATIVES = 100_000  # of one structure
MAX_FEATURES = 10_000  # in one structure, nested ones included

_STATES_AN_OBJECT = 10  # a Python object takes the memory of at least so many states of a network


def count_against_states(objects: int) -> None:
    """Hold what is built on the way to a network, such as nodes and matches, to `--max-states`."""
    checkpoint(objects * _STATES_AN_OBJECT)
