cimport cython
from morphc.compiler.tables.read.dictionary.entry_columns cimport EntryColumns

@cython.final
cdef class DictFile:
    cdef readonly list column_sets
    cdef object _parser, _reader, _named, _report
    cdef dict _times, _column_sets

    @cython.locals(column_sets=dict, start=int, lines=list, line=str, lemma=str, field=str, columns=EntryColumns)
    cpdef read(self)
    @cython.locals(lemma=str, field=str, value=str, columns=EntryColumns)
    cdef EntryColumns _other_columns(self, str line, int start, object above)

@cython.locals(before=str, last=str)
cdef tuple _without_last_value(str field)
@cython.locals(written=str, text=str, sign=str, form=str, longer=EntryColumns)
cdef EntryColumns _with_plain_form(EntryColumns columns, str line, int start)
