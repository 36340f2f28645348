"""What each language's parser finds in one file. Only this folder knows their nodes."""
