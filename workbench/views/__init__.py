"""A grammar as people read it."""
