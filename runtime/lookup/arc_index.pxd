cimport cython
from morphc.runtime.lookup.nodes cimport (
    ALL_BITS, ARC, BITS, BUCKETS, CHAIN, END_STATE, FINAL, HALF, HEAVY, LETTER_COUNT, LETTERS,
    LIGHT, MASK, NEVER, OUTPUT, SILENT, SYMBOL, TARGET, UPPER_COUNT,
)
from morphc.runtime.store.automaton cimport Automaton
from morphc.runtime.store.tokenizer cimport Tokenizer
from morphc.runtime.store.flags cimport Flags
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.store.lookahead cimport Lookahead

cdef int LONGEST_CHAIN, UNSEEN

@cython.final
cdef class ArcIndex:
    cdef Automaton automaton
    cdef Flags flags
    cdef Lookahead lookahead
    cdef bint generating
    cdef int most_arcs
    cdef readonly Tokenizer tokenizer
    cdef Ints reads, word_of_symbol, bit_of_symbol, node_of_state, nodes, fresh, chain
    cdef Ints outputs, output_of_label

    @cython.locals(symbol=int, shortest=int, number=int)
    cdef _share_out_bits(self, list symbols)
    @cython.locals(outputs=Ints, text=str, passes_letter=bint)
    cdef int _add_output(self, alphabet, int upper, int lower, bint generating) except -1
    cdef int start(self) except -1 nogil
    @cython.locals(nodes=cython.p_int, target=int)
    cdef int link(self, int arc) except -1 nogil
    @cython.locals(done=int, node=int, arc=int)
    cdef int _complete(self) except -1 nogil
    @cython.locals(state=int, chain=int)
    cdef int _link(self, int arc) except -1 nogil
    @cython.locals(arc=int)
    cdef bint _is_in_chain(self, int state) noexcept nogil
    @cython.locals(state=int, arc=int, at=int, weight=cython.longlong, heavy=cython.longlong,
                   index=int, output=int, count=int, letter_count=int, outputs=cython.p_int)
    cdef int _add_chain(self, int first) except -1 nogil
    @cython.locals(begin=int, end=int, mask=int, node=int, nodes=cython.p_int, arc=int, label=int,
                   symbol=int, at=int, bucket=int)
    cdef int _add(self, int state) except -1 nogil
    @cython.locals(nodes=cython.p_int, added=int, index=int, node=int, arc=int, word=int, bits=int)
    cdef bint _spread_bits(self) noexcept nogil
