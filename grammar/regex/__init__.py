"""Xerox regular expressions."""
