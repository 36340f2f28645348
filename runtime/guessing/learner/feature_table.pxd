cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class FeatureTable:
    cdef Ints slots
    cdef int size

    @cython.locals(wide=cython.longlong)
    cdef int mix(self, int first, int second) noexcept
    @cython.locals(slots=cython.p_int, mask=int, slot=int)
    cdef int _slot(self, int feature) noexcept
    @cython.locals(old=Ints, at=int, slot=int, index=int)
    cdef int _claim(self, int feature) except -1
    @cython.locals(index=int, slot=int)
    cpdef int count(self, Ints features, int group) except -1
    @cython.locals(slots=cython.p_int, at=int)
    cpdef Ints commonest(self, int least, int most)
    @cython.locals(index=int, slot=int)
    cpdef int number(self, Ints features) except -1
    cdef int find(self, int feature) noexcept
