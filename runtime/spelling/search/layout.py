"""The layout of a `WordAutomaton`. A kernel cannot share its constants, so they stand here."""

# A state: where its arcs begin and end, the cost of ending there (-1 if no word does), and how
# many steps it took to build.
ARCS_BEGIN, ARCS_END, FINAL_COST, WORK = range(4)
# An arc: its letter, its cost, its target (-1 until it is needed), and the target's members.
LETTER, COST, TARGET, MEMBERS_BEGIN, MEMBERS_END, ARC = range(6)
# Two letters are special: the break between two words, which leads from each final state to the
# start, and the letter that stands for all those that the network does not know.
WORD_BREAK, ANY_LETTER = 0, 1
MOST_COST = 1 << 28  # sums are cut here, so that none overflows
