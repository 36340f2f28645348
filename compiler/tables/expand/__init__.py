"""The third stage: from tables and entries to graphs of morphs."""
