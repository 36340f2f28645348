"""Choosing among a word's candidates by the sentence around it. It knows no tagset and no format.

A `cohort` is a word with its candidates, as hashed features. A `sweep` goes through a sentence from
one end, and puts each choice to the guesser's classifier: the word, its neighbours and the choices
already made activate the hidden layer, and a candidate scores the sum of what its tags and features
score. So what is learned of a tag carries over to candidates that training never saw. The
`disambiguator` adds up a sweep from each end, and is what gets trained and stored.
"""
