cimport cython
from morphc.compiler.automata.registry cimport PairRegistry
from morphc.runtime.kernels.ints cimport Ints

cdef int PERCENT, ZERO, AT, NONE

@cython.final
cdef class EntryTokenizer:
    cdef object symbols
    cdef bint as_foma
    cdef PairRegistry nodes
    cdef Ints symbol_of_node, node_of_code, symbol_of_code, codes, escaped

    @cython.locals(has_zero=bint, at=int, code=int, symbol=int, after=int, node=int, reached=int)
    cpdef bint cut(self, str text, int start, int end, Ints side) except -1
    cdef inline bint _is_gap(self, int at) noexcept
    @cython.locals(in_flag=bint, code=int, escaped=bint, codes=Ints, escapes=Ints, count=int)
    cdef int _unescape(self, str text, int start, int end) except -1
    cdef int _letter(self, int code) except -1
    @cython.locals(size=int)
    cdef int _make_room(self, int code) except -1
