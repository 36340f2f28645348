"""Looking a word or an analysis up.

`lookup` hands each input to a `walker`, which searches depth first over an `arc_index` and gathers
its `answers` without making Python objects. Where flags make generation try too much, the walker
first builds a `lattice` of the paths that fit the input, and remembers their `tails`. An input that
it gives up on goes to the exact search of `search/`.
"""
