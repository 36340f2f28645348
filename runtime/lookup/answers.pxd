cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.result cimport Result

cdef int TEXT, TEXT_END, UPPER, UPPER_END, HEAVY, LIGHT, RECORD, HALF
cdef double WEIGHT_UNIT

@cython.final
cdef class Answers:
    cdef object alphabet
    cdef bint generating
    cdef Ints letters, uppers, records, order, first, lines
    cdef int most

    cdef void clear(self) noexcept nogil
    cdef int end_input(self) except -1 nogil
    @cython.locals(new=int, records=cython.p_int, begin=int, hole=int, low=int, high=int,
                   middle=int)
    cdef int add(self, Ints letters, Ints uppers, long long weight) except -1 nogil
    @cython.locals(order=cython.p_int, high=int, middle=int)
    cdef int _find_text(self, int low, int record) noexcept nogil
    @cython.locals(heavy=cython.longlong)
    cdef long long _weight(self, int record) noexcept nogil
    cdef bint _precedes(self, int one, int other) noexcept nogil
    @cython.locals(records=cython.p_int, letters=cython.p_int, left=int, right=int)
    cdef int _compare_texts(self, int one, int other) noexcept nogil
    @cython.locals(found=list, records=cython.p_int, place=int, record=int, result=Result)
    cdef list results(self, int index, str text)
    @cython.locals(records=cython.p_int, place=int, record=int)
    cdef int write(self, int index, Ints inputs, int begin, int end) except -1 nogil
