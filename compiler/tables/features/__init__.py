"""Feature structures, their declarations, and patterns over their strings."""
