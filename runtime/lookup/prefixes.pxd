cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.lookup.arc_index cimport ArcIndex

cdef int ARC, ARCS, READING_END, SILENT_END, SYMBOL, TARGET, UNKNOWN, LAST_ROUND

@cython.final
cdef class Prefixes:
    cdef ArcIndex index
    cdef list texts
    cdef dict symbols_of_letter
    cdef set letters
    cdef bint reads_any_letter
    cdef Ints ahead, here, todo, met
    cdef int round

    @cython.locals(place=Py_ssize_t, end=Py_ssize_t, spelling=str)
    cpdef bint has(self, str text) except -1
    @cython.locals(ahead=cython.p_int, kept=int, at=int)
    cdef int _gather(self, int place) except -1
    @cython.locals(index=ArcIndex, word=int, bit=int, node=int, arc=int, target=int)
    cdef int _read(self, int symbol, int end) except -1
