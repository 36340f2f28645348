"""Following sources as they are edited."""
