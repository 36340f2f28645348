"""Weights from frequencies: reading them, what they teach, and putting that into a network."""
