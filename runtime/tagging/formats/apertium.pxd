cimport cython

@cython.final
cdef class LexicalUnits:
    cdef dict _endings
    cdef bint _is_from_dix, _carries_case

    @cython.locals(word=str, readings=list)
    cpdef str of(self, token)
    @cython.locals(length=Py_ssize_t, ending=str, analysis=str, lemma=str, reading=str)
    cdef str _reading(self, result)
