"""Two-level rules: from their syntax to constraints on pairs."""
