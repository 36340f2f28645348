"""The same paths in a smaller or a deterministic network."""
