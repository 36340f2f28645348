"""lexd: from patterns and lexicons to a network.

`catalog` gathers the blocks of the files by name, and `checks` reports what the patterns get wrong.
`plans` pushes each tag filter down to the lexicons, and finds the ties of a line: the mentions of
one lexicon, which must all take the same entry. `morphs` turns a column of an entry into pairs.

Two readers share those plans, so that they cannot disagree. `networks` builds them for the
compiler. `graph` walks them an entry at a time, for `explain`, `gloss` and `guess`.
"""
