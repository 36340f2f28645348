"""From the lines of a dictionary, or the rows of a spreadsheet, to entries."""
