cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class Network:
    cdef public Ints first, final, upper, lower, target
    cdef public bint deterministic, minimal
    cdef public frozenset known

    @cython.locals(arc=int)
    cpdef int push_arc(self, int upper, int lower, int target) except -1
    cdef int reserve(self, int arcs) except -1
    cpdef int close_state(self, int final) except -1
    @cython.locals(arc=int)
    cpdef list arcs(self, int state)
    @cython.locals(code=cython.longlong, arc=int, label=cython.longlong)
    cdef int state_hash(self, int state, Ints classes) noexcept
    @cython.locals(used=Ints, arc=int, largest=int, symbol=int)
    cpdef set symbols(self)

@cython.final
cdef class NetworkBuilder:
    cdef readonly Ints final, source, upper, lower, target

    cpdef int add_state(self) except -1
    cpdef int add_arc(self, int source, int upper, int lower, int target) except -1
    @cython.locals(base=int, state=int, arc=int)
    cpdef int splice(self, int source, Network network, int target) except -1
    @cython.locals(made=Network, order=Ints, index=int, arc=int)
    cpdef Network finish(self, frozenset known=*)

@cython.locals(index=int, key=int, order=Ints)
cpdef Ints group_by(Ints keys, int key_count, Ints first)
@cython.locals(sources=Ints, state=int)
cpdef Ints arc_sources(Network network)
