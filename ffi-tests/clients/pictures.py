"""pictures.py CLIENT FOLDER...: reads the cases in each FOLDER/cases.tsv that take no option.

CLIENT is `numpy`, or the path of the program that pixbuf.c makes.
"""

import csv
import subprocess
import sys
from functools import partial
from pathlib import Path

import bmp_numpy
import numpy as np
from PIL import Image


def through_numpy(path):
    try:
        return bmp_numpy.load(path)
    except bmp_numpy.BmpError:
        return None


def through_pixbuf(program, path):
    run = subprocess.run([program, path], capture_output=True, timeout=20)
    if run.returncode == 1:
        return None
    run.check_returncode()
    shape, _, pixels = run.stdout.partition(b"\n")
    width, height, channels = map(int, shape.split())
    return np.frombuffer(pixels, np.uint8).reshape(height, width, channels)


def visible(picture):
    """As RGBA, without the colours under transparent pixels."""
    pixels = np.array(picture.convert("RGBA"), int)
    return pixels * (pixels[..., 3:] > 0)


def fault(pixels, folder, case):
    if case["expected"].startswith("error:"):
        return None if pixels is None else "it is read"
    if pixels is None:
        return "it is refused"
    if pixels.dtype == np.uint16:
        pixels = np.round(pixels / 257).astype(np.uint8)
    found, expected = visible(Image.fromarray(pixels)), visible(Image.open(folder / case["expected"]))
    is_right = found.shape == expected.shape and abs(found - expected).max() <= int(case["tolerance"])
    return None if is_right else "wrong pixels"


def main():
    client, *folders = sys.argv[1:]
    read = through_numpy if client == "numpy" else partial(through_pixbuf, client)
    passed = failed = 0
    for folder in map(Path, folders):
        with open(folder / "cases.tsv", newline="") as table:
            cases = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
        for case in cases:
            if not case["arguments"]:
                found = fault(read(folder / case["file"]), folder, case)
                passed, failed = passed + (not found), failed + bool(found)
                if found:
                    print(f"{folder.name}/{case['file']}: {found}")
    print(f"{passed} passed, {failed} failed")
    return bool(failed or not passed)


if __name__ == "__main__":
    sys.exit(main())
