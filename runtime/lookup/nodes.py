"""The layout of `ArcIndex.nodes`. A kernel cannot share its constants, so they stand here."""

# A node is a bit set of what can be read next, at once or after silent arcs; where its silent arcs
# end; where its reading arcs end; 1 if final; bits that no path from it reads; its latest visit in
# a survey; and then the arcs.
SILENT_END, READING_END, FINAL, NEVER, VISITED, ARCS = 4, 5, 6, 7, 8, 9
# An arc is the symbol it reads (a silent arc: its flag, or 0), its label, and its target. The
# target is a node, or, until it is first needed, ~state.
SYMBOL, LABEL, TARGET, ARC = 0, 1, 2, 3
BITS = 31  # used in each word of the bit set; bit 0 stands for the end of the input
