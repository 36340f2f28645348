cimport cython

cdef dict _endings
cdef Py_ssize_t _MOST_READINGS

@cython.final
@cython.no_gc
cdef class GrammarReading:
    cdef readonly Py_ssize_t place
    cdef readonly tuple lemmas
    cdef readonly str signature, lexeme

@cython.locals(found=list, place=Py_ssize_t, length=Py_ssize_t, analysis=str, lemmas=tuple,
               later=tuple, signature=str, reading=GrammarReading, space=Py_ssize_t)
cpdef list readings_of(results)
