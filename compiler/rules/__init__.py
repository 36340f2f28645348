"""Rule files, which rewrite the lower side of a network."""
