"""Slow, obvious references and helpers that tests share."""
