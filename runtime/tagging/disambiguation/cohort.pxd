cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int _LONGEST_SUFFIX, _LONGEST_PREFIX, _LONGEST_SHAPE
cdef int _WORD, _SUFFIX, _PREFIX, _SHAPE, _OFFERED, _CLASSES, _GIVEN

@cython.final
@cython.no_gc
cdef class Cohort:
    cdef readonly int size
    cdef readonly Ints own, shown, traits, bounds, costs

    cdef int _add(self, traits) except -1
    @cython.locals(own=Ints, shown=Ints, lower=str, traits=cython.p_int, bounds=cython.p_int,
                   classes=Ints, at=int, index=int, ambiguity=int, suffix=int, prefix=int)
    cdef int _describe(self, str word) except -1

cdef int _mixed(long long first, long long second) noexcept
@cython.locals(letter=cython.Py_UCS4)
cdef int _hashed(int seed, str text) except -1
@cython.locals(index=int)
cdef int _push_new(Ints items, int item) except -1
@cython.locals(letter=cython.Py_UCS4, shape=int, last=int, runs=int, kind=int)
cdef int _shape(str word) except -1
