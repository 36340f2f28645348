"""What the workbench page and a published site have in common."""
