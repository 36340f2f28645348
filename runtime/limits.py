"""How far lookup goes. docs/reference/limits.md states these."""

MOST_LETTERS = 100_000  # in one input
MOST_RESULTS = 10_000  # for one input
MOST_STEPS = 1_000_000  # of the exact search, for one input
