cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef int DEAD, UNSEEN, ON_PATH

@cython.locals(merger=_Merger)
cpdef Network minimize(Network network)
@cython.locals(merger=_Merger)
cpdef Network reduce_states(Network network)

@cython.final
cdef class _Merger:
    cdef Network network
    cdef Ints classes, holders
    cdef PairRegistry slots

    @cython.locals(first=cython.p_int, targets=cython.p_int, classes=cython.p_int,
                   final=cython.p_int, state=int, arc=int, is_live=int)
    cdef void mark_dead_ends(self) noexcept
    @cython.locals(first=cython.p_int, targets=cython.p_int, classes=cython.p_int, path=Ints,
                   state=int, arc=int)
    cdef bint run(self, bint past_cycles) except -1
    @cython.locals(network=Network, code=cython.longlong, label=cython.longlong, is_live=int,
                   arc=int, target=int, clashes=int, slot=int)
    cdef int _class_for(self, int state) except -2
    @cython.locals(target=int)
    cdef inline int _class_after(self, int arc) noexcept
    @cython.locals(network=Network, arc=int, end=int, twin=int, twins_end=int, is_as_final=bint)
    cdef bint _alike(self, int state, int other) noexcept
