cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.result cimport Result
from morphc.runtime.lookup.walker cimport Walker

cdef int STEPS_A_RUN, LETTERS_A_RUN, FIRST_MARK

@cython.final
cdef class Lookup:
    cdef object file
    cdef bint generating, passes_letters
    cdef list idle

    @cython.locals(walker=Walker)
    cdef Walker _borrow(self, int best)
    @cython.locals(walker=Walker)
    cpdef list one(self, text, int best=*)
    @cython.locals(walker=Walker, starts=Ints, done=int, count=int, index=int)
    cdef list _batch(self, list texts, bint printing, int best)
    @cython.locals(found=list, result=Result)
    cdef list _results(self, Walker walker, int index, str text, int best)
    cdef list _search(self, Walker walker, str text, int best)

@cython.locals(count=int, steps=int, begin=int, end=int)
cdef int _run(Walker walker, Ints starts, int first, bint printing) except -1 nogil
@cython.locals(trimmed=str, letter=cython.Py_UCS4)
cdef str _cleaned(text)
@cython.locals(highest=int, index=Py_ssize_t)
cdef int _take(list texts, Ints letters, Ints starts) except -1
