"""Word lists: reading triples, aligning them, and building their network."""
