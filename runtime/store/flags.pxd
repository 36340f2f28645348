cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int POSITIVE, NEGATIVE, REQUIRE, DISALLOW, CLEAR, UNIFY, FAILS

@cython.final
cdef class Flags:
    cdef readonly Ints feature, value_count
    cdef Ints operator, value
    cdef readonly int feature_count, analysis_only, generation_only
    cdef readonly tuple neutral

    @cython.locals(operator=int, value=int, holds=bint)
    cdef int apply(self, int symbol, int setting) noexcept nogil
    @cython.locals(feature=int, setting=int)
    cpdef after(self, settings, int symbol)
