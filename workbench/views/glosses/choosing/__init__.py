"""Choosing among a word's glosses, as learned from glossed text.

`gloss_counts` says how likely a gloss is by itself, and `precedents` how the same word was glossed
in sentences like the one at hand. The `chooser` gives both to the tagger's disambiguator.
"""
