cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int UNKNOWN

@cython.final
cdef class Tokenizer:
    cdef Ints length, shorter, symbol_of_node, is_leaf, edges, lone_symbol
    cdef int mask

    @cython.locals(node=int)
    cdef int _note_if_lone(self, int letter) except -1
    @cython.locals(node=int, letter=cython.Py_UCS4, edge=int)
    cdef int _add(self, str text, int symbol, bint longest_only) except -1
    @cython.locals(slot=int)
    cdef int _edge(self, long long node, int letter) noexcept nogil
    @cython.locals(start=Py_ssize_t, found=int, letter=int, node=int, index=Py_ssize_t)
    cdef int cut(self, Ints letters, int begin, int end, Ints symbols) except -1 nogil
    @cython.locals(letters=Ints, symbols=Ints, place=int, symbol=int)
    cpdef list choices(self, str text)
