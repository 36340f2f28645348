"""Commands that make or change a compiled file."""
