"""Finding the paths that meet a condition: an input, a pattern, or some features."""
