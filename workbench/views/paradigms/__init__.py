"""A lemma's forms as tables, and the cells that it lacks.

`forms` finds a lemma's forms, simplest first, so that an endless paradigm can be cut. `slots`
groups their tags into the dimensions of a table, and `axes` reads which of those a user wants down
or across. `layout` arranges the rest as a grammar book would, into the tables of `table`, which
`writers` prints in each format. `paradigm` joins these steps, and `lemmas` explains a miss.

For `--gaps`, `survey` gathers the cells of many lemmas, and `gaps` compares each lemma with others
of its part of speech.
"""
