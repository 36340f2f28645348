"""Reading the files that foma and HFST compile."""
