cimport cython
from morphc.runtime.kernels.ints cimport Ints

cdef int TAB, NEWLINE, SPACE, BANG, QUOTE, PERCENT, COLON, SEMICOLON, LESS, CAPITAL_A, CAPITAL_N
cdef frozenset _KEYWORDS

@cython.final
cdef class Entries:
    cdef readonly list names
    cdef readonly dict numbers, weights
    cdef readonly Ints part, lexicon, continuation
    cdef readonly Ints start, upper_end, lower_start, lower_end, continuation_start, end
    cdef public int current_part, current_lexicon

    cpdef int number(self, str name) except -1
    cpdef int add(self, str text, int start, int upper_end, int lower_start, int lower_end,
                  int name_start, int name_end, str gloss, int end) except -1
    @cython.locals(found=Ints, last_led_from=Ints, entry=int)
    cpdef Ints first_links(self)

@cython.final
cdef class Scanner:
    cdef Entries entries
    cdef str text
    cdef int end
    cdef bint as_foma

    @cython.locals(after=int)
    cpdef int scan(self, int position) except -1
    @cython.locals(upper_end=int, at=int, lower_start=int, lower_end=int, name_start=int,
                   name_end=int, gloss=str, opening=int)
    cdef int _entry(self, int start) except -2
    @cython.locals(at=int, code=int)
    cdef int _word(self, int start) except -1
    cdef int _skip_blanks(self, int at) noexcept
    @cython.locals(code=int)
    cdef int _skip_comments(self, int at) noexcept
    cdef inline int _at(self, int at) noexcept
