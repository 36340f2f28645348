"""xfst and foma scripts."""
