cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class Aligner:
    cdef readonly Ints lemma, word, pairs

    @cython.locals(shorter=int, longer=int, best=int, most=int, distance=int, side=int, shift=int,
                   count=int)
    cpdef int best_shift(self) noexcept
    @cython.locals(count=int, index=int)
    cdef int _coinciding(self, int shift) noexcept
    @cython.locals(start=int, end=int)
    cpdef int line_up(self, int shift) except -1
    @cython.locals(back=int)
    cdef int _pad_at_beginning(self, int lemma_begin, int lemma_end, int begin, int end) except -1
