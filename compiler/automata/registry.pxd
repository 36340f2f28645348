cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef long long _ODD

@cython.final
cdef class SequenceRegistry:
    cdef readonly Ints items, first
    cdef readonly int count
    cdef Ints _slots
    cdef int _hashed

    @cython.locals(total=cython.longlong, term=cython.longlong, code=int, index=cython.longlong,
                   mask=int, slot=int, number=int)
    cpdef int number(self, Ints sequence) except -1
    cdef int append(self, Ints sequence) except -1
    @cython.locals(begin=int, index=int)
    cdef bint _holds(self, int number, Ints sequence) noexcept

@cython.final
cdef class PairRegistry:
    cdef readonly Ints left, right
    cdef readonly int count
    cdef Ints _slots
    cdef int _mask

    cpdef int find(self, int left, int right) noexcept
    @cython.locals(at=int)
    cpdef int number(self, int left, int right) except -1
    @cython.locals(slots=cython.p_int, slot=int)
    cdef inline int _slot(self, int left, int right) noexcept
    cdef inline void _fill(self, int at, int number) noexcept
    @cython.locals(number=int)
    cdef int _grow(self) except -1

@cython.final
cdef class ProductRegistry:
    cdef readonly Ints left, right
    cdef readonly int count
    cdef Ints _table_of, _tables

    @cython.locals(table=int, at=int)
    cpdef int number(self, int left, int right) except -1
    @cython.locals(tables=cython.p_int, mask=int, slot=int)
    cdef inline int _slot(self, int table, int right) noexcept
    @cython.locals(old_size=int, table=int, size=int, at=int, number=int)
    cdef int _larger(self, int old) except -1

@cython.locals(product=cython.longlong)
cdef int _mix(long long code, long long value) noexcept
@cython.locals(larger=Ints, mask=int, old=int, slot=int)
cdef Ints _doubled(Ints slots)
