cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int NO_EDGE, UNFINISHED

@cython.final
cdef class MorphGraph:
    cdef Ints first, last, following, source
    cdef readonly list pieces
    cdef dict grafted

    cpdef int add_node(self) except -1
    @cython.locals(edge=int)
    cpdef int link(self, int source, object piece, int target) except -1
    cpdef int extend(self, int source, object piece) except -1
    @cython.locals(longer=dict)
    cpdef dict extend_all(self, dict ends, object piece)
    @cython.locals(edge=int, edges=list)
    cpdef list into(self, int node)
    cpdef list unlink(self, int node)
    @cython.locals(merged=dict, first_new=int, node=int, held=int)
    cpdef dict merge(self, list ends)
    @cython.locals(copies=dict, stack=Ints, edge=int, node=int)
    cpdef dict graft(self, int source, MorphGraph other, object ends)
    @cython.locals(first=int, copy=int, edge=int, code=int, is_single=bint)
    cdef int _finish(self, MorphGraph other, int node, dict copies) except -1
    @cython.locals(code=cython.longlong, source=cython.longlong, address=size_t)
    cdef int _hash(self, int edge, dict copies) except -1
    @cython.locals(own=int, source=int)
    cdef bint _has_edges(self, int node, MorphGraph other, int edge, dict copies) except -1
    @cython.locals(found=dict, todo=Ints, done=int, node=int, edge=int, edges=list)
    cpdef dict outgoing(self, object ends)
