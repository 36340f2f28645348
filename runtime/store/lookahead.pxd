cimport cython
from morphc.runtime.store.automaton cimport Automaton
from morphc.runtime.kernels.ints cimport Ints

cdef int EVERYTHING, STATE, NEXT_ARC, SO_FAR, FRAME

@cython.final
cdef class Lookahead:
    cdef Automaton automaton
    cdef Ints bit_of_label, bits, frames

    @cython.locals(frames=cython.p_int, top=int, source=int, arc=int, target=int, bit=int)
    cpdef int of(self, int state) except -1 nogil
    cdef int _enter(self, int state) except -1 nogil
