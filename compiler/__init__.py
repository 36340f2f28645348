"""Compiling sources to a morphology."""
