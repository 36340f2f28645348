cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder
from morphc.runtime.kernels.ints cimport Ints

@cython.locals(used=Ints, arc=int, symbol=int)
cpdef set symbols_on(Ints side)
@cython.locals(arc=int)
cpdef list arcs_with(Ints side, Ints wanted, int begin, int end)
@cython.locals(builder=NetworkBuilder, state=int, arc=int, upper=int, lower=int)
cpdef NetworkBuilder copy_without(Network network, Ints dropped)
