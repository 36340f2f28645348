cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder
from morphc.compiler.automata.optimize.path_set cimport PathSet
from morphc.compiler.triples.encoder cimport TripleEncoder
from morphc.runtime.kernels.ints cimport Ints

cdef int ENDING

@cython.final
cdef class TripleSet:
    cdef object symbols
    cdef int most_endings
    cdef TripleEncoder encoder
    cdef PathSet paths
    cdef dict ending_of_cell
    cdef list endings

    @cython.locals(ending=int, pairs=Ints, weight_symbol=int)
    cpdef add_all(self, triples, weight=*)
    @cython.locals(folded=Network, builder=NetworkBuilder, end=int, first_tag=Ints,
                   after_first_tag=Ints, state=int, arc=int, upper=int, lower=int)
    cpdef Network finish(self)
