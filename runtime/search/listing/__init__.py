"""Streaming all the results of a search, in order."""
