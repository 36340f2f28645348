"""Parsing by the tables that Lark makes of a `.lark` file.

Importing Lark and loading one of its parsers takes longer than compiling a small grammar. So the
tables are cached as plain data, and Lark is imported only to make them.
"""
