"""bmptool gives libjpeg's pixels, across samplings, scan scripts, restarts and colour models."""

import itertools
from pathlib import Path

import numpy as np
from pictures import colors, expect, expect_pixels, opaque
from PIL import Image, ImageOps
from programs import Refused, bmptool, ours, pillow, run

SAMPLINGS = [
    *("1x1", "2x1", "1x2", "2x2", "4x1", "1x4", "4x2", "3x1", "3x2"),
    *("1x1,2x2,1x1", "1x1,1x1,2x2", "2x2,2x1,1x2", "2x1,1x2,1x1", "2x1,2x1,2x1", "4x1,2x1,1x1"),
]
# Each scan is "components: first-last, earlier low bit, low bit".
SCRIPTS = {
    "interleaved": "0 1 2;",
    "scan per channel": "0; 1; 2;",
    "chroma first": "1 2; 0;",
    "bands": "0: 0-0,0,0; 1 2: 0-0,0,0; 2: 1-63,0,0; 0: 9-63,0,0; 0: 1-8,0,0; 1: 1-63,0,0;",
    "bits": "0 1 2: 0-0,0,2; 0 1 2: 0-0,2,1; 0: 0-0,1,0; 1 2: 0-0,1,0;"
    + "".join(f"{c}: 1-63,0,3; {c}: 1-63,3,2; {c}: 1-5,2,1; {c}: 6-63,2,1; {c}: 1-63,1,0;" for c in "012"),
}
SIZES = [(1, 1), (2, 3), (4, 17), (5, 2), (16, 16), (33, 9), (300, 131)]
# Inks become RGB by a product, which may round either way.
INK_TOLERANCE = (1, 1, 1, 0)
ORIENTATION = 0x0112


def cjpeg(options, pixels):
    Image.fromarray(pixels[..., :3]).save("in.ppm")
    Path("in.jpg").write_bytes(run("cjpeg", *options.split(), "in.ppm"))


def same_as_djpeg(options, size=(37, 23), script=None):
    if script:
        Path("script").write_text(script)
        options += " -scans script"
    cjpeg(options, colors(1000, *size))
    Path("libjpeg.ppm").write_bytes(run("djpeg", "-rgb", "in.jpg"))
    expect_pixels("bmptool", ours("in.jpg", "--strict"), pillow("libjpeg.ppm"))


def inks(writer, options):
    """Pillow writes CMYK as it is, and ImageMagick writes YCCK."""
    if writer == "Pillow":
        samples = np.random.default_rng(4).integers(0, 256, (23, 37, 4), np.uint8)
        Image.frombytes("CMYK", (37, 23), samples.tobytes()).save("in.jpg", **options)
    else:
        Image.fromarray(colors()).save("in.png")
        run("convert", "in.png", "-colorspace", "CMYK", *options.split(), "in.jpg")
    expect_pixels("bmptool", ours("in.jpg"), pillow("in.jpg"), INK_TOLERANCE)


def arithmetic_is_refused():
    cjpeg("-arithmetic", colors())
    try:
        ours("in.jpg")
    except Refused as error:
        expect("the error names the cause", "arithmetic" in str(error), True)
    else:
        raise AssertionError("it was accepted")


def orientation(code, mode):
    exif = Image.Exif()
    exif[ORIENTATION] = code
    picture = Image.fromarray(colors(1000, 37, 150)).convert(mode)
    picture.save("in.jpg", exif=exif, dpi=(300, 72))
    with Image.open("in.jpg") as image:
        upright = opaque(np.asarray(ImageOps.exif_transpose(image).convert("RGB")))
    bmptool("convert", "in.jpg", "out.bmp")
    expect_pixels("turned", pillow("out.bmp"), upright)
    with Image.open("out.bmp") as image:
        dpi = [round(value) for value in image.info["dpi"]]
    expect("the resolution", dpi, [72, 300] if code > 4 else [300, 72])
    expect_pixels("as stored", ours("in.jpg", "--no-auto-orient"), pillow("in.jpg"))


def cases():
    for sampling, name, restart in itertools.product(SAMPLINGS, SCRIPTS, ("0", "1B", "1")):
        options = f"-sample {sampling} -restart {restart}"
        yield f"jpeg {options}, {name}", same_as_djpeg, options, (37, 43), SCRIPTS[name]
    for sampling, size, process in itertools.product(SAMPLINGS, SIZES, ("", "-progressive")):
        options = f"-sample {sampling} {process}"
        yield f"jpeg {options}, {size}", same_as_djpeg, options, size
    models = ("-rgb", "-rgb -sample 2x2,1x1,1x1", "-grayscale", "-grayscale -sample 2x2")
    qualities = ("-quality 100", "-quality 3", "-quality 50 -optimize")
    for model, process in itertools.product(models + qualities, ("", "-progressive -restart 3B")):
        yield f"jpeg {model} {process}", same_as_djpeg, f"{model} {process}"
    for options in ({}, {"progressive": True}, {"subsampling": "4:2:0"}):
        yield f"jpeg CMYK {options}", inks, "Pillow", options
    for options in ("", "-interlace JPEG", "-sampling-factor 2x2,1x1,1x1,2x2"):
        yield f"jpeg YCCK {options}", inks, "ImageMagick", options
    yield "jpeg arithmetic", arithmetic_is_refused
    for code, mode in itertools.product(range(1, 9), ("RGB", "L")):
        yield f"jpeg orientation {code}, {mode}", orientation, code, mode
