cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry
from morphc.runtime.kernels.ints cimport Ints

@cython.locals(merger=_Merger)
cpdef Network minimize(Network network)

@cython.final
cdef class _Merger:
    cdef Network network
    cdef Ints classes
    cdef long long merged
    cdef bint cyclic

    @cython.locals(slots=PairRegistry, holders=Ints, order=Ints, index=int, state=int, code=int,
                   clashes=int, slot=int, done=Ints)
    cdef Ints run(self)
    @cython.locals(arc=int, end=int)
    cdef bint _leads_only_to(self, int state, Ints marked) noexcept
    @cython.locals(network=Network, classes=Ints, arc=int, end=int, twin=int)
    cdef bint _alike(self, int state, int other) noexcept
