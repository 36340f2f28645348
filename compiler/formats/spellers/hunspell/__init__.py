"""A morphology as a Hunspell dictionary, in which a word is a prefix, a stem and a suffix.

Each path of the network is cut in two places. `prefixes.py` takes what comes before the lemma's
first letter. `stems.py` walks on from there to a state that many stems share, and that state is the
stem's inflection class. `suffixes.py` lists what may follow in each class: all of it, or of an
endless grammar the likeliest. Any cut is sound, as each part is read off the network with its flags
obeyed, so the choice of cuts only decides the size.

`affixes.py` calls these in order. `files.py` writes the result as text, and `hints.py` adds the
error model.
"""
