"""The last stage: from graphs of morphs to a network."""
