cimport cython
from morphc.runtime.lookup.arc_index cimport ArcIndex

cdef int ARC, ARCS, READING_END, SILENT_END, SYMBOL, TARGET, UNKNOWN

@cython.final
cdef class Prefixes:
    cdef ArcIndex index
    cdef list texts
    cdef dict symbols_of_letter
    cdef bint reads_any_letter

    @cython.locals(reached=dict, place=Py_ssize_t, end=Py_ssize_t, nodes=set, spelling=str)
    cpdef bint has(self, str text) except -1
    @cython.locals(index=ArcIndex, word=int, bit=int, todo=list, node=int, arc=int, target=int)
    cdef int _read(self, set nodes, int symbol, set onward) except -1
