"""compare.py BUILD CRITERION: compares libbmp's C API with other codecs, and prints Markdown tables.

BUILD is the folder that `make` filled. The Rust codecs' figures are read from CRITERION, which `make bench` filled,
and the chart also takes those of real_files.py.
"""

import ctypes
import json
import shutil
import statistics
import sys
from pathlib import Path

import chart
import cv2
import measure
import numpy as np
import PIL
import prepare
import report
from measure import LEVELS, Contest
from report import criterion_medians, number, table, to_ratios

DECODED = ["rgb24", "rgba32", "rgb565", "pal8", "pal4", "pal1", "rle8-flat", "rle8-busy", "rle4"]
RUST_PEERS = ["image", "zune-bmp", "zenbitmaps"]
ROUNDS = 15


def load(library: ctypes.CDLL, folder: Path, name: str) -> tuple[Contest, np.ndarray]:
    width, height = map(int, folder.name.split("x"))
    # Read as bytes, because numpy asks for huge pages for its own arrays and an ordinary caller does not.
    rgba, file = (np.frombuffer((folder / f"{name}.{kind}").read_bytes(), np.uint8) for kind in ("rgba", "bmp"))
    return Contest(library, name, rgba.reshape(height, width, 4)), file


def full_hd(library: ctypes.CDLL, inputs: Path, criterion: Path) -> report.Ratios:
    ratios = {}
    for group, name in [("decode", name) for name in DECODED] + [("encode", "rgb24"), ("encode", "rgba32")]:
        contest, file = load(library, inputs, name)
        pixels = np.ascontiguousarray(contest.rgba[..., : 4 if name == "rgba32" else 3])
        contest = measure.decoders(contest, file) if group == "decode" else measure.encoders(contest, pixels)
        in_rust = to_ratios(criterion_medians(criterion, f"{group}-{name}"))
        rust_peers = {label: ratio for label, ratio in in_rust.items() if label in RUST_PEERS}
        ratios[name if group == "decode" else f"encode {name}"] = to_ratios(contest.medians(ROUNDS)) | rust_peers
    return ratios


def rle_encoding(library: ctypes.CDLL, inputs: Path, criterion: Path) -> str:
    rows = []
    for name in ("rle8-flat", "rle8-busy"):
        contest, file = load(library, inputs, name)
        seconds = measure.rle_encoders(contest, file.tobytes()).medians(5)
        both = [f"{seconds[label] * 1e3:.1f} ms, {contest.sizes[label]:,} B" for label in ("libbmp", "ImageMagick")]
        in_rust = criterion_medians(criterion, f"encode-{name}")
        rows.append([name, *both, *(f"{in_rust[label] * 1e3:.0f} ms" for label in ("smallest", "smallest-long-rows"))])
    return table(["Workload", "Fast", "ImageMagick", "Smallest", "Smallest, rows 30 times as long"], rows)


def small(criterion: Path) -> str:
    rows = []
    for name in DECODED:
        seconds = criterion_medians(criterion, f"small-{name}")
        ours, (theirs, label) = seconds["libbmp"], report.fastest_peer(seconds)
        rows.append([name, f"{ours * 1e9:.0f} ns", f"{theirs * 1e9:.0f} ns ({label})", number(ours / theirs)])
    return table(["Workload", "libbmp", "Fastest Rust peer", "Ratio"], rows)


def large(library: ctypes.CDLL, folder: Path) -> str:
    rows = []
    for name in ("rgb24", "pal8", "rle8-flat"):
        for width, height in ((6000, 4000), (19000, 12600)):
            inputs = prepare.workloads(folder, width, height, name)
            seconds = measure.decoders(*load(library, inputs, name), with_peers=False).medians(5)["libbmp"]
            loads = [prepare.output_of(folder / "load", inputs / f"{name}.bmp").split() for _ in range(5)]
            from_path, extra = statistics.median(float(run[0]) for run in loads), max(int(run[1]) for run in loads)
            per_pixel = [f"{value * 1e9 / (width * height):.2f} ns" for value in (seconds, from_path)]
            rows.append([name, f"{width} x {height}", *per_pixel, f"{extra / 1024:.0f} KiB"])
            shutil.rmtree(inputs)
    return table(["Workload", "Size", "Memory to warm buffer", "Path to new buffer", "Peak beyond the output"], rows)


def main() -> None:
    build, criterion = (Path(argument).resolve() for argument in sys.argv[1:])
    folder = build / "compare"
    np._core.multiarray._set_madvise_hugepage(False)
    cv2.setNumThreads(1)
    library = prepare.build(build, folder)
    sdl = prepare.output_of("pkg-config", "--modversion", "sdl2")
    print(f"{prepare.PYWUFFS}, SDL {sdl}, OpenCV {cv2.__version__}, Pillow {PIL.__version__}\n")

    inputs = prepare.workloads(folder, 1921, 1080)
    ratios = full_hd(library, inputs, criterion)
    chart.draw(json.loads((folder / "real-files.json").read_text()), ratios, folder / "performance.svg")
    print(report.summary(ratios, list(LEVELS)))
    print(report.by_column(ratios, [*measure.C_PEERS, "OpenCV", "Pillow", *RUST_PEERS]))
    groups = sorted(path.name for path in criterion.glob("formats-*"))
    formats = {group.removeprefix("formats-"): to_ratios(criterion_medians(criterion, group)) for group in groups}
    print(report.by_column(formats, ["rgba8", "bgra8", "rgb8", "premultiplied"]))
    print(rle_encoding(library, inputs, criterion), small(criterion), large(library, folder), sep="\n")


if __name__ == "__main__":
    main()
