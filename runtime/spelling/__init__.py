"""Suggestions for misspelt words."""

from morphc.runtime.spelling.suggestions import Suggestion as Suggestion  # as pickles name it
