cimport cython
from morphc.compiler.automata.labels cimport Groups
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef long long HASHED_PASSES

@cython.locals(blocks=_Partition)
cpdef Ints equivalence_classes(Network network)
@cython.locals(count=int, first=cython.p_int, targets=cython.p_int, hashes=cython.p_int, fresh=Ints,
               old=Ints, state=int, arc=int, code=cython.longlong, numbers=PairRegistry)
cdef _Partition _blocks_by_hash(Network network)
@cython.locals(old=Ints, kinds=PairRegistry, models=Ints, strays=Ints, kind_of_stray=Ints,
               state=int, model=int, code=int, clashes=int, kind=int, first=Ints, order=Ints,
               index=int)
cdef _split_by_arcs(Network network, _Partition blocks)
@cython.locals(arc=int, end=int, twin=int)
cdef bint _are_alike(Network network, Ints classes, int state, int other) noexcept
@cython.locals(pairs=PairRegistry, sources=Ints, labels=Ints, targets=Ints, state=int, arc=int,
               first=Ints, incoming=Ints, groups=Groups, place=int, index=int,
               link=int)
cdef _split_exactly(Network network, _Partition blocks, int splitter)

@cython.final
cdef class _Partition:
    cdef Ints members, place, block, begin, end, marked, touched

    @cython.locals(place=int)
    cdef _begin_with(self, Ints classes, int count)
    @cython.locals(block=int)
    cdef bint is_alone(self, int state) noexcept
    @cython.locals(block=int, front=int, other=int)
    cdef int mark(self, int state) except -1
    @cython.locals(block=int, begin=int, end=int, middle=int, place=int)
    cdef int split(self) except -1
