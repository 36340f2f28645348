cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.kernels.pair_table cimport PairTable

cdef int NO_EDGE, COPY, ENTERED

@cython.final
cdef class MorphGraph:
    cdef Ints first, last, following, source
    cdef readonly list pieces
    cdef PairTable grafted
    cdef int counted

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
    @cython.locals(graft=_Graft, copies=dict)
    cpdef dict graft(self, int source, MorphGraph other, object ends)
    @cython.locals(found=dict, todo=Ints, done=int, node=int, edge=int, edges=list)
    cpdef dict outgoing(self, object ends)

@cython.final
cdef class _Graft:
    cdef MorphGraph graph, other
    cdef PairTable copies

    @cython.locals(other=MorphGraph, stack=Ints, edge=int)
    cdef int copy_paths(self, int end) except -1
    cdef int _enter(self, int node, Ints stack) except -1
    @cython.locals(graph=MorphGraph, other=MorphGraph, edge=int, copy=int, is_single=bint, code=int, clashes=int)
    cdef int _finish(self, int node) except -1
    cdef inline int _source(self, int edge) noexcept
    @cython.locals(code=cython.longlong, address=size_t)
    cdef int _hash(self, int edge) except -1
    @cython.locals(graph=MorphGraph, other=MorphGraph, own=int, is_same_piece=bint)
    cdef bint _has_edges(self, int copy, int edge) except -1
