cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int EDIT, BEFORE, LETTER, LENGTH, LEAST, CELLS

@cython.final
cdef class DistanceTable:
    cdef Ints letters, plain, dropping, rows
    cdef int reach, width, bound

    @cython.locals(new=int, rows=cython.p_int, word=cython.p_int, length=int, cell=int, read=int,
                   cost=int, change=int)
    cdef int after(self, int row, int letter, int plain) except -2
    @cython.locals(cell=int)
    cdef int cost(self, int row) noexcept
    cdef void forget_after(self, int row) noexcept

@cython.locals(table=DistanceTable, row=int)
cpdef int cost_between(str word, str other) except -1
