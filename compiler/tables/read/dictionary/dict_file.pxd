cimport cython
from morphc.compiler.tables.read.dictionary.lot cimport Lot

@cython.final
cdef class DictFile:
    cdef readonly list lots
    cdef object _parser, _reader, _named, _report
    cdef dict _times, _lots

    @cython.locals(lots=dict, start=int, lines=list, line=str, lemma=str, field=str, lot=Lot)
    cpdef read(self)
    @cython.locals(lemma=str, field=str, value=str, lot=Lot)
    cdef Lot _other_lot(self, str line, int start, object above)

@cython.locals(before=str, last=str)
cdef tuple _without_last_value(str field)
@cython.locals(written=str, text=str, sign=str, form=str, longer=Lot)
cdef Lot _with_plain_form(Lot lot, str line, int start)
