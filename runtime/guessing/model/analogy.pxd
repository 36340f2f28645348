cimport cython

cdef int _CONTEXT, _DOUBT, _MOST_CHANGES, _LONGEST_ENDING
cdef double _BLINDNESS, _WORTH_A_LOOK

@cython.locals(at=Py_ssize_t, to=Py_ssize_t, size=Py_ssize_t)
cpdef tuple end_change(str source, str target)

@cython.final
cdef class Analogy:
    cdef dict _by_ending

    @cython.locals(found=dict, unspent=double, size=Py_ssize_t, start=Py_ssize_t, counts=dict,
                   fitting=list, total=long, old_start=str, old_end=str, new_start=str,
                   new_end=str, count=long, stem=str, share=double)
    cpdef dict rewritings(self, str source)
