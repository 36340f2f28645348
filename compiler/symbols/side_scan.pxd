cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.locals(used=Ints, arc=int, symbol=int)
cpdef set symbols_on(Ints side)
@cython.locals(arc=int)
cpdef list arcs_with(Ints side, Ints wanted, int begin, int end)
