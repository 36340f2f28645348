"""The first stage: from syntax to tables and entries."""
