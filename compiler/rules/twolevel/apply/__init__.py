"""Constraints as automata, run together along the paths of a lexicon."""
