cimport cython
from morphc.runtime.store.automaton cimport Automaton
from morphc.runtime.kernels.ints cimport Ints

cdef int UNREACHABLE, UNSEEN, LIVE

@cython.final
cdef class ListingGraph:
    cdef readonly list labels
    cdef readonly Ints final, word_left, analysis_left
    cdef Ints begin, end, entering, source, label, target, sibling

    cdef int add_node(self, int final, int word_left, int analysis_left) except -1
    cdef void begin_arcs(self, int node) noexcept
    cdef int add_arc(self, int source, int label, int target) except -1
    @cython.locals(analysis_length=Ints, word_length=Ints, words=Ints, analyses=Ints, waiting=Ints,
                   this_round=Ints, next_round=Ints, node=int, index=int, arc=int, source=int,
                   word=int, analysis=int)
    cpdef measure(self)
    @cython.locals(component=Ints, order=Ints, loops=Ints, todo=Ints, root=int, node=int, arc=int,
                   target=int)
    cpdef list looping_labels(self)
    @cython.locals(order=Ints, stack=Ints, next_arc=Ints, root=int, node=int, arc=int)
    cdef Ints _finish_backwards(self, Ints component)

@cython.locals(automaton=Automaton, graph=ListingGraph, state=int, arc=int)
cpdef ListingGraph graph_of(file)
