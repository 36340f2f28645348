cimport cython

@cython.final
cdef class _Outcomes:
    cdef dict counts
    cdef Py_ssize_t total

@cython.final
cdef class _SmoothedCounts:
    cdef dict _outcomes

    @cython.locals(conditions=list, seen=_Outcomes, count=Py_ssize_t)
    cpdef add(self, list events, Py_ssize_t step)
    @cython.locals(seen=_Outcomes)
    cpdef dict counts(self, condition)
    @cython.locals(seen=_Outcomes, count=Py_ssize_t, unseen=Py_ssize_t)
    cpdef double chance(self, outcome, list conditions, double chance) except -1

cdef _stem_at(each)
cdef tuple _lexeme(stem)
cdef list _chains(each)
@cython.locals(events=list)
cdef list _events(each)
