cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry, ProductRegistry, SequenceRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef int _LONGEST_STRING

@cython.final
cdef class SizeEstimator:
    cdef object random, successor
    cdef SequenceRegistry subsets
    cdef Network made
    cdef Ints parent, arc_in, subset, arcs

    @cython.locals(made=Network, state=int, arc=int, target=int)
    cpdef refuse_if_hopeless(self)
    @cython.locals(first=Ints, start=int, steps=int)
    cdef int _walk(self, int strings) except -1
    cdef int _any_waiting(self) except -1
    @cython.locals(made=Network, arcs=Ints, arc=int, reached=Ints, steps=int)
    cdef int _read_way_to(self, int state) except -1

@cython.locals(subsets=SequenceRegistry, pair=Ints, state=int)
cpdef SequenceRegistry pairs_as_subsets(ProductRegistry pairs)
@cython.locals(total=cython.longlong, code=cython.longlong, index=int)
cdef long long _fingerprint(Ints members) noexcept
