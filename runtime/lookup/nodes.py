"""The layout of the arrays of an `ArcIndex`.

Compiled kernels take the same names from `nodes.pxd`, as constants that cost no load.
"""

try:
    import cython  # type: ignore[import-untyped]
except ImportError:
    from morphc.runtime.kernels import uncompiled as cython

if not cython.compiled:
    # A node begins with two words of bits for what can be read next, at once or after silent arcs.
    # Then come: 1 if it is final; bits that no path from it reads; its latest visit in a lattice;
    # where its silent arcs begin; how many buckets its reading arcs are in, less one; and where
    # each bucket begins, and the last ends. The silent arcs end where the first bucket begins.
    FINAL, NEVER, VISITED, SILENT, MASK, BUCKETS = range(2, 8)
    # An arc begins with its target's two words of bits. Then come: the symbol that it reads, or
    # minus its flag, or 0; its own output; that of the chain of silent arcs which it skips; and
    # the node after that chain. Until an arc is first needed, that is ~state and all bits are set.
    SYMBOL, OUTPUT, CHAIN, TARGET, ARC = range(2, 7)
    # An output is its numbers of letters (-1 for the letter read) and of upper symbols, its weight
    # in two halves, the state after it if it is a chain's, the letters, and the upper symbols.
    LETTER_COUNT, UPPER_COUNT, HEAVY, LIGHT, END_STATE, LETTERS = range(6)
    # A choice is an arc, the place in the input after it, how many arcs precede it, and the visit
    # after it, if there is a lattice.
    CHOSEN, PLACE, DEPTH, NEXT_VISIT, CHOICE = range(5)
    HALF = 30  # bits of a weight
    BITS = 31  # used in each word; the first stands for the end of the input
    ALL_BITS = 0x7FFFFFFF

    def prefetch(data: memoryview, index: int) -> None:
        """Compiled, it has the processor fetch a node, for which a lookup would mostly wait."""

    def copy_letters(to: memoryview, at: int, source: memoryview, begin: int, count: int) -> int:
        """Copy from the data of one `Ints` to the end of another's, and give the new end.

        Compiled, it copies eight at a time, even past the end, as a loop's last turn is hard to
        predict.
        """
        to[at : at + count] = source[begin : begin + count]
        return at + count
