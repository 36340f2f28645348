cimport cython
from morphc.runtime.search.listing.graph cimport ListingGraph
from morphc.runtime.store.flag_lookahead cimport FlagLookahead
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.kernels.pair_table cimport PairTable

cdef int UNREACHABLE

@cython.final
cdef class Restriction:
    cdef readonly ListingGraph graph
    cdef ListingGraph base
    cdef object reader
    cdef list positions, by_length
    cdef dict number_of_position
    cdef PairTable steps_at, other_nodes
    cdef Ints word_length, steps, ignored, accepting, base_node, position, first_node
    cdef int explored, length
    cdef FlagLookahead lookahead
    cdef Ints settings
    cdef bint is_surveyed

    @cython.locals(base=ListingGraph, lookahead=FlagLookahead, flags=Ints, node=int, arc=int, flag=int)
    cdef int _survey(self, reader) except -1
    cdef inline bint _is_hopeful(self, int origin, int position) noexcept
    cpdef bint explore(self, int most_arcs) except -1
    @cython.locals(todo=Ints)
    cpdef int explore_short_words(self, int most_arcs) except -2
    @cython.locals(graph=ListingGraph, arc=int, length=int, later=Ints, left=cython.p_int,
                   origin=cython.p_int, so_far=int)
    cdef int _go_on_from(self, int node) except -1
    @cython.locals(graph=ListingGraph, found=list, arc=int)
    cpdef list arcs(self, int node)
    @cython.locals(base=ListingGraph, graph=ListingGraph, origin=int, position=int, arc=int, label=int,
                   target=int, after=int, taken=int, step=int)
    cdef int expand(self, int node) except -1
    @cython.locals(node=int)
    cdef int _node(self, int origin, int position) except -1
    @cython.locals(step=int)
    cdef int _steps(self, int position, int label) except -1
    cdef int _number(self, position) except -1
    cdef int _filled_in(self, int label, int upper, int lower) except -1
