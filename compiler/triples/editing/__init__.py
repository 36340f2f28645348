"""Changing a compiled word list, a triple at a time."""
