cimport cython
from morphc.runtime.guessing.learner.classifier cimport Classifier
from morphc.runtime.guessing.learner.feature_table cimport FeatureTable
from morphc.runtime.guessing.model.hypotheses cimport Hypotheses
from morphc.runtime.kernels.ints cimport Ints

cdef int END, COPY, DELETE, PASTE_CUT, PASTE_LAST, DOUBLE, ECHO, AHEAD, FIRST_LETTER
cdef int COST, AT, CUT, INSERTED, LENGTH, OUT, VOWEL, BEAM, MOST_INSERTED, HOPELESS, EASY

@cython.final
cdef class EditTransducer:
    cdef Ints steps, outcomes, templates, fixed
    cdef readonly Classifier classifier
    cdef Hypotheses hypotheses

    cdef int _outcome(self, int step) noexcept
    @cython.locals(classifier=Classifier, rows=cython.p_int, facts=cython.p_int, at=int, feature=int,
                   index=int)
    cdef int _find_features(self, int hypothesis, Ints templates) except -1
    @cython.locals(hypothesis=int)
    cdef int _begin(self, str source, Ints conditions) except -1
    @cython.locals(table=FeatureTable, script=Ints, conditions=Ints, hypothesis=int, index=int)
    cpdef int count_features(self, tuple given, int group) except -1
    @cython.locals(classifier=Classifier, rows=cython.p_int, index=int)
    cdef int _prepare(self, int hypothesis) except -1
    cdef int _link(self, int shared, int letter) except -1
    @cython.locals(hypothesis=int, index=int, step=int, is_easy=bint, is_due=bint, script=Ints, ease=Ints)
    cpdef int learn(self, tuple given) except -1
    @cython.locals(hypothesis=int, total=int, step=int)
    cpdef int cost(self, str source, list script, Ints conditions, int most) except -1
    @cython.locals(hypotheses=Hypotheses, classifier=Classifier, beam=Ints, bound=int, cheapest=int,
                   index=int, hypothesis=int, so_far=int, at=int, outcome=int, cost=int, step=int,
                   moves=list, found=dict)
    cpdef dict likeliest(self, str source, Ints conditions, int margin)
