"""Xerox regular expressions, replace rules included, as networks."""
