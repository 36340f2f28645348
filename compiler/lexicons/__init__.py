"""Lexicons: what is asked of every kind (`lexicon.py`), and a folder for each kind."""
