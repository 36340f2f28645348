"""The tagger that a grammar and a treebank make together. `compiler/training/` trains it.

`candidates` lists what a word may be in the treebank's terms. Each of the grammar's `readings` is
translated into the treebank's tags by `translator`, and gets its lemma by one of the `lemma_rules`.
The treebank adds what it had for the same word, and `endings` what it had for words that end alike.
Each candidate carries what `statistics` says for it, and a disambiguator chooses by the sentence.

In plain text, `splitting` first decides in the same way which tokens are several words. `model`
holds these parts together, and reads them from a `.fst`.
"""
