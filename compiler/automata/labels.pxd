cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class Labels:
    cdef readonly Ints of_arc, upper, lower

    @cython.locals(pairs=PairRegistry, arc=int, rank=Ints, pair=int)
    cdef _number(self, Network network, Ints renumbered)

@cython.final
cdef class Groups:
    cdef Ints keys, head, value, after

    @cython.locals(link=int)
    cdef int add(self, int key, int value) except -1
    @cython.locals(index=int)
    cdef void clear(self) noexcept
