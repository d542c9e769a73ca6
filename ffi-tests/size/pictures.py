"""Writes 320 x 240 bitmaps into a folder, each beside the RGB565 pixels that it shows."""

import itertools
import random
import struct
import sys
from pathlib import Path

WIDTH, HEIGHT = 320, 240
BI_RGB, BI_RLE8, BI_RLE4, BI_BITFIELDS = range(4)
END_OF_LINE, END_OF_BITMAP = b"\0\0", b"\0\1"

generator = random.Random(565)
COLORS = generator.sample(range(1 << 16), 256)


def bgr(rgb565):
    fields = [(rgb565 & 31, 31), (rgb565 >> 5 & 63, 63), (rgb565 >> 11, 31)]
    return bytes(round(value * 255 / top) for value, top in fields)


def random_row(colors):
    row = []
    while len(row) < WIDTH:
        row += [generator.randrange(colors)] * generator.choice([1, 1, 2, 5, 40])
    return row[:WIDTH]


def stored_row(row, bits, compression):
    if compression in (BI_RLE8, BI_RLE4):
        repeat = 0x11 if bits == 4 else 1
        runs = [(len(list(run)), index * repeat) for index, run in itertools.groupby(row)]
        pieces = [(min(255, n - at), value) for n, value in runs for at in range(0, n, 255)]
        return b"".join(map(bytes, pieces)) + END_OF_LINE
    if bits <= 8:
        return int("".join(f"{index:0{bits}b}" for index in row), 2).to_bytes(WIDTH * bits // 8)
    if bits == 16:
        return struct.pack(f"<{WIDTH}H", *(COLORS[index] for index in row))
    return b"".join(bgr(COLORS[index]).ljust(bits // 8, b"\0") for index in row)


def write(path, bits, compression):
    colors = min(1 << bits, len(COLORS))
    rows = [random_row(colors) for _ in range(HEIGHT)]
    data = b"".join(stored_row(row, bits, compression) for row in reversed(rows))
    if compression in (BI_RLE8, BI_RLE4):
        data += END_OF_BITMAP
    table = b"".join(bgr(color) + b"\0" for color in COLORS[:colors]) if bits <= 8 else b""
    if compression == BI_BITFIELDS:
        table = struct.pack("<3I", 0xF800, 0x07E0, 0x001F)
    info = struct.pack("<IiiHHII16x", 40, WIDTH, HEIGHT, 1, bits, compression, len(data))
    offset = 14 + len(info) + len(table)
    header = struct.pack("<2sI4xI", b"BM", offset + len(data), offset)
    path.with_suffix(".bmp").write_bytes(header + info + table + data)
    shown = [COLORS[index] for row in rows for index in row]
    path.with_suffix(".raw").write_bytes(struct.pack(f"<{len(shown)}H", *shown))


folder = Path(sys.argv[1])
for depth in (1, 4, 8, 24, 32):
    write(folder / f"plain{depth}", depth, BI_RGB)
write(folder / "masks16", 16, BI_BITFIELDS)
write(folder / "rle4", 4, BI_RLE4)
write(folder / "rle8", 8, BI_RLE8)
