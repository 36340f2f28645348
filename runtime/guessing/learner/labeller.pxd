cimport cython
from morphc.runtime.guessing.learner.classifier cimport Classifier
from morphc.runtime.kernels.ints cimport Ints

cdef int MOST_CHOICES

@cython.final
cdef class Labeller:
    cdef dict followers
    cdef int order
    cdef readonly Classifier classifier

    @cython.locals(classifier=Classifier, whole=int, label=int)
    cdef int _prepare(self, tuple history) except -1
    @cython.locals(at=Py_ssize_t, labels=tuple)
    cpdef int count_features(self, tuple given, int group) except -1
    cdef int _begin(self, Ints context) except -1
    @cython.locals(at=Py_ssize_t, labels=tuple)
    cpdef int learn(self, tuple given) except -1
    @cython.locals(classifier=Classifier, found=list, waiting=list, choices=int, cost=int,
                   history=tuple, least=int, at=int, label=int)
    cpdef list likeliest(self, Ints context, int most, int margin)
