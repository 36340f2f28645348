cimport cython

@cython.final
cdef class TripleMatcher:
    cdef object symbols
    cdef list texts, tag_of, tags
    cdef str word, lemma
    cdef long long lemma_step, tag_step, end

    cpdef seek(self, str word, str lemma, list tags)
    @cython.locals(text=str, index=Py_ssize_t, fits=bint)
    cdef long long after(self, long long position, int upper, int lower) except *
