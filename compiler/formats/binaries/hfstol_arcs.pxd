cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder
from morphc.runtime.kernels.ints cimport Ints

cdef int NO_SYMBOL, IDENTITY, UNKNOWN
cdef long long IN_TRANSITIONS, NO_TARGET

@cython.final
cdef class LookupArcs:
    cdef bytes tables
    cdef long long index_rows, rows, width
    cdef int end
    cdef object symbols
    cdef dict weights
    cdef NetworkBuilder builder
    cdef Ints numbers, silent, state_of_place, taken

    @cython.locals(row=cython.longlong, symbol=cython.longlong, first=cython.longlong, at=cython.longlong)
    cpdef Network network(self)
    @cython.locals(at=cython.longlong, read=cython.longlong, written=cython.longlong,
                   target=cython.longlong, upper=int, lower=int, source=int)
    cdef int _follow(self, long long place, long long row, long long wanted) except -1
    @cython.locals(state=int, at=cython.longlong, weight_at=cython.longlong, final=bint)
    cdef int _state(self, long long place) except -1
    @cython.locals(bits=cython.longlong, after=int)
    cdef int _weighted(self, int state, long long at) except -1
    cdef inline long long _row(self, long long row) noexcept
    @cython.locals(low=int, high=int)
    cdef inline int _short(self, long long at) noexcept
    @cython.locals(high=cython.longlong)
    cdef inline long long _long(self, long long at) noexcept
