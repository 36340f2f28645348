"""Keeping a grammar with many prefixes to the sum of its slots, rather than their product.

An analysis has its tags after the lemma, so a plain network needs a copy of the stems for each
combination of prefixes. Once `policy` sees that happen, the tables are expanded again, and:

- a value that nothing can ask about any more leaves its word's state, and stays behind in the
  graph as a `DeferredTag` (`tags`), so that words which differ only in it go on as one;
- a definition's graph refers to the graphs that it builds on, until `sharing` gives each of them
  one copy.

`emit/deferred_tags.py` then carries the tags to their places in flag diacritics. Explanations
cannot defer, and keep to a `beam` instead.
"""
