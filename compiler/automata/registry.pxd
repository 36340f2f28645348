cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class SequenceRegistry:
    cdef readonly Ints items, first
    cdef readonly int count
    cdef Ints _slots

    @cython.locals(code=int, index=int, mask=int, slot=int, number=int)
    cpdef int number(self, Ints sequence) except -1
    @cython.locals(begin=int, index=int)
    cdef bint _holds(self, int number, Ints sequence) noexcept

@cython.final
cdef class PairRegistry:
    cdef readonly Ints left, right
    cdef readonly int count
    cdef Ints _slots

    cpdef int find(self, int left, int right) noexcept
    @cython.locals(code=int, slot=int)
    cpdef int number(self, int left, int right) except -1
    @cython.locals(mask=int, slot=int, number=int)
    cdef inline int _slot(self, int left, int right, int code) noexcept

@cython.locals(product=cython.longlong)
cdef int _mix(long long code, long long value) noexcept
@cython.locals(larger=Ints, mask=int, old=int, slot=int)
cdef Ints _doubled(Ints slots)
