"""from_python.py FILE...: times loading each file into a numpy array, and prints a Markdown table.

examples/python must be in PYTHONPATH, and libbmp where the system finds it.
"""

import io
import statistics
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import bmp_numpy
import cv2
import numpy as np
from PIL import Image
from report import table

PASSES = 21
# How each loads a path, and bytes.
LOADERS: dict[str, tuple[Callable, Callable]] = {
    "libbmp": (bmp_numpy.load, bmp_numpy.load),
    "OpenCV": (
        lambda path: cv2.imread(path, cv2.IMREAD_UNCHANGED),
        lambda data: cv2.imdecode(np.frombuffer(data, np.uint8), cv2.IMREAD_UNCHANGED),
    ),
    "Pillow": (lambda path: np.asarray(Image.open(path)), lambda data: np.asarray(Image.open(io.BytesIO(data)))),
}


def median_time(load: Callable, sources: list[str] | list[bytes]) -> float:
    """The median of the files' medians, in seconds."""
    times = defaultdict(list)
    for _ in range(PASSES):
        for index, source in enumerate(sources):
            start = time.perf_counter()
            load(source)
            times[index].append(time.perf_counter() - start)
    return statistics.median(map(statistics.median, times.values()))


def main() -> None:
    groups = defaultdict(list)
    for path in sys.argv[1:]:
        ours = bmp_numpy.load(path)
        is_gray = ours.ndim == 2
        if not np.array_equal(ours, Image.open(path).convert("L" if is_gray else "RGB")):
            sys.exit(f"{path}: Pillow gives other pixels")
        groups["Grey" if is_gray else "Colour"].append(path)
    rows = []
    for name, paths in sorted(groups.items()):
        ways = {"a path": paths, "bytes": [Path(path).read_bytes() for path in paths]}
        for column, (way, sources) in enumerate(ways.items()):
            times = [median_time(loaders[column], sources) for loaders in LOADERS.values()]
            rows.append([f"{name}, from {way}", len(paths), *(f"{seconds * 1e6:.0f} µs" for seconds in times)])
    print(table(["Pictures", "Files", *LOADERS], rows))


if __name__ == "__main__":
    main()
