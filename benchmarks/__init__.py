"""Timing morphc beside its peers."""
