"""The language server, and highlighting for editors and documents."""
