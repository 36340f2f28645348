cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder

@cython.locals(builder=NetworkBuilder, made=Network, state=int, arc=int)
cpdef Network reverse(Network network)
