"""Icons and cursors, to and from icotool, and to Pillow."""

import json
import re
from pathlib import Path

import numpy as np
from pictures import expect, expect_pixels, holed, opaque, translucent
from PIL import Image
from programs import bmptool, ours, pillow, run

# icotool misreads 24-bit entries, its own too, at some other odd widths, such as 37.
SIZES = [(16, 16), (35, 23), (48, 48)]
HOTSPOT = (3, 11)


def save_entries(bits, sizes):
    # One colour is left over for the black under the mask.
    entries = [translucent(1000, *size) if bits == 32 else holed(min(2**bits - 1, 1000), *size) for size in sizes]
    paths = [f"{index}.png" for index in range(len(entries))]
    for pixels, path in zip(entries, paths, strict=True):
        Image.fromarray(pixels).save(path)
    return entries, paths


def write(path, bits, sizes, options=""):
    entries, sources = save_entries(bits, sizes)
    is_cursor = path.endswith(".cur")
    hotspot = ["--hotspot", ",".join(map(str, HOTSPOT))] if is_cursor else []
    bmptool("icon", "--bits", bits, *hotspot, *options.split(), path, *sources)
    bmptool("check", path)
    # All at once: with --index, icotool gives the first PNG entry whichever is asked for.
    run("icotool", "--extract", path)
    listing = run("icotool", "--list", path).decode().splitlines()
    for index, (pixels, size, line) in enumerate(zip(entries, sizes, listing, strict=True)):
        fields = {name: int(value) for name, value in re.findall(r"--([a-z-]+)=(\d+)", line)}
        expect("the kind", line.split()[0], "--cursor" if is_cursor else "--icon")
        expect("size and depth", (fields["width"], fields["height"], fields["bit-depth"]), (*size, bits))
        if is_cursor:
            expect("the hotspot", (fields["hotspot-x"], fields["hotspot-y"]), HOTSPOT)
        (extracted,) = Path().glob(f"out_{index + 1}_*.png")
        expect_pixels(f"icotool, entry {index}", pillow(extracted), pixels)
        if not is_cursor:
            with Image.open(path) as icon:
                entry = icon.ico.getimage(size)
                expect(
                    "the entry is a PNG", entry.format == "PNG", "png" in options or (size[0] == 256 and not options)
                )
                expect_pixels(f"Pillow, entry {index}", np.asarray(entry.convert("RGBA")), pixels)


def cursor_in_pillow(bits):
    (pixels,), sources = save_entries(bits, [(32, 32)])
    bmptool("icon", "--bits", bits, "out.cur", *sources)
    actual = pillow("out.cur")
    # Some versions of Pillow do not apply a cursor's mask, under which the colour must be black.
    expect_pixels("Pillow", actual, opaque(pixels) if bits < 32 and actual[..., 3].all() else pixels)


def read(kind, bits, sizes, as_png=False):
    entries, sources = save_entries(bits, sizes)
    hotspot = [f"--hotspot-x={HOTSPOT[0]}", f"--hotspot-y={HOTSPOT[1]}"] if kind == "cursor" else []
    sources = [f"--raw={path}" for path in sources] if as_png else [f"--bit-depth={bits}", *sources]
    run("icotool", "--create", f"--{kind}", *hotspot, "--output", "out", *sources)
    (report,) = json.loads(bmptool("info", "--json", "out"))
    for index, (pixels, picture) in enumerate(zip(entries, report["pictures"], strict=True)):
        expect_pixels(f"entry {index}", ours("out", "--entry", index), pixels)
        expect("the hotspot", picture["hotspot"], list(HOTSPOT) if hotspot else None)
    expect_pixels("the default entry", ours("out"), max(entries, key=np.size))


def cases():
    for path, kind in [("out.ico", "icon"), ("out.cur", "cursor")]:
        for bits in (1, 4, 8, 24, 32):
            yield f"write {bits}-bit {kind}", write, path, bits, SIZES
            yield f"read icotool {bits}-bit {kind}", read, kind, bits, SIZES
        yield f"write {kind} of PNGs", write, path, 32, SIZES, "--compression png"
        yield f"write {kind} of 32 and 256 pixels", write, path, 32, [(32, 32), (256, 256)]
        yield f"write {kind} with a 256-pixel DIB", write, path, 32, [(256, 256)], "--compression none"
        yield f"read icotool {kind} of PNGs", read, kind, 32, [(256, 256), (16, 16)], True
    for bits in (1, 4, 8, 24, 32):
        yield f"write {bits}-bit cursor for Pillow", cursor_in_pillow, bits
