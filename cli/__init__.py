"""The `morphc` command."""
