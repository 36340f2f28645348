"""Continuation lexicons."""
