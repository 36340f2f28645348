cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.final
@cython.no_gc
cdef class Result:
    cdef str _word, _analysis
    cdef double _weight
    cdef bint _guess
    cdef bytes _symbols
    cdef object _alphabet
    cdef tuple _parts

    cdef tuple _decoded(self)

cpdef tuple order_of(Result result)
@cython.locals(symbols=Ints, result=Result)
cpdef Result result_of(alphabet, upper, str word, weight, bint guess=*)
cpdef tuple upper_side(Result result)
cpdef bint is_weighted(Result result) except -1
