"""The `.morph` language."""
