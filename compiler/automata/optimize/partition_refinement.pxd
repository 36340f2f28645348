cimport cython
from morphc.compiler.automata.labels cimport Groups
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef long long HASHED_PASSES

@cython.locals(blocks=_Partition)
cpdef Ints equivalence_classes(Network network)
@cython.locals(crowded=Ints, numbers=Ints, sizes=Ints, alone=int, count=int, work=cython.longlong,
               registry=PairRegistry, index=int, state=int, number=int, last=int)
cdef int _split_by_hash(Network network, Ints classes) except -1
@cython.locals(pairs=PairRegistry, sources=Ints, labels=Ints, targets=Ints, state=int, arc=int,
               first=Ints, incoming=Ints, groups=Groups, splitter=int, place=int, index=int,
               link=int)
cdef _split_exactly(Network network, _Partition blocks)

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
