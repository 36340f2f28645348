"""Weights from a word-count list or a treebank: `--frequencies`.

`frequencies.py` reads the file as observations with their counts, and `count_list.py` finds the
columns of a list. A word may have several analyses, so `estimation.py` shares each count among
them by expectation-maximisation. That also estimates the model of `analysis_model.py`, which gives
any analysis a probability from its lemmas and tags.

`weighing.py` runs these and builds the weighted network, which has two parts. Each analysis that
was observed gets a path with its own weight. For all the others there is a copy of the whole
network, which `backoff.py` weighs by the model.
"""
