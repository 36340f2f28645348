"""Checking spelling, and suggesting words for misspelt ones.

`Speller` is the face of it all. It reads the network's words as one deterministic automaton
(`search/word_automaton.py`), and has two ways to search that. The words within some number of
edits are found by `search/neighbours.py`. The likeliest words follow the noisy-channel model
(`ranking.py`): a word costs what its weight says, plus the edits from it to what was typed.
`error_model.py` lists the edits that may have happened in a typed word, and `search/decoder.py`
finds the cheapest words through them. `misspellings.py` adds the corrections that the grammar
itself knows.

All of this compares letters in lower case, and `case_rules.py` puts the capitals back. `checker.py`
finds the faults of running text. `compiler/training/spelling/` makes what a file stores for these.
"""

from morphc.runtime.spelling.suggestions import Suggestion as Suggestion  # as pickles name it
