"""Commands that show what a grammar does, and why."""
