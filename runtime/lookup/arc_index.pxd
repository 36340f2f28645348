cimport cython
from morphc.runtime.store.automaton cimport Automaton
from morphc.runtime.store.tokenizer cimport Tokenizer
from morphc.runtime.store.flags cimport Flags
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.lookup.lookahead cimport Lookahead

cdef int SILENT_END, READING_END, FINAL, NEVER, ARCS, SYMBOL, LABEL, TARGET, ARC, BITS

@cython.final
cdef class ArcIndex:
    cdef Automaton automaton
    cdef Flags flags
    cdef Lookahead lookahead
    cdef bint generating
    cdef readonly Tokenizer tokenizer
    cdef Ints reads, word_of_symbol, bit_of_symbol, node_of_state, nodes, fresh, room, used

    @cython.locals(symbol=int, shortest=int, number=int)
    cdef _share_out_bits(self, list symbols)
    @cython.locals(done=int)
    cdef int node(self, int state) except -1 nogil
    @cython.locals(begin=int, end=int, node=int, nodes=cython.p_int, arc=int, label=int, symbol=int,
                   at=int, room=cython.p_int)
    cdef int _add(self, int state) except -1 nogil
    @cython.locals(arc=int, symbol=int, silent_end=int, index=int, size=int, room=cython.p_int)
    cdef int _make_room(self, int begin, int end, int at) except -1 nogil
    @cython.locals(arc=int, state=int, target=int)
    cdef int _link_silent_arcs(self, int node) except -1 nogil
    @cython.locals(nodes=cython.p_int, added=int, index=int, node=int, arc=int, word=int)
    cdef bint _spread_bits(self) noexcept nogil
