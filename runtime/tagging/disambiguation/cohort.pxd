cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int _LONGEST_SUFFIX, _LONGEST_PREFIX, _LONGEST_SHAPE, _DEAREST, NAT
cdef int _WORD, _SUFFIX, _PREFIX, _SHAPE, _OFFERED, _CLASSES, _GIVEN

@cython.final
@cython.no_gc
cdef class Cohort:
    cdef readonly int size
    cdef readonly Ints own, shown, traits, bounds, costs
    cdef tuple digest

    cdef int add(self, Ints tags, double cost) except -1
    cdef int note(self, int seed, int value) except -1
    cdef int note_text(self, int seed, str text) except -1
    cdef int note_count(self, int seed, long long count, long long total) except -1
    @cython.locals(level=int)
    cdef int note_probability(self, int seed, double probability) except -1
    cdef int close(self, str word, features) except -1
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
@cython.locals(found=Ints)
cpdef Ints hashes(texts)
@cython.locals(share=int, bits=int)
cdef int _coarse(long long count, long long total) noexcept
