"""Loads BMP files into numpy arrays and saves them, through libbmp's C API.

An array has the shape (height, width) for grey, and (height, width, 3 or 4) for RGB or RGBA.
Its type is uint8. A file with more than 8 bits a channel gives uint16, as grey or RGBA.
"""

import os
from collections.abc import Callable
from ctypes import CDLL, POINTER, c_char_p, c_size_t, c_uint32, c_void_p, create_string_buffer

import numpy as np

# A BMP_PIXEL_ constant of libbmp.h for each type and shape of a pixel.
_FORMATS = {
    (np.dtype(np.uint8), (4,)): 0,
    (np.dtype(np.uint8), (3,)): 1,
    (np.dtype(np.uint8), ()): 6,
    (np.dtype(np.uint16), (4,)): 8,
    (np.dtype(np.uint16), ()): 15,
}
_PIXELS = {constant: pixel for pixel, constant in _FORMATS.items()}

_library = CDLL("libbmp.so.0")


def _function(name: str, *parameters: type, returns: type | None = c_uint32) -> Callable:
    function = getattr(_library, f"bmp_{name}")
    function.argtypes, function.restype = parameters, returns
    return function


_BUFFER = c_uint32, c_void_p, c_size_t, c_size_t  # The format, pixels, size and stride.
_new = _function("decoder_new", returns=c_void_p)
_free = _function("decoder_free", c_void_p, returns=None)
_error = _function("decoder_error", c_void_p, returns=c_char_p)
_open_path = _function("decoder_open_path", c_void_p, c_char_p)
_open_memory = _function("decoder_open_memory", c_void_p, c_char_p, c_size_t)
_width = _function("decoder_width", c_void_p)
_height = _function("decoder_height", c_void_p)
_smallest_format = _function("decoder_smallest_format", c_void_p, POINTER(c_uint32))
_read_image = _function("decoder_read_image", c_void_p, *_BUFFER)
_save = _function("save_file_ex", c_char_p, c_uint32, c_uint32, *_BUFFER, c_char_p, c_size_t)


class BmpError(Exception):
    """What libbmp has to say about a file that it cannot read or write."""


def _c_path(path: str | os.PathLike) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError("a path cannot hold a NUL")
    return encoded


def load(source: str | os.PathLike | bytes) -> np.ndarray:
    """Decodes a path, or the bytes of a file. An icon gives its largest picture."""
    decoder, pixel_format = _new(), c_uint32()
    try:
        if isinstance(source, bytes):
            failed = _open_memory(decoder, source, len(source))
        else:
            failed = _open_path(decoder, _c_path(source))
        if not (failed or _smallest_format(decoder, pixel_format)):
            dtype, channels = _PIXELS[pixel_format.value]
            array = np.empty((_height(decoder), _width(decoder), *channels), dtype)
            if not _read_image(decoder, pixel_format, array.ctypes.data, array.nbytes, 0):
                return array
        raise BmpError(_error(decoder).decode(errors="replace"))
    finally:
        _free(decoder)


def save(path: str | os.PathLike, array: np.ndarray) -> None:
    """Writes a BMP file. Of uint16, grey is exact, but RGBA keeps only 13 bits of linear light."""
    pixel_format = _FORMATS.get((array.dtype, array.shape[2:]))
    if pixel_format is None or array.ndim < 2 or max(array.shape) >= 1 << 32:
        raise ValueError(f"no picture has the type {array.dtype} and the shape {array.shape}")
    array, error = np.ascontiguousarray(array), create_string_buffer(512)
    height, width = array.shape[:2]
    pixels = pixel_format, array.ctypes.data, array.nbytes, 0
    if _save(_c_path(path), width, height, *pixels, error, len(error)):
        raise BmpError(error.value.decode(errors="replace"))
