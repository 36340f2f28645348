"""The second stage: the faults that show without expanding anything."""
