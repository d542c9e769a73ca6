"""The `job` of contenders.c."""

import ctypes
from ctypes import c_size_t, c_uint32, c_void_p


class Job(ctypes.Structure):
    _fields_ = [("input", c_void_p), ("input_size", c_size_t), ("output", c_void_p), ("output_size", c_size_t)] + [
        (name, c_uint32) for name in ("width", "height", "channels", "simd_level", "is_check")
    ]
