"""Colouring text that need not be a whole or a sound file."""
