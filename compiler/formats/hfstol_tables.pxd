cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.runtime.kernels.ints cimport Ints

cdef int NONE, FREE, IN_TRANSITIONS, PATIENCE

@cython.final
cdef class LookupTables:
    cdef Network network
    cdef Ints numbers, weights, arcs, address, index_symbol, index_target, keys, rows
    cdef int input_count, flags_end, first_free
    cdef bint weighted

    @cython.locals(state=int, row=Py_ssize_t, index=bytearray)
    cpdef tuple write(self)
    @cython.locals(network=Network, keys=Ints, states=Ints, arc=int, number=int, by_key=Ints,
                   sources=Ints, index=int, order=Ints)
    cdef _sort_arcs(self)
    @cython.locals(network=Network, index=int, key=int, place=int, row=int)
    cdef int _place(self, int state) except -1
    @cython.locals(place=int, index=int)
    cdef int _find_gap(self) except -1
    cdef int _extend_index(self, int size) except -1
    @cython.locals(network=Network, rows=Py_ssize_t, table=bytearray, at=Py_ssize_t, state=int,
                   index=int, arc=int, read=int, written=int, target=int, weight=int)
    cdef bytearray _transitions(self)
    cdef Py_ssize_t _row(self, bytearray table, Py_ssize_t at, int read, int written, int target,
                         int weight) except -1

@cython.locals(byte=int)
cdef int _put(bytearray table, Py_ssize_t at, int value, int size) except -1
