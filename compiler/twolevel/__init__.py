"""Two-level rules: from their syntax to automata over pairs, and from those to the lexicon."""
