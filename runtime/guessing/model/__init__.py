"""What the guesser learns from examples. It knows strings and tags, and no network."""
