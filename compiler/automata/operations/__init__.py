"""Making a network from others."""
