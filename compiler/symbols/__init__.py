"""Symbols: their numbers, and the ways in which one text can be cut into them."""
