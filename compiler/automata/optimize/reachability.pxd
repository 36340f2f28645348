cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.runtime.kernels.ints cimport Ints

@cython.locals(classes=Ints, dead=int, state=int)
cpdef Network trim(Network network, bint only_if_dead_ends=*)
@cython.locals(sources=Ints, targets=Ints, first=Ints, incoming=Ints, useful=Ints, todo=Ints,
               state=int, arc=int, end=int, index=int, source=int)
cpdef Ints can_finish(Network network)
@cython.locals(made=Network, numbers=Ints, kept=Ints, state=int, arc=int, group=int)
cpdef Network quotient(Network network, Ints classes)
@cython.locals(order=Ints, next_arc=Ints, path=Ints, state=int, arc=int, end=int, target=int)
cpdef Ints post_order(Network network)
@cython.locals(done=Ints, order=Ints, index=int, state=int, arc=int)
cpdef bint is_cyclic(Network network) except -1
