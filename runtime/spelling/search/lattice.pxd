cimport cython
from morphc.runtime.kernels.ints cimport Ints

@cython.final
cdef class EditLattice:
    cdef Ints insertions, changes, capital_costs, edits, edits_end
    cdef int key_count

    cpdef add_position(self, Ints insertions, int change, int capital)
    @cython.locals(keys=list)
    cpdef add_text(self, int length, str text, dict key_of, int cost)
    @cython.locals(position=int, table=Ints, cell=int, key=int)
    cpdef add_edit(self, int length, keys, int cost)
