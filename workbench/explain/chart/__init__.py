"""The search that follows a text through the sources."""
