cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.store.flags cimport Flags

cdef int UNCHANGED, FAILS

@cython.final
cdef class FlagLookahead:
    cdef Flags flags
    cdef readonly int width
    cdef Ints first_word, passing, passing_at, outcome, sets, entering, edges, waiting, queue, part
    cdef Ints is_live

    cdef void clear(self) noexcept nogil
    cpdef int add_node(self, bint is_final) except -1 nogil
    cpdef int add_edge(self, int source, int symbol, int target) except -1 nogil
    @cython.locals(done=int, target=int, edge=int, source=int, grew=bint)
    cpdef int solve(self) except -1 nogil
    @cython.locals(feature=int)
    cpdef bint allows(self, int node, Ints settings, int begin) noexcept nogil
    @cython.locals(word=int)
    cdef inline bint _has(self, int node, int feature, int bit) noexcept nogil
    @cython.locals(feature=int, begin=int, end=int, outcome=int, any_left=int, word=int,
                   sets=cython.p_int, here=int, there=int, added=int, allowed=int, passing=int,
                   source=int, symbol=int)
    cdef bint _pass_back(self, int edge, int target) except -1 nogil
    @cython.locals(at=int, size=int, count=int, setting=int, after=int, bit=int,
                   passing=cython.p_int)
    cdef int _study(self, int flag, int feature) except -1 nogil

cdef int _bit_of(int setting) noexcept nogil
