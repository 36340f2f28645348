cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class PairTable:
    cdef Ints slots
    cdef long long mask, count

    cdef int get(self, int first, int second) noexcept
    @cython.locals(old=Ints, at=int)
    cdef int add(self, int first, int second, int value) except -1
    @cython.locals(slots=cython.p_int, mixed=cython.longlong, slot=int)
    cdef inline int _slot(self, long long first, int second) noexcept
