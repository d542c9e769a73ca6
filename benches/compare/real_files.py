"""real_files.py BUILD FOLDER: times the C API on every BMP in FOLDER, against Wuffs and stb_image.

BUILD is the folder that `make lib` filled. Prints Markdown tables, and leaves the leads for the chart.
"""

import ctypes
import json
import statistics
import sys
from ctypes import byref, c_double, c_size_t, c_uint32, c_void_p
from dataclasses import dataclass
from pathlib import Path

import prepare
from job import Job
from report import table

CLASSES = {"to 256": 256, "to 1,024": 1024, "to 10,000": 10_000, "more": float("inf")}
WIDEST, AVX2 = 3, 2
RGBA8, ICO, BY_SIZE = 0, 0, 255
ROUNDS, TURN_SECONDS = 7, 100e-6


@dataclass
class Picture:
    library: ctypes.CDLL
    path: Path
    width: int
    height: int

    def __post_init__(self):
        self.output = ctypes.create_string_buffer(self.width * self.height * 4)

    def timer(self, function: str, data: bytes, level: int = WIDEST):
        """Gives what times one run, or None if the contender fails on this file."""
        run = getattr(self.library, function)
        run.restype = c_size_t
        output = ctypes.addressof(self.output), len(self.output)
        job = Job(ctypes.cast(data, c_void_p), len(data), *output, self.width, self.height, 4, level, 0)
        if not run(byref(job)):
            return None
        count = 1 + int(TURN_SECONDS / self.library.seconds_each(run, byref(job), 3))
        # The job holds only the data's address.
        return lambda _=data: self.library.seconds_each(run, byref(job), count)

    def as_icon(self, bits: int) -> bytes | None:
        """The pixels that were last decoded as an icon's only entry, if they fit that depth."""
        library, size = self.library, c_size_t()
        file = ctypes.create_string_buffer(len(self.output) * 2 + 2048)
        icon = c_void_p(library.bmp_icon_encoder_new(ICO))
        pixels = self.output, c_size_t(len(self.output)), c_size_t(0)
        failed = (
            library.bmp_icon_encoder_set_entry_format(icon, bits, BY_SIZE, 0)
            or library.bmp_icon_encoder_add_image(icon, self.width, self.height, RGBA8, *pixels)
            or library.bmp_icon_encoder_write_memory(icon, file, c_size_t(len(file)), byref(size))
        )
        library.bmp_icon_encoder_free(icon)
        return None if failed else file.raw[: size.value]


def measure(library: ctypes.CDLL, path: Path) -> dict[str, float] | None:
    """The best of each contender's turns. None unless libbmp and a peer both read the file."""
    data, name = path.read_bytes(), bytes(path) + b"\0"
    pixels, width, height = c_void_p(), c_uint32(), c_uint32()
    if library.bmp_load_memory(data, c_size_t(len(data)), RGBA8, byref(pixels), byref(width), byref(height)):
        return None
    library.bmp_pixels_free(pixels)
    picture = Picture(library, path, width.value, height.value)
    timers = {
        "Wuffs": picture.timer("decode_wuffs", data),
        "stb": picture.timer("decode_stb", data),
        "AVX2": picture.timer("decode_libbmp", data, AVX2),
        "libbmp": picture.timer("decode_libbmp", data),
        "load": picture.timer("load_libbmp", name),
        "stb load": picture.timer("load_stb", name),
    }
    if not (timers["Wuffs"] or timers["stb"]):
        return None
    if max(picture.width, picture.height) <= 64:
        icons = {f"{bits}-bit icon": picture.as_icon(bits) for bits in (4, 8, 32)}
        timers |= {label: picture.timer("decode_libbmp", icon) for label, icon in icons.items() if icon}
    timers = {label: timer for label, timer in timers.items() if timer}
    turns = [{label: timer() for label, timer in timers.items()} for _ in range(ROUNDS)]
    best = {label: min(turn[label] for turn in turns) for label in timers}
    peer = min(best[label] for label in ("Wuffs", "stb") if label in best)
    return best | {"peer": peer, "pixels": picture.width * picture.height}


def leads(files: list[dict], ours: str, theirs: str) -> list[float]:
    return [file[theirs] / file[ours] for file in files if theirs in file]


def summary(files: list[dict], ours: str, theirs: str) -> list[str]:
    found = leads(files, ours, theirs)
    lost = sum(lead < 1 for lead in found) / len(found)
    return [f"{statistics.geometric_mean(found):.1f}×", f"{lost:.1%}"]


def median_time(files: list[dict], label: str) -> str:
    return f"{statistics.median(file[label] for file in files if label in file) * 1e9:,.0f} ns"


def main() -> None:
    build, folder = (Path(argument).resolve() for argument in sys.argv[1:])
    library = prepare.build(build, build / "compare")
    library.seconds_each.restype, library.bmp_icon_encoder_new.restype = c_double, c_void_p
    paths = sorted(path for path in folder.rglob("*") if path.suffix.lower() == ".bmp")
    files = [file for path in paths if (file := measure(library, path))]
    if not files:
        sys.exit(f"{folder} has no BMP that libbmp and a peer both read")

    groups = {name: [] for name in CLASSES}
    for file in files:
        groups[next(name for name, limit in CLASSES.items() if file["pixels"] <= limit)].append(file)
    groups = {name: group for name, group in groups.items() if group} | {"All": files}
    rows = [
        [
            name,
            len(group),
            median_time(group, "libbmp"),
            *summary(group, "libbmp", "peer"),
            *summary(group, "AVX2", "peer"),
        ]
        for name, group in groups.items()
    ]
    print(table(["Pixels", "Files", "Median time", "Lead", "Lost", "Lead with AVX2", "Lost with AVX2"], rows))
    rows = [[name, median_time(group, "load"), *summary(group, "load", "stb load")] for name, group in groups.items()]
    print(table(["Pixels", "`bmp_load_file`, median", "Lead over `stbi_load`", "Lost"], rows))
    rows = []
    for label in sorted({label for file in files for label in file if label.endswith("icon")}):
        group = [file for file in files if label in file]
        rows.append([label, len(group), median_time(group, label), median_time(group, "libbmp")])
    print(table(["Entry", "Files", "Median time", "As the BMP file"], rows))

    means = {
        name: [statistics.geometric_mean(leads(group, level, "peer")) for level in ("libbmp", "AVX2")]
        for name, group in groups.items()
    }
    (build / "compare" / "real-files.json").write_text(json.dumps(means))


if __name__ == "__main__":
    main()
