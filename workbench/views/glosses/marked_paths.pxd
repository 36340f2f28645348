cimport cython

@cython.final
@cython.no_gc
cdef class PathStep:
    cdef object mark, stems
    cdef str analysis, underlying, surface, gloss
    cdef bint is_empty, lacks_gloss

@cython.final
@cython.no_gc
cdef class MarkedPath:
    cdef list steps
    cdef readonly tuple stems, glosses
    cdef readonly object identity

    @cython.locals(step=PathStep, pairs=list)
    cpdef list change(self)
    @cython.locals(step=PathStep, marks=list)
    cpdef list pieces(self)

@cython.locals(first=Py_ssize_t, of_family=Py_ssize_t, later=Py_ssize_t)
cdef _placed(list marks, Py_ssize_t at)

@cython.final
cdef class PathReader:
    cdef list _steps
    cdef bint _glosses_affixes
    cdef object _homonyms, _entries

    @cython.locals(found=dict, symbols=list, symbol=Py_ssize_t, steps=list, texts=list,
                   step=PathStep)
    cpdef dict paths(self, list results)
    @cython.locals(choices=list, glosses=list, places=list, spelling=list, lemma=str, letters=str,
                   is_self_glossed=bint, step=PathStep, stems=tuple, at=Py_ssize_t, path=MarkedPath)
    cdef int _add_paths(self, list steps, dict found) except -1
