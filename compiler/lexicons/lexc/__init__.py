"""lexc, the continuation lexicons of xfst, foma and HFST."""
