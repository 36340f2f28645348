"""The files that the browser gets, as they stand: there is no build step."""
