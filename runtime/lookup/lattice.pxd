cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.lookup.arc_index cimport ArcIndex
from morphc.runtime.lookup.nodes cimport CHOICE, CHOSEN, DEPTH, NEXT_VISIT, PLACE, SYMBOL, VISITED
from morphc.runtime.store.flag_lookahead cimport FlagLookahead

cdef enum:
    NODE, VISIT_PLACE, EARLIER, FIRST_EDGE, END_EDGE, ENTRANCES, VISIT

@cython.final
cdef class Lattice:
    cdef ArcIndex index
    cdef FlagLookahead lookahead
    cdef Ints visits, edges
    cdef int count

    cdef void clear(self) noexcept nogil
    cdef int node_of(self, int visit) noexcept nogil
    cdef int place_of(self, int visit) noexcept nogil
    cdef bint is_join(self, int visit) noexcept nogil
    @cython.locals(visit=int, latest=int, at=int)
    cdef int visit(self, int node, int place, bint is_final) except -1 nogil
    @cython.locals(flag=int)
    cdef int add_edge(self, int source, int arc, int target) except -1 nogil
    @cython.locals(visits=cython.p_int, edges=cython.p_int, visit=int, at=int, edge=int, kept=int)
    cdef int finish(self) except -1 nogil
    @cython.locals(edge=int, end=int, stack=cython.p_int, edges=cython.p_int, top=int)
    cdef int offer(self, int visit, int depth, Ints settings, Ints choices) except -1 nogil
