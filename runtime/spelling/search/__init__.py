"""The kernels that find words near a given one."""
