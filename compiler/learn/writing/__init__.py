"""What was learned, as the text of a grammar and a dictionary."""
