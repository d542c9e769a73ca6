"""The other programs write each variant that they offer, and bmptool reads it."""

import struct
from pathlib import Path

import numpy as np
from pictures import colors, deep, expect, expect_pixels, gray, holed, opaque, save_pam, smooth, translucent
from PIL import Image
from programs import ours, pillow, run
from writing import stored_pixels

# Decoders may differ in their inverse DCT and in how they enlarge chroma.
JPEG_TOLERANCE = (4, 4, 4, 0)


def read(path, pixels, options="", tolerance=0):
    """Compares with the source or, for a JPEG, with Pillow's reading of the same file."""
    if path.endswith(".jpg"):
        pixels, tolerance = pillow(path), JPEG_TOLERANCE
    depth = 8 * pixels.itemsize
    expect_pixels("bmptool", ours(path, "--depth", depth, *options.split()), pixels, tolerance)


def from_pillow(path, mode, pixels, save, options=""):
    image = Image.fromarray(pixels)
    if mode == "P":
        entries, indices = np.unique(pixels.reshape(-1, 4), axis=0, return_inverse=True)
        image = Image.fromarray(indices.reshape(pixels.shape[:2]).astype(np.uint8))
        image.putpalette(entries.tobytes(), "RGBA")
    image.convert(mode).save(path, **save)
    read(path, pixels, options)


def from_magick(output, options, pixels):
    alpha = ["-alpha", "off"] if (pixels == opaque(pixels)).all() else []
    run("convert", save_pam(pixels), *alpha, *options.split(), output)
    read(output.split(":")[-1], pixels)


def from_magick_masks(subtype, pixels):
    """ImageMagick misreads its own narrow alpha, so the file's masks say what it holds."""
    alpha = [] if "A" in subtype else ["-alpha", "off"]
    run("convert", save_pam(pixels), *alpha, "-define", f"bmp:subtype={subtype}", "out.bmp")
    data = Path("out.bmp").read_bytes()
    expect("the depth", data[28], 16)
    read("out.bmp", stored_pixels(data, struct.unpack_from("<4I", data, 54)))
    read("out.bmp", pixels, tolerance=17 if "4" in subtype else 8)


def from_ffmpeg(path, layout, pixels, options=""):
    run("ffmpeg", "-v", "error", "-i", save_pam(pixels), "-pix_fmt", layout, path)
    read(path, pixels, options)


def from_ffmpeg_raw(path, layout, pixels, raw):
    """Hands ffmpeg pixels that are already in the layout, so that its scaler loses nothing."""
    size = f"{pixels.shape[1]}x{pixels.shape[0]}"
    run("ffmpeg", "-v", "error", "-f", "rawvideo", "-pix_fmt", layout, "-s", size, "-i", "-", path, stdin=raw)
    read(path, pixels)


def from_netpbm(command, pixels):
    data = Path(save_pam(pixels)).read_bytes()
    for stage in command.split("|"):
        data = run(*stage.split(), stdin=data)
    path = "out.jpg" if "jpeg" in command else "out"
    Path(path).write_bytes(data)
    read(path, pixels)


def fourth_byte_is_not_alpha(write):
    """These writers put alpha under BI_RGB, where no mask declares it."""
    write()
    expect("compression", struct.unpack_from("<I", Path("out.bmp").read_bytes(), 30), (0,))
    read("out.bmp", opaque(translucent()))


def narrow(maximum):
    """Random samples up to each channel's maximum, and the 8-bit pixels that they stand for."""
    samples = colors()[..., :3] % (np.array(maximum) + 1)
    return samples, opaque(np.rint(samples * 255 / maximum).astype(np.uint8))


def pillow_cases():
    sources = {"1": gray(2), "L": gray(), "P": colors(200), "RGB": colors(), "RGBA": translucent()}
    for extension, modes in {"bmp": "1 L P RGB", "dib": "1 L P RGB", "png": "1 L P RGB RGBA", "ppm": "1 L RGB"}.items():
        for mode in modes.split():
            yield f"{extension} {mode}", from_pillow, f"out.{extension}", mode, sources[mode], {}
    yield (
        "bmp RGBA",
        fourth_byte_is_not_alpha,
        lambda: from_pillow("out.bmp", "RGBA", translucent(), {}, "--alpha straight"),
    )
    yield "png P with alpha", from_pillow, "out.png", "P", translucent(200), {}
    for bits in (1, 2, 4):
        yield f"png P{bits}", from_pillow, "out.png", "P", colors(2**bits), {"bits": bits}
    for mode, pixels in sources.items():
        for form in ("png", "bmp"):
            square = pixels[:21, :21]
            yield (
                f"ico {form} {mode}",
                from_pillow,
                "out.ico",
                mode,
                square,
                {"bitmap_format": form, "sizes": [(21, 21)]},
            )
    for mode, save in [("L", {}), ("CMYK", {}), ("RGB", {"progressive": True}), ("RGB", {"restart_marker_blocks": 2})]:
        yield f"jpeg {mode} {save}", from_pillow, "out.jpg", mode, smooth(), save
    for subsampling in ("4:4:4", "4:2:2", "4:2:0"):
        yield f"jpeg {subsampling}", from_pillow, "out.jpg", "RGB", smooth(), {"subsampling": subsampling}


def magick_cases():
    def case(output, options, pixels):
        return f"{output} {options} {pixels.dtype}", from_magick, output, options, pixels

    for output in ("bmp2:out", "bmp3:out", "bmp:out", "dib:out"):
        yield case(output, "-type TrueColor", colors())
        yield case(output, "-type Bilevel", gray(2))
        yield case(output, "-type Palette", colors(16))
        yield case(output, "-type Palette -compress None", colors(200))
        yield case(output, "-type Palette -compress RLE", colors(200))
    yield case("bmp:out", "-type TrueColorAlpha", translucent())
    for subtype in ("RGB555", "RGB565", "ARGB1555", "ARGB4444"):
        yield subtype, from_magick_masks, subtype, holed() if "A" in subtype else colors()
    yield case("out.ico", "", translucent())
    yield case("out.ico", "-type Palette", colors(16))
    yield case("out.ico", "-type TrueColorAlpha", translucent(1000, 256, 256))
    yield case("png8:out", "", holed(100))
    yield case("png24:out", "-interlace PNG", colors())
    yield case("png32:out", "-interlace PNG", translucent())
    for bits in (1, 2, 4, 8):
        yield case("out.png", f"-define png:color-type=0 -define png:bit-depth={bits}", gray(2**bits))
    for channels, color_type in {1: 0, 2: 4, 3: 2, 4: 6}.items():
        yield case("out.png", f"-define png:color-type={color_type}", deep(channels))
    for options in ("-sampling-factor 2x2", "-sampling-factor 1x2", "-interlace JPEG", "-colorspace CMYK"):
        yield case("out.jpg", options, smooth())
    for output, pixels in [("pbm", gray(2)), ("pgm", gray()), ("pgm", deep(1)), ("ppm", colors()), ("ppm", deep(3))]:
        yield case(f"out.{output}", "", pixels)
        yield case(f"out.{output}", "-compress None", pixels)
    yield case("out.pam", "", translucent())
    yield case("out.pam", "-colorspace Gray", deep(2))


def ffmpeg_cases():
    yield "bmp bgr24", from_ffmpeg, "out.bmp", "bgr24", colors()
    yield (
        "bmp bgra",
        fourth_byte_is_not_alpha,
        lambda: from_ffmpeg("out.bmp", "bgra", translucent(), "--alpha straight"),
    )
    yield "ico bgra", from_ffmpeg, "out.ico", "bgra", translucent()
    yield "ico bgr24", from_ffmpeg, "out.ico", "bgr24", colors()
    yield "jpeg 4:2:0", from_ffmpeg, "out.jpg", "yuvj420p", smooth()
    yield "jpeg 4:2:2", from_ffmpeg, "out.jpg", "yuvj422p", smooth()
    yield "jpeg 4:4:4", from_ffmpeg, "out.jpg", "yuvj444p", smooth()
    for layout, (red, green, blue) in {"rgb565le": (5, 6, 5), "rgb555le": (5, 5, 5), "rgb444le": (4, 4, 4)}.items():
        samples, pixels = narrow([2**red - 1, 2**green - 1, 2**blue - 1])
        raw = (samples @ [1 << (green + blue), 1 << blue, 1]).astype("<u2").tobytes()
        yield f"bmp {layout}", from_ffmpeg_raw, "out.bmp", layout, pixels, raw
    for layout in ("rgb8", "bgr8", "rgb4_byte", "bgr4_byte", "pal8"):
        yield f"bmp {layout}", from_ffmpeg_table, layout
    bits = np.packbits(gray(2)[..., 0] > 0, axis=1).tobytes()
    for extension in ("bmp", "png", "pam"):
        yield f"{extension} monob", from_ffmpeg_raw, f"out.{extension}", "monob", gray(2), bits
        yield f"{extension} gray", from_ffmpeg_raw, f"out.{extension}", "gray", gray(), gray()[..., 0].tobytes()
    layouts = {"gray16be": [0], "ya16be": [0, 3], "rgb48be": [0, 1, 2], "rgba64be": [0, 1, 2, 3]}
    for extension in ("png", "pam"):
        for layout, channels in layouts.items():
            pixels = deep(len(channels))
            raw = pixels[..., channels].astype(">u2").tobytes()
            yield f"{extension} {layout}", from_ffmpeg_raw, f"out.{extension}", layout, pixels, raw
        pixels = (deep(2) >> 8).astype(np.uint8)
        yield f"{extension} ya8", from_ffmpeg_raw, f"out.{extension}", "ya8", pixels, pixels[..., 2:].tobytes()
        yield f"{extension} rgba", from_ffmpeg, f"out.{extension}", "rgba", translucent()
    yield "ppm", from_ffmpeg, "out.ppm", "rgb24", colors()


def from_ffmpeg_table(layout):
    """ffmpeg dithers to a table of its own, so Pillow says what the file holds."""
    run("ffmpeg", "-v", "error", "-i", save_pam(colors()), "-pix_fmt", layout, "out.bmp")
    read("out.bmp", pillow("out.bmp"))


def netpbm_cases():
    commands = [
        (f"pamtopnm | ppmtobmp -{system} -bpp {bits}", colors(min(2**bits, 200)))
        for system in ("windows", "os2")
        for bits in (1, 4, 8, 24)
    ]
    commands += [
        ("pamtopnm", colors()),
        ("pamtopnm -plain", deep(3)),
        ("pamtopnm | ppmtopgm | pamdepth 15", gray(16)),
        ("pamtopnm | pamdepth 1023", colors()),
        ("pamtopnm | ppmtopgm | pamthreshold -simple", gray(2)),
        ("pamtopnm | ppmtopgm | pamthreshold -simple | pamtopnm", gray(2)),
        ("pamtopnm | ppmtopgm | pamthreshold -simple | pamtopnm -plain", gray(2)),
        ("pamtopnm | pnmtopng -interlace", colors(16)),
        ("pamtopnm | pnmtopng -transparent =black", holed()),
        ("pamtopng", deep(4)),
        ("pamtopnm | pnmtojpeg", smooth()),
        ("pamtopnm | pnmtojpeg -rgb", smooth()),
        ("pamtopnm | ppmtowinicon", colors(16, 32, 32)),
        ("pamtowinicon", translucent(1000, 32, 32)),
        ("pamtowinicon", holed(15, 32, 32)),
        ("pamtowinicon -pngthreshold 16", translucent(1000, 32, 32)),
    ]
    for command, pixels in commands:
        yield command, from_netpbm, command, pixels


def cases():
    writers = {"Pillow": pillow_cases, "ImageMagick": magick_cases, "ffmpeg": ffmpeg_cases, "netpbm": netpbm_cases}
    for writer, group in writers.items():
        for name, *rest in group():
            yield f"read {writer} {name}", *rest
