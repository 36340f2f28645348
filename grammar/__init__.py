"""Parsers: text in, syntax nodes with source spans out. Nothing here is public."""

__all__: list[str] = []
