"""Runs the programs. Each reader gives RGBA pixels, or raises Refused."""

import re
import subprocess

import numpy as np
import PIL
from pictures import parse_pam
from PIL import Image

BMPTOOL = None


class Refused(Exception):
    pass


def run(*command, stdin=b""):
    result = subprocess.run([str(word) for word in command], input=stdin, capture_output=True, timeout=60)
    if result.returncode:
        raise Refused(f"{' '.join(map(str, command))}: {result.stderr.decode(errors='replace').strip()}")
    return result.stdout


def bmptool(*arguments):
    return run(BMPTOOL, *arguments)


def ours(path, *options):
    return parse_pam(bmptool("convert", *options, "--to", "pam", path, "-"))


def pillow(path):
    try:
        with Image.open(path) as image:
            return np.asarray(image.convert("RGBA"))
    except (OSError, ValueError) as error:
        raise Refused(f"Pillow: {error}") from error


def magick(path, depth=8):
    options = ["-colorspace", "sRGB", "-type", "TrueColorAlpha", "-depth", 16]
    pixels = parse_pam(run("convert", path, *options, "pam:-"))
    # ImageMagick's own reduction to 8 bits does not round to nearest.
    return pixels if depth == 16 else np.rint(pixels / 257).astype(np.uint8)


def ffmpeg(path):
    output = ["-pix_fmt", "rgba", "-c:v", "pam", "-f", "image2pipe", "-"]
    data = run("ffmpeg", "-v", "error", "-i", path, *output)
    if not data:
        raise Refused("ffmpeg: no frame")
    return parse_pam(data)


READERS = {"Pillow": pillow, "ImageMagick": magick, "ffmpeg": ffmpeg}


def versions():
    def version(program):
        return re.search(r"\d+\.\d+(\.\d+)?", run(program, "-version").decode())[0]

    return {"Pillow": PIL.__version__, "ImageMagick": version("convert"), "ffmpeg": version("ffmpeg")}
