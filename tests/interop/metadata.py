"""Resolution, profile, table and depth cross to and from PNG; colour management agrees with Little CMS."""

import io
import struct
import subprocess
from pathlib import Path

import numpy as np
import pictures
import programs
from pictures import colors, deep, expect, expect_pixels, save_pam, wide_profile
from PIL import Image, ImageCms
from programs import bmptool, magick, ours, pillow, run

DIRECTIONS = [("in.png", "out.bmp"), ("in.bmp", "out.png")]
# Two colour engines round differently.
CMS_TOLERANCE = (2, 2, 2, 0)


def resolution(source, target):
    Image.fromarray(colors()[..., :3]).save(source, dpi=(300, 72))
    bmptool("convert", source, target)
    with Image.open(target) as image:
        expect("the resolution", [round(dpi) for dpi in image.info["dpi"]], [300, 72])


def set_resolution(command, target):
    Image.fromarray(colors()[..., :3]).save("in.bmp")
    bmptool(command, "--dpi", 254, "in.bmp", target)
    with Image.open(target) as image:
        expect("the resolution", [round(dpi) for dpi in image.info["dpi"]], [254, 254])
    expect_pixels("Pillow", pillow(target), colors())


def profile_in_bmp(path):
    """Pillow and ImageMagick 6 do not hand over a BMP's profile, so this follows BITMAPV5HEADER."""
    header = Path(path).read_bytes()[14:]
    size, kind, offset, length = struct.unpack_from("<I52x4s52xII", header)
    expect("header size and colour space", (size, kind), (124, b"DEBM"))
    return header[offset : offset + length]


def profile(source):
    Image.fromarray(pictures.smooth()[..., :3]).save(source, icc_profile=wide_profile())
    bmptool("convert", source, "out.bmp")
    expect("the BMP's profile", profile_in_bmp("out.bmp"), wide_profile())
    bmptool("convert", "out.bmp", "out.png")
    with Image.open("out.png") as image:
        expect("the PNG's profile", image.info.get("icc_profile"), wide_profile())


def added_profile():
    Path("wide.icc").write_bytes(wide_profile())
    Image.fromarray(colors()[..., :3]).save("in.bmp")
    bmptool("edit", "--profile", "wide.icc", "in.bmp", "out.bmp")
    expect("the profile", profile_in_bmp("out.bmp"), wide_profile())
    expect_pixels("Pillow", pillow("out.bmp"), colors())


def profile_loss_is_reported():
    """An icon's DIB has no place for a profile, and without it the colours are other ones."""
    Image.fromarray(colors()).save("in.png", icc_profile=wide_profile())
    result = subprocess.run([programs.BMPTOOL, "convert", "in.png", "out.ico"], capture_output=True, text=True)
    expect("a warning or error names the profile", "profile" in result.stderr, True)


def table(source, target, count):
    # The last entry is unused, and must survive all the same.
    indices, entries = pictures.indices(count - 1).astype(np.uint8), pictures.table(count)[:, :3].tobytes()
    image = Image.fromarray(indices)
    image.putpalette(entries)
    image.save(source)
    bmptool("convert", source, target)
    with Image.open(target) as image:
        expect("the table", bytes(image.getpalette()), entries)
        expect("the indices", image.tobytes(), indices.tobytes())


def depth_in_png(channels):
    bmptool("convert", save_pam(deep(channels)), "out.png")
    expect_pixels("ImageMagick", magick("out.png", 16), deep(channels))


def depth_through_bmp(options, channels, tolerance):
    run("convert", save_pam(deep(channels)), "png64:in.png")
    bmptool("convert", *options.split(), "in.png", "out.bmp")
    bmptool("convert", "out.bmp", "out.png")
    expect_pixels("ImageMagick", magick("out.png", 16), deep(channels), tolerance)


def color_management(pixels, options):
    image = Image.fromarray(pixels)
    image.save("in.png", icc_profile=wide_profile())
    source = ImageCms.ImageCmsProfile(io.BytesIO(wide_profile()))
    expected = np.asarray(ImageCms.profileToProfile(image, source, ImageCms.createProfile("sRGB")))
    expect("the profile changes the colours", np.abs(expected.astype(int) - pixels).max() > 20, True)
    bmptool("convert", *options.split(), "in.png", "out.bmp")
    expect_pixels("as stored", ours("out.bmp"), pixels)
    for path in ("in.png", "out.bmp"):
        bmptool("convert", "--color-manage", path, "managed.png")
        expect_pixels(f"{path} managed", pillow("managed.png"), expected, CMS_TOLERANCE)
        with Image.open("managed.png") as managed:
            expect("the profile after conversion", managed.info.get("icc_profile"), None)


def cases():
    for source, target in DIRECTIONS:
        yield f"resolution, {source} to {target}", resolution, source, target
        for count in (4, 16, 200):
            yield f"table of {count}, {source} to {target}", table, source, target, count
    yield "resolution from JPEG", resolution, "in.jpg", "out.bmp"
    for command, target in [("convert", "out.bmp"), ("convert", "out.png"), ("edit", "out.bmp")]:
        yield f"{command} --dpi to {target}", set_resolution, command, target
    for source in ("in.png", "in.jpg"):
        yield f"profile from {source}", profile, source
    yield "edit --profile", added_profile
    yield "profile lost to an icon", profile_loss_is_reported
    for channels in (1, 2, 3, 4):
        yield f"16 bits, {channels} channels to PNG", depth_in_png, channels
    # Half a step of 1/8192, where the sRGB curve is steepest, is 65535 * 12.92 / 16384 = 52. Via 8 bits it is 128.
    yield "16 bits through 48", depth_through_bmp, "", 3, 53
    yield "16 bits through 64", depth_through_bmp, "", 4, (53, 53, 53, 5)
    yield "16 bits through 10-bit masks", depth_through_bmp, "--masks 3ff00000,ffc00,3ff", 3, 33
    yield "16 bits through an embedded PNG", depth_through_bmp, "--compression png", 4, 0
    yield "--color-manage, 24 bits", color_management, colors(), ""
    yield "--color-manage, alpha", color_management, pictures.translucent(), ""
    yield "--color-manage, RLE8", color_management, colors(200), "--bits 8 --compression rle"
