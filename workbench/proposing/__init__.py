"""Proposing entries for the words of a text that a grammar lacks."""
