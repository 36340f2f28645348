cimport cython
from morphc.compiler.triples.align cimport Aligner
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class TripleEncoder:
    cdef object symbols
    cdef Aligner aligner
    cdef Ints symbol_of_letter
    cdef dict tags_of_cell

    @cython.locals(aligner=Aligner, numbers=Ints, last_member=int, index=int)
    cpdef Ints encode(self, str word, str lemma, str tags)
    @cython.locals(letter=cython.Py_UCS4, code=int)
    cdef int _spell(self, str text, Ints symbols) except -1
    cdef Ints _number_tags(self, str cell)
    cdef int _spell_compound(self, str lemma, Ints tags) except -1
