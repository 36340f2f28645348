cimport cython

@cython.locals(rows=list, count=Py_ssize_t)
cdef list _annotated_rows(sentence)
@cython.locals(at=Py_ssize_t, row=list, column=Py_ssize_t, cell=str)
cpdef str filled(passage, tag)
