cimport cython
from morphc.compiler.automata.labels cimport Groups, Labels
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport SequenceRegistry
from morphc.runtime.ints cimport Ints

cpdef Network minimize(Network network)
@cython.locals(useful=Ints, classes=Ints, registry=SequenceRegistry, signature=Ints, order=Ints,
               index=int, state=int, arc=int, target=int)
cdef Ints _classes_by_arcs(Network network)
@cython.locals(labels=Labels, sources=Ints, first=Ints, incoming=Ints, blocks=_Partition,
               state=int, groups=Groups, splitter=int, place=int, index=int, arc=int, link=int)
cdef Ints _classes_by_refinement(Network network)

@cython.final
cdef class _Partition:
    cdef Ints members, place, block, begin, end, marked, touched

    @cython.locals(block=int, front=int, other=int)
    cdef int mark(self, int state) except -1
    @cython.locals(block=int, begin=int, end=int, middle=int, place=int)
    cdef int split(self) except -1
