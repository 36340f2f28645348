"""Running text: its tokens, its sentences, their annotations, and the formats that taggers write.

`atoms` cuts text into the smallest pieces, and `tagger` joins them into the longest entries that
the morphology has, as `tokens` with their readings. `sentences` groups those, and `offsets` finds
them again in the text. `conllu_input` gives words that are already cut.

A token's `annotation` is in the grammar's own terms, unless the file stores a tagger (`treebank/`,
which chooses by `disambiguation/`) or the user asks for the table of `universal`. `pipeline` runs
these steps, and `formats/` prints what comes of them.
"""

from morphc.runtime.tagging.tokens import Token as Token  # as pickles name it
