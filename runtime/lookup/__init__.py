"""Analysing and generating one input, as quickly as can be."""
