"""A lemma's forms as tables, and the cells that it lacks."""
