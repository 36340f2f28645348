"""Automata over pairs of integers. No strings, features or source files are known here."""
