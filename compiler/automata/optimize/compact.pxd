cimport cython
from morphc.compiler.automata.labels cimport Groups, Labels
from morphc.compiler.automata.network cimport Network, NetworkBuilder
from morphc.compiler.automata.registry cimport PairRegistry, SequenceRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef int MOST_CANDIDATES

@cython.locals(smaller=Network)
cpdef Network compact(Network network)
cpdef Network merge_alike(Network network)
@cython.locals(labels=Labels, neighbours=Ints, first=Ints, arcs=Ints, order=Ints, classes=Ints,
               steps=PairRegistry, registry=SequenceRegistry, signature=Ints, index=int, state=int,
               at=int, neighbour=int, group=int)
cdef Ints _classes(Network network, bint backward)
@cython.locals(rebuilder=_Rebuilder, numbers=Ints, state=int, source=int, arc=int)
cdef Network _merged(Network network, Ints classes)

@cython.final
cdef class _Rebuilder:
    cdef Network network
    cdef NetworkBuilder builder
    cdef Labels labels
    cdef PairRegistry steps, arcs

    @cython.locals(step=int, upper=int, lower=int)
    cdef int copy(self, int arc, int source, int target) except -1
    @cython.locals(made=Network)
    cdef Network finish(self)

@cython.final
cdef class _ArcSharer:
    cdef Network network
    cdef Ints step_of_arc, holder, entering, part

    @cython.locals(network=Network, candidates=Groups, is_part=Ints, state=int, rebuilder=_Rebuilder,
                   part=int, arc=int, target=int)
    cdef Network run(self)
    @cython.locals(network=Network, labels=Labels, steps=PairRegistry, uses=Ints, arc=int, step=int,
                   candidates=Groups, state=int, rarest=int)
    cdef Groups _states_by_rarest_step(self)
    @cython.locals(network=Network, best=int, most=int, arc=int, link=int, tried=int, other=int)
    cdef int _largest_part(self, int state, Groups candidates) noexcept
    @cython.locals(network=Network, arc=int)
    cdef bint _is_part(self, int other, int state) noexcept
    @cython.locals(arc=int)
    cdef void _mark(self, int state, int holder) noexcept
    cdef int _size(self, int state) noexcept
