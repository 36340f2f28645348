cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int BEFORE, LETTER, LENGTH, LEAST, CELLS

@cython.final
cdef class Edits:
    cdef Ints letters, rows
    cdef int most, width

    @cython.locals(new=int, rows=cython.p_int, word=cython.p_int, length=int, cell=int, read=int,
                   distance=int)
    cdef int after(self, int row, int letter) except -2
    @cython.locals(cell=int)
    cdef int distance(self, int row, int read) noexcept
    cdef bint has_edit_left(self, int row) noexcept
