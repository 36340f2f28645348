cimport cython
from morphc.runtime.guessing.model.classifier cimport Classifier
from morphc.runtime.kernels.ints cimport Ints

cdef int MOST_CHOICES

@cython.final
cdef class Labeller:
    cdef dict followers
    cdef int memory
    cdef readonly Classifier classifier

    @cython.locals(classifier=Classifier, whole=int, label=int)
    cdef int _pose(self, tuple history) except -1
    @cython.locals(at=Py_ssize_t, labels=tuple)
    cpdef int survey(self, tuple given, int witness) except -1
    cdef int _begin(self, Ints scene) except -1
    @cython.locals(at=Py_ssize_t, labels=tuple)
    cpdef int practise(self, tuple given) except -1
    @cython.locals(classifier=Classifier, found=list, waiting=list, choices=int, cost=int,
                   history=tuple, least=int, at=int, label=int)
    cpdef list likeliest(self, Ints scene, int most, int margin)
