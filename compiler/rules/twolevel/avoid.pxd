cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport SequenceRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef int _UNKNOWN, _YES, _NO

@cython.final
cdef class ComplementBuilder:
    cdef Network marked
    cdef int mark, end, count
    cdef Ints table, doomed, inclusions, assumed, subset
    cdef SequenceRegistry subsets

    @cython.locals(made=Network, subsets=SequenceRegistry, first=int, last=int, label=int,
                   broken=int, index=int, may_estimate=bint)
    cpdef Network run(self)
    cpdef Ints successor(self, Ints members, int label, int _lower)
    @cython.locals(broken=int, index=int, state=int)
    cdef int _step(self, Ints members, int first, int last, int label) except -1
    @cython.locals(marked=Network, state=int, loops=int, arc=int)
    cdef int _fill_table(self) except -1
    @cython.locals(after=int)
    cdef int _enter(self, int state) except -1
    @cython.locals(subset=Ints, index=int, kept=int)
    cdef int _add(self, int state) except -1
    @cython.locals(pair=int, index=int)
    cdef int _includes(self, int larger, int smaller) except -1
    @cython.locals(done=int, larger=int, smaller=int, label=int, above=int, below=int)
    cdef int _prove(self, int pair) except -1
