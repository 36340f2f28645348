cimport cython
from morphc.compiler.automata.labels cimport Groups, Labels
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport SequenceRegistry
from morphc.runtime.kernels.ints cimport Ints

cpdef Network determinize(Network network)

@cython.final
cdef class Determinizer:
    cdef Network network
    cdef Labels labels
    cdef SequenceRegistry subsets, target_sets
    cdef Ints subset_of_state, subset_of_targets, targets, closure, seen, is_closed
    cdef int visit
    cdef bint may_estimate

    @cython.locals(network=Network, labels=Labels, subsets=SequenceRegistry, made=Network,
                   groups=Groups, state=int, final=int, index=int, member=int, arc=int, label=int,
                   target=int)
    cpdef Network run(self)
    @cython.locals(counts=Ints, index=int)
    cpdef Ints copies(self)
    @cython.locals(network=Network, uppers=cython.p_int, lowers=cython.p_int, index=int,
                   member=int, arc=int)
    cpdef Ints successor(self, Ints members, int upper, int lower)
    @cython.locals(link=int, known=int)
    cdef int _follow(self, Groups groups, int label) except -1
    cdef int _reach(self, int state) except -1
    @cython.locals(state=int, number=int)
    cdef int _subset(self) except -1
    @cython.locals(network=Network, state=int, matters=int, arc=int)
    cdef int _fill_closure(self) except -1
    @cython.locals(index=int)
    cdef bint _are_closed(self) noexcept
    @cython.locals(network=Network, state=int, arc=int, end=int, matters=bint)
    cdef int _find_closed(self) except -1
    @cython.locals(state=int)
    cdef int _close(self) except -1
