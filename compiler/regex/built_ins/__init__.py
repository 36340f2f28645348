"""foma's built-in functions, and the commands that no operator does the work of."""
