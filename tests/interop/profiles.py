"""A profile is carried in a form that libpng takes, or applied, or reported."""

import io
import itertools
import struct
import subprocess

import numpy as np
import programs
from pictures import colors, expect, expect_pixels, gray, icc_profile, wide_profile
from PIL import Image, ImageCms
from programs import bmptool, pillow

D50 = struct.pack(">3i", 63190, 65536, 54061)


def gray_profile():
    curve = b"curv" + struct.pack(">IIH", 0, 1, round(1.8 * 256))
    return icc_profile(b"mntrGRAYXYZ ", {b"wtpt": b"XYZ \0\0\0\0" + D50, b"kTRC": curve})


def cmyk_profile():
    """Pale inks: a table from each mix of full inks to L*a*b*, with 8 bits a value."""
    corners = bytes(
        value
        for c, m, y, k in itertools.product((0, 1), repeat=4)
        for value in (250 - 30 * (c + m) - 10 * y - 90 * k, 128 + 20 * (m - c), 128 + 20 * (y - c))
    )
    matrix = struct.pack(">9i", *(65536 * np.identity(3, int)).flat)
    ramp = bytes(range(256))
    table = b"mft1" + bytes([0, 0, 0, 0, 4, 3, 2, 0]) + matrix + ramp * 4 + corners + ramp * 3
    return icc_profile(b"prtrCMYKLab ", {b"wtpt": b"XYZ \0\0\0\0" + D50, b"A2B0": table})


def messages(*command):
    result = subprocess.run(command, capture_output=True, check=True)
    return result.stderr.decode()


def convert(*arguments):
    return messages(programs.BMPTOOL, "convert", *arguments)


def to_png(mode, pixels, profile, is_carried):
    Image.fromarray(pixels).convert(mode).save("plain.bmp")
    with open("profile.icc", "wb") as file:
        file.write(profile)
    bmptool("edit", "--profile", "profile.icc", "plain.bmp", "in.bmp")
    expect("a warning", "profile" in convert("in.bmp", "out.png"), not is_carried)
    expect("what libpng says", messages("pngtopam", "out.png"), "")
    expect_pixels("Pillow", pillow("out.png"), pillow("plain.bmp"))
    with Image.open("out.png") as image:
        expect("the profile", image.info.get("icc_profile"), profile if is_carried else None)
        if is_carried:
            expect("the PNG is grey", image.mode in ("1", "L"), profile == gray_profile())


def unusable(profile):
    Image.fromarray(colors()[..., :3]).save("in.jpg", icc_profile=profile)
    expect("a warning", "profile" in convert("--color-manage", "in.jpg", "out.bmp"), True)
    expect_pixels("as stored", pillow("out.bmp"), pillow("in.jpg"))


def cmyk_jpeg():
    Image.fromarray(colors()).convert("CMYK").save("in.jpg", icc_profile=cmyk_profile())
    expect("a warning without --color-manage", "profile" in convert("in.jpg", "out.png"), True)
    with Image.open("out.png") as image:
        expect("the PNG's profile", image.info.get("icc_profile"), None)
    expect("messages when passed through", convert("--compression", "jpeg", "in.jpg", "out.bmp"), "")
    expect("messages when managed", convert("--color-manage", "in.jpg", "out.png"), "")
    with Image.open("in.jpg") as image:
        source = ImageCms.ImageCmsProfile(io.BytesIO(cmyk_profile()))
        srgb = ImageCms.createProfile("sRGB")
        # Under the perceptual intent, Little CMS would also stretch the darkest ink to black.
        intent = ImageCms.Intent.RELATIVE_COLORIMETRIC
        managed = ImageCms.profileToProfile(image, source, srgb, intent, outputMode="RGB")
    expect_pixels("managed", pillow("out.png"), np.asarray(managed.convert("RGBA")), 6)


def cases():
    for mode in ("1", "L", "RGB"):
        yield f"grey profile, grey {mode} to PNG", to_png, mode, gray(), gray_profile(), True
        yield f"RGB profile, grey {mode} to PNG", to_png, mode, gray(), wide_profile(), True
    for mode in ("P", "RGB"):
        yield f"grey profile, {mode} to PNG", to_png, mode, colors(), gray_profile(), False
    yield "CMYK profile, RGB to PNG", to_png, "RGB", colors(), cmyk_profile(), False
    yield "--color-manage, a profile for other samples", unusable, cmyk_profile()
    yield "--color-manage, a cut profile", unusable, wide_profile()[:150]
    yield "a CMYK JPEG's profile", cmyk_jpeg
