cimport cython
from morphc.runtime.answers cimport Answers
from morphc.runtime.index cimport Index
from morphc.runtime.ints cimport Ints

cdef int ARC, ARCS, FINAL, LABEL, READING_END, SILENT_END, SYMBOL, TARGET, FAILS, IDENTITY
cdef int NODE, PLACE, NEXT, STOP, WANTED, SILENT_RUN, FEATURE, SETTING, FRAME
cdef int MOST_LETTERS, STEPS_AN_INPUT, STEPS_A_LETTER, MOST_QUICK_RESULTS, LOOP_CHECK_FROM

@cython.final
cdef class Walker:
    cdef Index index
    cdef Answers answers
    cdef bint keeps_uppers
    cdef Ints uppers, outputs, weights, spellings, spelling_at, inputs, symbols, settings, frames
    cdef int begin, length, steps

    @cython.locals(finished=bint)
    cdef bint walk(self, int begin, int end) except -1 nogil
    @cython.locals(frames=cython.p_int, nodes=cython.p_int, top=int, arc=int)
    cdef bint _search(self, int most_steps) except -1 nogil
    @cython.locals(frames=cython.p_int, nodes=cython.p_int, place=int, stop=int, word=int, bit=int,
                   arc=int, flag=int, target=int, feature=int, before=int, after=int)
    cdef int _take_silent_arc(self, int top) except -1 nogil
    @cython.locals(frames=cython.p_int, nodes=cython.p_int, node=int, symbol=int, arc=int, end=int,
                   stride=int)
    cdef void _seek(self, int top) noexcept nogil
    @cython.locals(frames=cython.p_int, nodes=cython.p_int, arc=int, place=int, target=int,
                   symbol=int, word=int)
    cdef int _take_reading_arc(self, int top) except -1 nogil
    @cython.locals(top=int, frames=cython.p_int, nodes=cython.p_int, back=int)
    cdef int _enter(self, int node, int place, int silent_run, int feature, int before) except -1 nogil
    @cython.locals(feature=int)
    cdef void _leave(self) noexcept nogil
    cdef void _give_up(self) noexcept nogil
    @cython.locals(frames=cython.p_int, nodes=cython.p_int, weight=cython.longlong, frame=int,
                   label=int, heavy=cython.longlong, upper=int, output=int)
    cdef int _add_result(self) except -1 nogil
