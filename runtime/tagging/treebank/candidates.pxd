cimport cython
from morphc.runtime.kernels.ints cimport Ints
from morphc.runtime.tagging.disambiguation.cohort cimport Cohort
from morphc.runtime.tagging.treebank.endings cimport EndingOutcome
from morphc.runtime.tagging.treebank.readings cimport GrammarReading
from morphc.runtime.tagging.treebank.statistics cimport TreebankStatistics

cdef int _MOST_CANDIDATES, _KNOWN, _CAPITALISED, _HALF_KNOWN, _UNKNOWN
cdef int _PRIOR, _WORD, _CLASS, _CASE, _CASED, _GRAMMAR, _TAGS, _RULE, _LEXEME, _SHORTER
cdef int _HEAVIER, _OFFERED, _LENGTH, _IS_LEMMA, _ENDING, _LEMMA, _NO_READING
cdef double _LEAST_SHARE, _TRUST
cdef dict _NO_COUNTS

@cython.final
@cython.no_gc
cdef class Support:
    cdef str lemma, rule
    cdef tuple columns
    cdef Ints hashes
    cdef double prior, by_ending, by_grammar, by_tags, by_rule
    cdef long long count
    cdef GrammarReading reading

@cython.final
@cython.no_gc
cdef class WordCandidates:
    cdef readonly Cohort cohort
    cdef dict _found
    cdef readonly list choices

    @cython.locals(results=object, readings=list, status=int, ranked=list, evidence=Support)
    cdef int _gather(self, TreebankStatistics known, str word, str place, look_up) except -1
    @cython.locals(evidence=Support)
    cdef Support _evidence(self, str lemma, str tag)
    @cython.locals(priors=list, whole=double, highest=double, surest=double, prior=double,
                   counts=dict, at=Py_ssize_t, rules=dict, own=dict, by_rule=double,
                   by_tags=double, share=double, evidence=Support, lemma=str, reading=GrammarReading)
    cdef int _add_readings(self, TreebankStatistics known, str word, list readings) except -1
    @cython.locals(most=int, left=int, weight=double, probability=double, forms=list, at=Py_ssize_t,
                   outcomes=list, probabilities=list, outcome=EndingOutcome, evidence=Support)
    cdef int _add_endings(self, TreebankStatistics known, str word, str place, int status) except -1
    @cython.locals(guesses=list, evidence=Support, made=Support, classes=dict)
    cdef dict _weigh_lemmas(self, TreebankStatistics known, str word, look_up)
    @cython.locals(seen=dict, pair=str, evidence=Support)
    cdef object _add_seen(self, TreebankStatistics known, str key)
    @cython.locals(order=list, ranked=list, least=double, whole=double, evidence=Support)
    cdef list _likeliest(self)
    @cython.locals(cohort=Cohort, lemma=str, upos=str, kind=int, count=cython.longlong,
                   other=Support, counts=dict, pair=str)
    cdef int _describe(self, TreebankStatistics known, Support evidence, list ranked, str word, int status,
                       long long total, dict cased) except -1
    @cython.locals(cohort=Cohort, features=Ints, counts=dict, longest=Py_ssize_t, other=Support,
                   reading=GrammarReading, place=Py_ssize_t)
    cdef int _describe_reading(self, TreebankStatistics known, Support evidence, list ranked, results) except -1
    @cython.locals(cohort=Cohort, lemma=str, kind=int, reading=GrammarReading)
    cdef int _describe_guess(self, Support evidence, int status, list readings, dict classes) except -1

@cython.locals(total=cython.longlong, count=cython.longlong)
cdef long long _total(dict counts) except? -1
cdef int _is_capital(str text) except -1
