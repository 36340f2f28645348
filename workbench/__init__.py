"""Tools for finding out what a grammar does, and why."""
