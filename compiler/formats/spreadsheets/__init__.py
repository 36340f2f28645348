"""Numbered rows from `.tsv`, `.csv` and `.xlsx` files, whatever a spreadsheet did to them."""
