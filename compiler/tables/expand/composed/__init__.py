"""Tables that inflect the words of another."""
