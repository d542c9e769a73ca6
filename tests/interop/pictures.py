"""Seeded pictures, as RGBA arrays with the top row first, and their comparison."""

import struct
from pathlib import Path

import numpy as np

# Odd, so that rows are padded at every depth below 32 bits.
WIDTH, HEIGHT = 37, 23


def indices(count, width=WIDTH, height=HEIGHT):
    """Noise with a run in each row, and one row that is all run."""
    rng = np.random.default_rng(count)
    values = rng.permutation(np.arange(width * height) % count).reshape(height, width)
    for row in values:
        start = rng.integers(width)
        row[start : start + rng.integers(3, 15)] = row[start]
    values[height // 3] = values[0, 0]
    return values


def table(count):
    colors = np.random.default_rng(count + 1).integers(0, 256, (count, 4), np.uint8)
    colors[:, 3] = 255
    return colors


def colors(count=1000, width=WIDTH, height=HEIGHT):
    return table(count)[indices(count, width, height)]


def gray(count=256):
    return opaque(np.dstack([indices(count) * 255 // (count - 1)] * 3).astype(np.uint8))


def translucent(count=1000, width=WIDTH, height=HEIGHT):
    entries = table(count)
    entries[:, 3] = np.linspace(0, 255, count)
    return entries[indices(count, width, height)]


def holed(count=1000, width=WIDTH, height=HEIGHT):
    pixels = colors(count, width, height)
    pixels[indices(4, width, height) == 0] = 0
    return pixels


def deep(channels):
    """16-bit noise: 1 channel is grey, 2 grey and alpha, 3 RGB and 4 RGBA."""
    samples = np.random.default_rng(channels).integers(0, 65536, (HEIGHT, WIDTH, 4), np.uint16)
    if channels < 3:
        samples[..., 1] = samples[..., 2] = samples[..., 0]
    return opaque(samples) if channels % 2 else samples


def smooth():
    """What JPEG keeps well."""
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    return opaque(np.dstack([40 + 3 * x, 200 - 4 * y, 60 + x + 2 * y]).astype(np.uint8))


def opaque(pixels):
    return np.dstack([pixels[..., :3], np.full(pixels.shape[:2], np.iinfo(pixels.dtype).max, pixels.dtype)])


def save_pam(pixels, path="source.pam"):
    height, width, _ = pixels.shape
    head = f"P7\nWIDTH {width}\nHEIGHT {height}\nDEPTH 4\nMAXVAL {np.iinfo(pixels.dtype).max}\nTUPLTYPE RGB_ALPHA\n"
    Path(path).write_bytes(f"{head}ENDHDR\n".encode() + pixels.astype(pixels.dtype.newbyteorder(">")).tobytes())
    return path


def parse_pam(data):
    head, body = data.split(b"ENDHDR\n", 1)
    fields = dict(line.split(maxsplit=1) for line in head.decode().splitlines()[1:])
    sample = np.dtype("u1" if fields["MAXVAL"] == "255" else "u2")
    shape = [int(fields[name]) for name in ("HEIGHT", "WIDTH", "DEPTH")]
    return np.frombuffer(body, sample.newbyteorder(">")).astype(sample).reshape(shape)


def difference(actual, expected, tolerance=0):
    """Describes the first pixel that differs, if any. A transparent pixel has no colour to compare."""
    if actual.shape != expected.shape:
        return f"shape {actual.shape}, expected {expected.shape}"
    error = np.abs(actual.astype(int) - expected)
    error[expected[..., 3] == 0, :3] = 0
    wrong = np.argwhere((error > tolerance).any(axis=2))
    if not len(wrong):
        return None
    y, x = wrong[0]
    return f"{len(wrong)} pixels differ by up to {error.max()}; ({x}, {y}) is {actual[y, x]}, expected {expected[y, x]}"


def expect_pixels(who, actual, expected, tolerance=0):
    if problem := difference(actual, expected, tolerance):
        raise AssertionError(f"{who}: {problem}")


def expect(what, actual, expected):
    if actual != expected:
        raise AssertionError(f"{what} is {actual!r:.200}, expected {expected!r:.200}")


def wide_profile(gamma=1.8):
    """An ICC 2 matrix profile whose primaries and curve are far from sRGB's."""

    def xyz(*values):
        return struct.pack(">3i", *(round(value * 65536) for value in values))

    white = xyz(0.9642, 1, 0.8249)
    curve = b"curv" + struct.pack(">IIH", 0, 1, round(gamma * 256))
    tags = {
        b"desc": b"desc" + struct.pack(">II", 0, 5) + b"wide\0" + bytes(78),
        b"cprt": b"text" + bytes(4) + b"none\0",
        b"wtpt": b"XYZ \0\0\0\0" + white,
        b"rXYZ": b"XYZ \0\0\0\0" + xyz(0.61, 0.31, 0.02),
        b"gXYZ": b"XYZ \0\0\0\0" + xyz(0.2042, 0.63, 0.06),
        b"bXYZ": b"XYZ \0\0\0\0" + xyz(0.15, 0.06, 0.7449),
        **dict.fromkeys([b"rTRC", b"gTRC", b"bTRC"], curve),
    }
    return icc_profile(b"mntrRGB XYZ ", tags)


def icc_profile(kind, tags):
    """`kind` is the device class, the colour space and the connection space."""
    white = struct.pack(">3i", 63190, 65536, 54061)
    start, directory, body = 132 + 12 * len(tags), b"", b""
    for name, content in tags.items():
        directory += struct.pack(">4sII", name, start + len(body), len(content))
        body += content + bytes(-len(content) % 4)
    head = struct.pack(">I4xI12s12x4s28x12s48x", start + len(body), 0x02100000, kind, b"acsp", white)
    return head + struct.pack(">I", len(tags)) + directory + body
