"""Answers by analogy, for the words and lemmas that a morphology lacks."""
