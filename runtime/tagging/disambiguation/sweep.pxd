cimport cython
from morphc.runtime.guessing.learner.classifier cimport Classifier
from morphc.runtime.guessing.learner.feature_table cimport FeatureTable
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.tagging.disambiguation.cohort cimport Cohort

cdef int PLACES, CERTAIN, NEGLIGIBLE, HEAD_START, BIAS
cdef int EDGE, BEHIND, CHOSEN, FAR_BEHIND, AHEAD, EXPECTED, FAR_AHEAD, PAIR

@cython.final
cdef class Sweep:
    cdef int step, sums_at, traits_at
    cdef FeatureTable traits
    cdef readonly Classifier classifier
    cdef readonly Ints chosen
    cdef Ints scores, errors, numbers

    @cython.locals(kept=tuple, digest=Ints, numbers=cython.p_int, first=int, index=int, trait=int)
    cdef Ints _digest(self, Cohort cohort)
    cdef int _look(self, Cohort cohort) except -1
    cdef int _see(self, int seed, int value) except -1
    @cython.locals(bounds=cython.p_int, index=int)
    cdef int _see_candidate(self, int seed, Cohort cohort, int candidate) except -1
    @cython.locals(cohort=Cohort, other=Cohort, table=FeatureTable, before=int, after=int,
                   distance=int, near=int, candidate=int, seed=int, index=int)
    cdef int _look_around(self, list cohorts, int at) except -1
    @cython.locals(classifier=Classifier, bounds=cython.p_int, place=int, score=int, index=int,
                   number=int)
    cdef int _predict(self, Cohort cohort, Ints digest) except? -1
    @cython.locals(count=int, at=int, cohort=Cohort, place=int, digest=Ints)
    cpdef int add_costs(self, list cohorts, Ints totals) except -1
    @cython.locals(best=int, place=int)
    cdef int _cheapest(self, Ints costs, int first) noexcept
    @cython.locals(cohorts=list, at=int)
    cpdef int count_features(self, tuple given, int group) except -1
    @cython.locals(cohorts=list, rights=list, count=int, at=int, cohort=Cohort, digest=Ints)
    cpdef int learn(self, tuple given) except -1
    @cython.locals(classifier=Classifier, costs=cython.p_int, bounds=cython.p_int, target=int,
                   place=int, error=int, index=int, number=int, outcome=int)
    cdef int _correct(self, Cohort cohort, Ints digest, right) except -1
