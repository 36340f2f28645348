"""Searches that the quick walk of `lookup/` cannot do.

Each question is a reader (`readers`): an automaton that is run along the network's paths.
`request`, `inflection` and `wildcards` make those for features and patterns. For one input,
`product` runs the network, the reader and the flags together, and `exact` lists the results; where
there are too many, `n_best` gives the lightest. For any number of words, `listing/` cuts the
network down to the reader's paths, and streams them alphabetically or shortest first.
"""
