cimport cython
from morphc.runtime.guessing.model.classifier cimport Classifier
from morphc.runtime.guessing.model.clue_table cimport ClueTable
from morphc.runtime.guessing.model.drafts cimport Drafts
from morphc.runtime.kernels.ints cimport Ints

cdef int END, COPY, DELETE, PASTE_CUT, PASTE_LAST, DOUBLE, ECHO, AHEAD, FIRST_LETTER
cdef int COST, AT, CUT, INSERTED, LENGTH, OUT, VOWEL, BEAM, MOST_INSERTED, HOPELESS, EASY

@cython.final
cdef class Respeller:
    cdef Ints steps, outcomes, templates, fixed
    cdef readonly Classifier classifier
    cdef Drafts drafts

    cdef int _outcome(self, int step) noexcept
    @cython.locals(classifier=Classifier, rows=cython.p_int, facts=cython.p_int, at=int, clue=int,
                   index=int)
    cdef int _find_clues(self, int draft, Ints templates) except -1
    @cython.locals(draft=int)
    cdef int _begin(self, str source, Ints conditions) except -1
    @cython.locals(table=ClueTable, script=Ints, conditions=Ints, draft=int, index=int)
    cpdef int survey(self, tuple given, int witness) except -1
    @cython.locals(classifier=Classifier, rows=cython.p_int, index=int)
    cdef int _pose(self, int draft) except -1
    cdef int _link(self, int helper, int letter) except -1
    @cython.locals(draft=int, index=int, step=int, is_easy=bint, is_due=bint, script=Ints, ease=Ints)
    cpdef int practise(self, tuple given) except -1
    @cython.locals(draft=int, total=int, step=int)
    cpdef int cost(self, str source, list script, Ints conditions, int most) except -1
    @cython.locals(drafts=Drafts, classifier=Classifier, beam=Ints, bound=int, cheapest=int,
                   index=int, draft=int, so_far=int, at=int, outcome=int, cost=int, step=int,
                   moves=list, found=dict)
    cpdef dict likeliest(self, str source, Ints conditions, int margin)
