"""Forms that no rule spells out: those that an entry lists, and those that a rule borrows."""
