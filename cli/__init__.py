"""The `morphc` command."""

from morphc.cli.entry import main

__all__ = ["main"]
