cimport cython
from cpython.bytearray cimport PyByteArray_Resize
from cpython.unicode cimport PyUnicode_FromKindAndData

cdef Py_ssize_t MOST_ITEMS

@cython.final
@cython.no_gc
cdef class Ints:
    cdef bytearray store
    cdef int* data
    cdef public int size
    cdef int capacity

    cdef int reserve(self, int capacity) except -1 nogil
    @cython.locals(address=cython.p_char)
    cdef int _grow(self, Py_ssize_t capacity) except -1
    cpdef int push(self, int value) except -1 nogil
    cdef int pop(self) noexcept nogil
    @cython.locals(index=int)
    cpdef int resize(self, int size, int value) except -1 nogil
    @cython.locals(size=Py_ssize_t, index=Py_ssize_t)
    cdef int push_range(self, Ints other, Py_ssize_t begin, Py_ssize_t end) except -1 nogil
    @cython.locals(gap=int, index=int, item=int, hole=int)
    cdef void sort_from(self, int begin) noexcept nogil
    @cython.locals(letter=cython.Py_UCS4)
    cpdef int push_text(self, str text) except -1
    cdef str text(self, int begin, int end)
    cdef bytes pack(self, Py_ssize_t begin, Py_ssize_t end)
    @cython.locals(made=Ints)
    cpdef Ints copy(self)
    @cython.locals(index=int)
    cpdef list tolist(self)
    cdef int _checked(self, Py_ssize_t index) except -1
