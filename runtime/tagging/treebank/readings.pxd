cimport cython

cdef dict _endings

@cython.locals(found=list, place=Py_ssize_t, length=Py_ssize_t, analysis=str, lemmas=tuple,
               later=tuple, signature=str)
cpdef list readings_of(results)
