from morphc.runtime.result cimport Result

cpdef tuple upper_side(Result result)
