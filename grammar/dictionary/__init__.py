"""The `||` dictionary."""
