"""Each command is a module: `describe(parser)`, `run(arguments)`, and examples as docstring."""
