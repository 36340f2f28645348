cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.lookup.nodes cimport HALF

cdef enum:
    SIZE, UPPER_SIZE, HIGH, LOW, SPELLING
cdef enum:
    FIRST_RESULT = 4, END_RESULT, SETTINGS

@cython.final
cdef class Tails:
    cdef Ints results, memos, latest
    cdef long long weight

    cdef int clear(self, int visit_count) except -1 nogil
    cdef int note(self, Ints letters, Ints uppers, long long weight) except -1 nogil
    @cython.locals(memo=int)
    cdef int begin(self, int visit, Ints settings, Ints letters, Ints uppers,
                   long long weight) except -1 nogil
    cdef void end(self, int memo) noexcept nogil
    @cython.locals(memo=int, feature=int)
    cdef int find(self, int visit, Ints settings) noexcept nogil
    @cython.locals(sizes=int)
    cdef int next_result(self, int memo, int result) noexcept nogil
    @cython.locals(memos=cython.p_int, results=cython.p_int, middle=int, end=int)
    cdef int extend(self, int memo, int result, Ints letters, Ints uppers) except -1 nogil

@cython.locals(at=int)
cdef int _add_sizes(Ints pool, Ints letters, Ints uppers, long long weight) except -1 nogil
