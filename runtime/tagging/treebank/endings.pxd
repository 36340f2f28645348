cimport cython

@cython.locals(letters=str, letter=cython.Py_UCS4)
cpdef str ending_key(str word, str place)

@cython.final
cdef class EndingIndex:
    cdef list _keys, _outcomes
    cdef dict _of_ending

    @cython.locals(found=list, at=Py_ssize_t, size=Py_ssize_t, near=str)
    cpdef list likeliest(self, str key, Py_ssize_t longest)
    @cython.locals(first=Py_ssize_t, last=Py_ssize_t, found=dict, doubt=double, total=double,
                   probability=double, ranked=list)
    cdef list _interpolated(self, str ending)
