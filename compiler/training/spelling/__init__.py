"""What a speller needs beside its words, made at compile time.

`sections.py` gathers what the `.fst` is to store. The error
model (`runtime/spelling/error_model.py`) has four sources: the letters that sound rules exchange
(`exchanges.py`), edits that are given with their costs (`edit_files.py`), typos (`typo_files.py`),
and the misspellings that the grammar lists under a tag which `--without` leaves out (`without.py`).
`training.py` learns edits from the last two.
"""
