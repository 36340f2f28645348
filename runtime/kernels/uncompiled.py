"""Stands in for the `cython` module where kernels run as Python, without Cython installed."""

from contextlib import nullcontext

compiled = False
gil = nogil = nullcontext()
