cimport cython
from morphc.compiler.automata.network cimport Network, NetworkBuilder
from morphc.compiler.automata.registry cimport PairRegistry
from morphc.runtime.kernels.ints cimport Ints

@cython.locals(made=Network, labels=PairRegistry, first=Ints, pairs=Ints, state=int, arc=int,
               label=int, at=int, upper=int, lower=int)
cpdef Network substitute(Network network, labels_for, loops=*)
@cython.locals(builder=NetworkBuilder, labels=PairRegistry, copies=PairRegistry, starts=Ints,
               replacements=list, state=int, arc=int, upper=int, lower=int, label=int, target=int,
               copy=int)
cpdef Network expand(Network network, replacement_for)
