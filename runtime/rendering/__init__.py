"""Results and networks in other notations."""
