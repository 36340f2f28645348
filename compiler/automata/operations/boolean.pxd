cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.compiler.automata.registry cimport PairRegistry

@cython.locals(made=Network, states=PairRegistry, left=int, right=int, other=int, end=int,
               accepted=int, arc=int, upper=int, lower=int, target=int)
cdef Network _product(Network first, Network second, int subtracting)
