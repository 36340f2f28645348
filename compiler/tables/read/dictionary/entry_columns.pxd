cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class EntryColumns:
    cdef readonly object model, cells
    cdef readonly str own_feature
    cdef readonly tuple lines
    cdef readonly list lemmas, own_values, listed
    cdef readonly Ints starts
    cdef readonly dict longer, made
    cdef public bint decomposed

    cpdef EntryColumns take_last(self, EntryColumns shorter, str form, int start)
