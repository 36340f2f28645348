cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.locals(packed=bytearray, at=Py_ssize_t, index=int, byte=int)
cpdef bytes pack_column(Ints numbers, int width)

@cython.final
cdef class Column:
    cdef bytes file
    cdef const unsigned char* data
    cdef readonly Py_ssize_t begin, end
    cdef int count, width, mask

    @cython.locals(at=Py_ssize_t)
    cdef int get(self, Py_ssize_t index) noexcept nogil
    @cython.locals(largest=int, index=int)
    cdef bint is_below(self, int bound) noexcept

@cython.final
cdef class Automaton:
    cdef Column uppers, lowers, states, labels, targets
    cdef readonly int state_count, arc_count, label_count

    @cython.locals(state=int, begin=int, end=int)
    cdef bint _arcs_are_in_order(self) noexcept
    cdef int first_arc(self, int state) noexcept nogil
    cpdef bint is_final(self, int state) except -1
    @cython.locals(found=list, arc=int, label=int)
    cpdef list arcs(self, int state)
    @cython.locals(label=int)
    cpdef list pairs(self)
    @cython.locals(label=int)
    cpdef bint has_label(self, int upper, int lower) noexcept
    cdef int _checked(self, int state) except -1
    @cython.locals(count=int, state=int)
    cpdef int count_finals(self) noexcept
    @cython.locals(entering=Ints, free=Ints, arc=int, state=int, removed=int, target=int)
    cpdef bint is_cyclic(self) except -1
    @cython.locals(least=Ints, changed=bint, state=int, cost=cython.longlong, arc=int,
                   onward=cython.longlong)
    cpdef Ints distances(self, Ints costs)
