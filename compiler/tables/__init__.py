"""`.morph` tables and `||` dictionaries, compiled to networks. `grammar.py` is the way in."""
