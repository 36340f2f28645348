"""`--train`: a tagger from a morphology and a treebank. `runtime/tagging/treebank/` is its model.

`files` tells treebanks from glossed text, and reads them. `alignment` finds which of the grammar's
readings stands behind each word of the treebank, and `counts` gathers what the two then show.
`tagger` trains the disambiguator by jackknifing: the candidates of each fifth of the treebank come
from the counts of the other four, so that they are as imperfect as those of a new text will be.

`spelling/` learns from typos, for the speller.
"""
