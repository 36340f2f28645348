cimport cython
from morphc.compiler.automata.network cimport Network
from morphc.runtime.kernels.ints cimport Ints

cdef int IDENTITY, RESERVED, UNKNOWN

@cython.locals(made=Network, state=int, arc=int, above=int, below=int)
cpdef Network relabel(Network network, Ints upper, Ints lower)
@cython.locals(arc=int)
cpdef bint is_open(Network network) noexcept
@cython.locals(arc=int)
cpdef bint is_language(Network network) noexcept
@cython.locals(arc=int)
cpdef bint writes_any_symbol(Network network) noexcept
@cython.locals(new=Ints, made=Network, state=int, arc=int)
cpdef Network widen(Network network, symbols)
@cython.locals(index=int, symbol=int, other=int)
cdef int _widen_arc(Network made, int upper, int lower, int target, Ints new) except -1
