"""Answers by analogy, for the words and lemmas that a morphology lacks.

`examples` lists the words of the network, or samples them. `model/` learns from those, with the
network of `learner/`: an inflector goes from a lemma and a cell to words, and a lemmatiser from
a word to lemmas and cells. Each weighs an edit transducer, which writes a letter at a time,
against plain analogy with the examples that end alike. `known_forms` adds what a lemma's other
forms predict, and `tagset` which tags are the lemma's own.
`guesser` ranks the answers, and turns them into results.

A model is trained at the first guess that needs it, unless `compile --guess` stored it in the
file. It computes in whole numbers, so both ways give the same answers on every machine.
"""
