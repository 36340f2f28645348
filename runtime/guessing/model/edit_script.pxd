cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int MATCH, ADJOINING

@cython.locals(old=Ints, new=Ints, best=Ints, after_copy=Ints, width=int, i=int, j=int, at=int,
               gain=int, wanted=int, copied=bint, is_alike=bint, steps=list, inserted=list)
cdef list _aligned(str source, str target)
@cython.locals(at=Py_ssize_t, to=Py_ssize_t, size=Py_ssize_t, start=Py_ssize_t, found=Py_ssize_t)
cpdef tuple shared_stretch(str source, str target)
