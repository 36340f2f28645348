"""Networks as files: the `.fst`, and other tools' formats."""
