cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.tagging.treebank.endings cimport EndingIndex
from morphc.runtime.tagging.treebank.readings cimport GrammarReading

cdef Py_ssize_t _MOST_REMEMBERED

@cython.final
@cython.no_gc
cdef class SignatureFacts:
    cdef double prior
    cdef dict rules
    cdef Ints features

@cython.final
cdef class TreebankStatistics:
    cdef readonly dict tags, words, lemmas, lexemes, lexeme_rules
    cdef dict _signatures, _rules, _facts, _translated
    cdef frozenset irregular
    cdef EndingIndex endings
    cdef object translator

    @cython.locals(found=list)
    cdef list translations(self, str signature, str lexeme)
    @cython.locals(tags=list)
    cdef list _translations(self, str signature, str lexeme)
    @cython.locals(classes=list, signature=str, reading=GrammarReading)
    cdef list classes_of(self, str lemma, look_up)
    @cython.locals(facts=SignatureFacts)
    cdef SignatureFacts of_signature(self, str signature)
    @cython.locals(tags=list, tag=str, counts=dict, shares=list, features=list)
    cdef SignatureFacts _of_signature(self, str signature)

cpdef str word_key(str word, str place)
cpdef str rule_class(str signature)
@cython.locals(found=dict)
cpdef dict smoothed(dict counts, dict broader)
