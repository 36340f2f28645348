cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder

@cython.final
cdef class BackoffCopier:
    cdef object model, symbols
    cdef NetworkBuilder builder
    cdef set beginnings
    cdef list contexts, todo
    cdef dict number_of_context, steps, states, weighed

    @cython.locals(builder=NetworkBuilder, start=int, end=int, old=int, context=cython.longlong,
                   new=int, weight=int, arc=int, upper=int, after=int, target=int)
    cpdef int copy(self, Network network) except -1
    cdef int _state(self, int old, long long context) except -1
    cdef int _through(self, long long weight, int target) except -1
    cdef tuple _step(self, long long context, int symbol)
    cdef int _weight(self, int context, str tag) except -1
