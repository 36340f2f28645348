cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class StepCounter:
    cdef Network network
    cdef Ints silent, states, came_from, entered, following, seen
    cdef int visit

    @cython.locals(count=int, place=int)
    cpdef int of_word(self, Ints word) except -1
    @cython.locals(network=Network, count=int, index=int, state=int, fits=bint, arc=int, back=int)
    cdef int _read(self, int symbol) except -1
    cdef int _reach(self, int state, int came_from) except -1
