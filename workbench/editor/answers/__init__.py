"""What the editor is told when it asks: one module for each kind of request."""
