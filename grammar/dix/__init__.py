"""lttoolbox's XML: .dix dictionaries, and the .acx files that list equivalent letters."""
