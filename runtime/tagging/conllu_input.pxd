cimport cython

cdef tuple _COLUMNS
cdef Py_ssize_t _MOST_LINES

@cython.final
cdef class _PassageReader:
    cdef object name
    cdef readonly long long number, count, first, last
    cdef readonly list lines, words, places

    cpdef bint read(self, str line) except -1
    @cython.locals(row=list, due=cython.longlong, cell=str, label=str)
    cdef list _row(self, str line)
