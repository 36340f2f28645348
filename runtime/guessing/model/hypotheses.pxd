cimport cython
from morphc.runtime.guessing.learner.feature_table cimport FeatureTable
from morphc.runtime.kernels.ints cimport Ints

cdef int COPY, DELETE, PASTE_CUT, PASTE_LAST, CONSONANT, VOWEL, MARK, SPACE
cdef int PARENT, STEP, COST, AT, LENGTH, CUT, INSERTED, COPIED
cdef int RUN, RUN_TEXT, RUN_SHAPE, EDITS, EARLIER, SKELETON, OUT, OUT_SHAPE, VOWELS
cdef int NEXT, REST, NEXT_SHAPE, REST_SHAPE, LAST, LEFT, SYLLABLES_LEFT, NEXT_VOWEL, BEGUN
cdef int ENDING, START, SHAPE, SYLLABLES, CAPITAL, WIDTH

@cython.final
cdef class Hypotheses:
    cdef Ints kinds, source, rows
    cdef FeatureTable hasher
    cdef int last_word

    cdef int kind(self, int letter) noexcept
    cdef int letter(self, int at) noexcept
    @cython.locals(row=cython.p_int, at=int)
    cdef int begin(self, str source) except -1
    @cython.locals(index=int)
    cdef void _spell(self, int into, int count, int at, int direction) noexcept
    @cython.locals(rows=cython.p_int, at=int, rest=int, shape=int, near=int, syllables=int,
                   vowel=int, before=int, index=int, kind=int)
    cdef void _look_around(self, int hypothesis) noexcept
    @cython.locals(hypothesis=int, rows=cython.p_int, mix=FeatureTable, index=int, at=int, blurred=int)
    cdef int after(self, int parent, int step, int cost) except -1
    @cython.locals(rows=cython.p_int, mix=FeatureTable, kind=int, index=int, blurred=int)
    cdef void _write(self, int hypothesis, int letter) noexcept
    @cython.locals(backwards=Ints, rows=cython.p_int, step=int, at=int)
    cdef str text(self, int hypothesis)
