cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder
from morphc.runtime.kernels.ints cimport Ints

cdef int NEWLINE, SPACE, MINUS, ZERO, NINE, LARGEST, IDENTITY

@cython.final
cdef class FomaArcs:
    cdef NetworkBuilder builder
    cdef Ints numbers, fields, finals
    cdef int state, last_state, first_lines

    @cython.locals(number=int, sign=int, at=Py_ssize_t, code=int)
    cpdef int read(self, bytes lines) except -1
    @cython.locals(index=int)
    cpdef Network finish(self)
    @cython.locals(fields=Ints, begin=int, end=int, target=int, upper=int, lower=int)
    cdef int _line(self) except -1
    cdef int _symbol(self, int number) except -1
