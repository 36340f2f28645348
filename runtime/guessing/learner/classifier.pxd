cimport cython
from morphc.runtime.guessing.learner.feature_table cimport FeatureTable
from morphc.runtime.kernels.ints cimport Ints

cdef int CERTAIN, NEGLIGIBLE, MOST_ACTIVE, GRAIN, DROPPED

@cython.final
cdef class Classifier:
    cdef int outcome_count, width, seed
    cdef public int rate
    cdef readonly FeatureTable table
    cdef Ints weights, features, allowed, links, rows, context_rows, context, context_change, hidden, change
    cdef Ints costs, falling
    cdef bytearray store
    cdef short* narrow
    cdef short* activity

    @cython.locals(address=cython.p_char)
    cdef int _make_narrow(self, Py_ssize_t rows) except -1
    @cython.locals(wide=cython.longlong)
    cdef int random(self) noexcept
    @cython.locals(_=Py_ssize_t)
    cpdef int begin_learning(self, Ints features, int spread) except -1
    @cython.locals(rounded=bytearray, row=int, at=int, heaviest=int, doublings=int, grain=int,
                   raised=int)
    cpdef bytes rounded_weights(self)
    @cython.locals(row=Py_ssize_t, unit=Py_ssize_t, width=Py_ssize_t, first=Py_ssize_t, grain=int,
                   narrow=cython.p_short, grains=cython.p_uchar)
    cpdef int restore(self, Ints features, bytes rounded) except -1
    @cython.locals(index=int, number=int)
    cdef int _find_rows(self, Ints rows, bint may_drop) except -1
    @cython.locals(first=int, sums=cython.p_int, unit=Py_ssize_t)
    cdef int _gather(self, Ints rows, Ints total, bint may_drop) except -1
    @cython.locals(index=int, sums=cython.p_int, weights=cython.p_int, width=Py_ssize_t,
                   unit=Py_ssize_t, a=Py_ssize_t, b=Py_ssize_t, c=Py_ssize_t, d=Py_ssize_t)
    cdef int _add_wide(self, Ints rows, int first, Ints total) noexcept
    @cython.locals(index=int, sums=cython.p_int, narrow=cython.p_short, width=Py_ssize_t,
                   unit=Py_ssize_t, a=Py_ssize_t, b=Py_ssize_t, c=Py_ssize_t, d=Py_ssize_t,
                   four=cython.short)
    cdef int _add_narrow(self, Ints rows, int first, Ints total, Py_ssize_t at) noexcept
    cdef int sum_features(self, Ints sums, int at) except -1
    @cython.locals(unit=Py_ssize_t)
    cdef int set_context(self, Ints given, int first) except -1
    @cython.locals(scores=cython.p_int, allowed=cython.p_int, index=int, at=int)
    cdef int predict(self) except -1
    @cython.locals(hidden=cython.p_int, context=cython.p_int, width=Py_ssize_t, unit=Py_ssize_t,
                   _=Py_ssize_t)
    cdef int activate(self, Ints sums, Py_ssize_t at) except -1
    @cython.locals(scores=cython.p_int, allowed=cython.p_int, index=int, best=int,
                   total=cython.longlong, least=int)
    cdef int softmax(self) noexcept
    @cython.locals(activity=cython.p_short, narrow=cython.p_short, weights=cython.p_int,
                   row=Py_ssize_t, unit=Py_ssize_t, total=int, weight=cython.short)
    cdef int score(self, int outcome) noexcept
    @cython.locals(index=int)
    cdef int score_each(self, Ints outcomes, int first, Ints scores) except -1
    @cython.locals(step=int)
    cdef int probability(self, int cost) noexcept
    @cython.locals(low=int, high=int, middle=int)
    cdef int _logarithm(self, long long total) noexcept
    @cython.locals(index=int, outcome=int, error=int, at=int)
    cdef int learn(self, int right) except? -1
    @cython.locals(change=cython.p_int, hidden=cython.p_int, unit=Py_ssize_t)
    cdef void backpropagate(self) noexcept
    @cython.locals(change=cython.p_int, hidden=cython.p_int, weights=cython.p_int, row=Py_ssize_t,
                   width=Py_ssize_t, unit=Py_ssize_t, step=int)
    cdef void correct(self, int outcome, int error) noexcept
    @cython.locals(weights=cython.p_int, change=cython.p_int, width=Py_ssize_t, index=int,
                   row=Py_ssize_t, unit=Py_ssize_t)
    cdef void _move(self, Ints rows, Ints by) noexcept
    cdef void learn_context(self) noexcept
