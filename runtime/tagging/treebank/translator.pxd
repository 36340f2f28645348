cimport cython
from morphc.runtime.guessing.learner.labeller cimport Labeller
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class TagTranslator:
    cdef list _names
    cdef dict _numbers, _spelt
    cdef readonly Labeller labeller

    @cython.locals(found=list, features=Ints, labels=tuple)
    cpdef list translations(self, str signature, str lexeme)

@cython.locals(tags=list, seen=Ints, count=Py_ssize_t, at=Py_ssize_t, features=tuple, before=str)
cpdef Ints reading_features(str signature, str lexeme)
