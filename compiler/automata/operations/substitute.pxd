cimport cython
from morphc.compiler.automata.network cimport Network

@cython.locals(made=Network, state=int, arc=int, upper=int, lower=int)
cpdef Network substitute(Network network, labels_for, loops=*)
