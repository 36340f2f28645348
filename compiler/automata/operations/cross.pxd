cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry

cdef int ENDED, IDENTITY, UNKNOWN

@cython.final
cdef class _CrossProduct:
    cdef frozenset unpaired
    cdef Network made
    cdef PairRegistry states

    @cython.locals(made=Network, states=PairRegistry, left=int, right=int, belows=list,
                   left_next=int, right_next=int)
    cpdef Network run(self, Network upper, Network lower)
    cdef int _pair(self, int above, int below, int target) except -1

@cython.locals(moves=list, arc=int)
cdef list _moves(Network language, int state)
cdef bint _may_end(Network language, int state) noexcept
