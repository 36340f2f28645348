cimport cython
from morphc.compiler.automata.optimize.path_set cimport PathSet
from morphc.compiler.triples.align cimport Aligner
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class StemSpeller:
    cdef object symbols
    cdef Aligner aligner
    cdef Ints symbol_of_letter

    @cython.locals(aligner=Aligner, index=Py_ssize_t, lemma=str, form=str)
    cpdef int add(self, PathSet paths, list lemmas, list forms) except -1
    @cython.locals(letter=cython.Py_UCS4, code=int)
    cdef int _spell(self, str text, Ints symbols) except -1
