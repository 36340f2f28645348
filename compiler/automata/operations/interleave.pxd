cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder
from morphc.compiler.automata.registry cimport PairRegistry

@cython.locals(builder=NetworkBuilder, made=Network, end=int, base=int, state=int)
cpdef Network ignore(Network network, Network noise)
@cython.locals(builder=NetworkBuilder, made=Network, state=int, reached=int, noisy=int, upper=int,
               lower=int, target=int)
cpdef Network ignore_inside(Network network, Network noise)
@cython.locals(made=Network, states=PairRegistry, left=int, right=int, upper=int, lower=int,
               target=int)
cpdef Network shuffle(Network first, Network second)
