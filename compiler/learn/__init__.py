"""From triples to a `.morph` grammar and its dictionary."""
