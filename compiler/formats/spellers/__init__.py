"""Spellers for other programs: Hunspell, LibreOffice, Firefox and hfst-ospell."""
