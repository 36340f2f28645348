"""Plain text: decoding it, normalising it, and comparing names."""
