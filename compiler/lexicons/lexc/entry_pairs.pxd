cimport cython
from morphc.compiler.triples.align cimport Aligner
from morphc.compiler.lexicons.lexc.entry_tokenizer cimport EntryTokenizer
from morphc.compiler.lexicons.lexc.entries cimport Entries
from morphc.runtime.kernels.ints cimport Ints

cdef int OTHER, ALPHANUMERIC, MARK, TAG, PLUS_TAG, FLAG

@cython.final
cdef class Alignments:
    cdef readonly Ints pairs, first, one_sided, doubtful, first_use
    cdef EntryTokenizer tokenizer
    cdef object symbols
    cdef Ints kinds, upper, lower
    cdef Aligner aligner

    @cython.locals(entry=int, text=str, start=int, end=int, fixed=bint, weight=int)
    cpdef add_all(self, Entries entries, list texts, dict marks)
    @cython.locals(index=int)
    cpdef list path(self, int entry)
    @cython.locals(before=int, index=int, symbol=int, kind=int)
    cdef int _survey(self, Ints side, int entry) except -1
    @cython.locals(above=int, below=int, upper=int, lower=int)
    cdef int _pair_around_flags(self, int entry, bint fixed) except -1
    @cython.locals(end=int)
    cdef int _up_to_flag(self, Ints side, int at, Ints stretch) except -1
    @cython.locals(aligner=Aligner)
    cdef int _align(self) except -1
    @cython.locals(index=int)
    cdef int _pair_in_order(self, Ints upper, Ints lower) except -1
    cdef int _push(self, int upper, int lower) except -1

cdef bint _comes_later(int symbol, Ints side, int at) noexcept
cdef int _note(Ints entries, int entry) except -1
