"""Continuation lexicons: from lexc entries to a network."""
