"""Holding a morphology to files of expected forms and analyses."""
