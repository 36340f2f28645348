cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int REACH, MOST_KEPT, STEPS_A_NAT, MOST_ALIKE
cdef double ADJACENT, DISTANT, DOUBT

@cython.final
@cython.no_gc
cdef class _Uses:
    cdef int count
    cdef Ints rows

@cython.final
cdef class Precedents:
    cdef dict _numbers, _uses, _rarity
    cdef Ints _weights, _votes
    cdef list _scales

    @cython.locals(at=Py_ssize_t, row=Ints)
    cdef int _remember(self, list words, list texts, list glosses, int part) except -1
    @cython.locals(by_gloss=dict, uses=_Uses)
    cdef int _add(self, form, str gloss, Ints row) except -1
    @cython.locals(texts=list, found=list, at=Py_ssize_t, weighed=list, number=int)
    cpdef list gains(self, list words, list choices, int hidden)
    @cython.locals(scale=double, weighed=list, number=int, weight=double)
    cdef list _weigh(self, list words, list texts, Py_ssize_t at)
    @cython.locals(of_word=dict, of_morphs=dict, found=list, total=double)
    cdef list _gains_of(self, str text, list choices, int hidden)
    @cython.locals(by_gloss=dict, polls=list, weights=cython.p_int, all_votes=double,
                   all_voters=double, uses=_Uses, votes=double, voters=double, rows=cython.p_int,
                   at=int, size=int, likeness=int, index=int, scale=double, gains=dict)
    cdef dict _poll(self, form, int hidden)

cdef list _lowered(list words)
cdef _form_of(morph)
@cython.locals(before=str, after=str, text=str, found=list)
cdef list _adjacent(list words, list texts, Py_ssize_t at)
@cython.locals(near=dict)
cdef list _distant(list texts, Py_ssize_t at)
