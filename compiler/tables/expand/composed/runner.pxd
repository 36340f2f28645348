cimport cython

cdef int _OBJECTS_A_WAY, _MANY_WAYS, _MOST_REMEMBERED

@cython.final
cdef class Runner:
    cdef readonly object machine
    cdef dict over, numbers
    cdef list ways, steps
    cdef str written

    @cython.locals(at=int, moves=list)
    cpdef list read(self, object state, str text)
    @cython.locals(forms=dict, moves=list)
    cpdef list read_stems(self, object state, object stems)
    @cython.locals(written=list, steps=dict, letter=object)
    cdef int _walk(self, int at, str text) except -1
    cdef _forget(self)
    @cython.locals(number=int)
    cdef int _number(self, tuple ways) except -1
    @cython.locals(ways=list, shared=str, written=str, rest=dict)
    cdef tuple _step(self, int at, str letter)
