"""`suggest` in JavaScript, file for file after `morphc.runtime.spelling`.

Its costs are not written twice: `constants` reads them from the Python modules at each export.
"""
