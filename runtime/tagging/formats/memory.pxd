cimport cython

@cython.final
cdef class PrintedTokens:
    cdef object _render
    cdef bint _keeps_space
    cdef dict _printed
    cdef Py_ssize_t _room

    @cython.locals(text=str)
    cpdef str one(self, token)
    @cython.locals(parts=list)
    cpdef str all(self, list tokens)
