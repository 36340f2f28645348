"""Two-level rule files."""
