"""Running the compiler on unsaved text, in processes that newer text can stop."""
