"""Our table must come at least as close to the picture as those of Pillow and ImageMagick."""

import numpy as np
from pictures import opaque, save_pam
from PIL import Image, ImageDraw
from programs import bmptool, ours, pillow, run

SIDE = 256


def clouds(rng, cells):
    coarse = Image.fromarray(rng.normal(size=(cells, cells)).astype(np.float32))
    return np.asarray(coarse.resize((SIDE, SIDE), Image.Resampling.BICUBIC))


def photo(saturation=1.0):
    """Detail at every scale, mostly in brightness, and a sensor's noise."""
    rng = np.random.default_rng(1)
    light, *tints = (sum(clouds(rng, 2**octave) / octave for octave in range(2, 8)) for _ in range(4))
    pixels = 128 + 60 * light[..., None] + 20 * saturation * np.dstack(tints) + rng.normal(0, 2, (SIDE, SIDE, 3))
    return pixels.clip(0, 255).astype(np.uint8)


def gradient():
    x = np.tile(np.arange(1024), (16, 1))
    return np.dstack([20 + x * 110 // 1024, 40 + x * 90 // 1024, 120 + x * 85 // 1024]).astype(np.uint8)


def logo():
    """Flat discs with smooth edges."""
    rng = np.random.default_rng(2)
    large = Image.new("RGB", (4 * SIDE, 4 * SIDE), "white")
    for x, y, *color in rng.integers(0, 256, (12, 5)).tolist():
        ImageDraw.Draw(large).ellipse((3 * x, 3 * y, 3 * x + 300, 3 * y + 250), tuple(color))
    return np.asarray(large.reduce(4))


PICTURES = {
    "photo": photo,
    "colourful photo": lambda: photo(4),
    "dark photo": lambda: photo() // 6,
    "gradient": gradient,
    "logo": logo,
}


def errors(pixels, bits):
    """The mean squared error of each program, and of each of Pillow's methods."""
    source = save_pam(opaque(pixels))
    bmptool("convert", "--bits", bits, "--quantize", source, "ours.bmp")
    run("convert", source, "-alpha", "off", "+dither", "-colors", 2**bits, "PNG24:magick.png")
    results = {"libbmp": ours("ours.bmp"), "ImageMagick": pillow("magick.png")}
    for method in (Image.Quantize.MEDIANCUT, Image.Quantize.MAXCOVERAGE, Image.Quantize.FASTOCTREE):
        reduced = Image.fromarray(pixels).quantize(2**bits, method, dither=Image.Dither.NONE)
        results[f"Pillow {method.name}"] = np.asarray(reduced.convert("RGB"))
    return {name: float(np.mean((result[..., :3] - pixels.astype(float)) ** 2)) for name, result in results.items()}


def closest(picture, bits):
    found = errors(picture(), bits)
    if found["libbmp"] > min(found.values()):
        raise AssertionError(f"mean squared errors: {found}")


def cases():
    for name, picture in PICTURES.items():
        for bits in (4, 8):
            yield f"quantise a {name} to {bits} bits", closest, picture, bits
