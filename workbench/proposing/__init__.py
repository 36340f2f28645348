"""Proposing entries for the words of a text that a grammar lacks.

`models` turns each entry of the sources into a root and a template. `candidates` learns from the
known words how a word leads back to its root, and so gives each unknown word some candidate
entries, by analogy. `trial` compiles the grammar once with all the candidates added, each marked so
that it shows in its analyses. `proposals` then covers the unknown words greedily with the fewest
entries. So a proposal is sure to give its words, whatever the rules do.
"""
