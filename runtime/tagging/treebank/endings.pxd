cimport cython

cdef Py_ssize_t _MOST_KEPT

@cython.locals(letters=str, letter=cython.Py_UCS4)
cpdef str ending_key(str word, str place)

@cython.final
@cython.no_gc
cdef class EndingOutcome:
    cdef str tag, rule
    cdef long long ranking
    cdef double weight

@cython.final
cdef class EndingIndex:
    cdef list _keys, _outcomes
    cdef dict _of_ending
    cdef long long _rankings

    @cython.locals(found=tuple, at=Py_ssize_t, size=Py_ssize_t, near=str)
    cdef tuple likeliest(self, str key, Py_ssize_t longest)
    @cython.locals(first=Py_ssize_t, last=Py_ssize_t, at=Py_ssize_t, found=list, broader=list,
                   shares=list, doubt=double, share=double, ranked=list, probabilities=list,
                   outcome=EndingOutcome)
    cdef tuple _interpolated(self, str ending)
    cdef int _weigh(self, list found, EndingOutcome outcome, double weight) except -1

@cython.locals(ranked=list, outcome=EndingOutcome, before=EndingOutcome, at=Py_ssize_t)
cdef list _heaviest(list found)
