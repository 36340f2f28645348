"""Files that are no grammar: the `.fst`, other tools' networks, and spreadsheets."""
