"""Which entries each table takes, in groups that inflect alike. `selection` is the way in."""
