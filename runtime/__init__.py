"""Looking words up in a compiled morphology."""
