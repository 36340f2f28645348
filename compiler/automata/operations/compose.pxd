cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef int FOREIGN, KNOWN, UNSEEN, IDENTITY, UNKNOWN

@cython.final
cdef class _Composer:
    cdef Network first, second, made
    cdef Ints kind, own_first, own_arcs, left, right, first_meeting, state_of_later
    cdef PairRegistry later_meetings

    @cython.locals(second=Network, state=int, arc=int)
    cdef int _find_own_moves(self, frozenset free) except -1
    @cython.locals(first=Network, second=Network, made=Network, left=int, right=int, state=int,
                   waiting=int, arc=int, middle=int, kind=int, target=int)
    cpdef Network run(self, bint as_foma)
    @cython.locals(second=Network, index=int, arc=int, target=int)
    cdef int _move_second(self, int left, int state, int late) except -1
    @cython.locals(first=Network, second=Network, other=int, end=int, target=int, upper=int,
                   lower=int)
    cdef int _move_both(self, int arc, int state, int least, int most) except -1
    @cython.locals(half=int)
    cdef int _search(self, int begin, int end, int symbol) noexcept
    @cython.locals(met=int, meeting=int)
    cdef int _state(self, int left, int right) except -1
