cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.lookup.nodes cimport HALF, copy_letters
from morphc.runtime.result cimport Result

cdef enum:
    TEXT, TEXT_END, UPPER, UPPER_END, HEAVY, LIGHT, RECORD
cdef double WEIGHT_UNIT

@cython.final
cdef class Answers:
    cdef object alphabet
    cdef bint generating
    cdef Ints letters, uppers, records, order, first, lines, encoded, unknown
    cdef int most, byte_count

    cdef void clear(self) noexcept nogil
    cdef int end_input(self) except -1 nogil
    @cython.locals(new=int, size=int, records=cython.p_int, begin=int, place=int, hole=int)
    cdef int add(self, Ints letters, Ints uppers, long long weight) except -1 nogil
    @cython.locals(high=int, middle=int, other=int, excess=cython.longlong)
    cdef inline int _place_for(self, int record, int low) noexcept nogil
    @cython.locals(order=cython.p_int, high=int, weight=cython.longlong)
    cdef inline int _find_text(self, int record, int low) noexcept nogil
    @cython.locals(heavy=cython.longlong)
    cdef inline long long _weight(self, Py_ssize_t record) noexcept nogil
    @cython.locals(records=cython.p_int, letters=cython.p_int, left=Py_ssize_t, right=Py_ssize_t,
                   size=int, other_size=int, index=Py_ssize_t)
    cdef inline int _compare_texts(self, int one, int other) noexcept nogil
    @cython.locals(found=list, records=cython.p_int, place=int, record=int, result=Result)
    cdef list results(self, int index, str text)
    @cython.locals(records=cython.p_int, place=int, record=int, text=int, text_end=int)
    cdef int write(self, int index, Ints inputs, int begin, int end) except -1 nogil
    @cython.locals(units=cython.p_uchar, letters=cython.p_int, size=Py_ssize_t, index=Py_ssize_t,
                   letter=int, is_long=int, shift=int)
    cdef int encode_lines(self) except -1 nogil
    cdef bytes printed(self)
    @cython.locals(size=int)
    cdef inline int _write_field(self, Ints letters, int begin, int end,
                                 int separator) except -1 nogil
